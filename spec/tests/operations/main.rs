//! What docs/operators/operations.md promises: metrics, the shell, and more than one component.

mod components;
mod metrics;
mod shell;

use muc_guard_spec::*;

const FEATURES: [&str; 5] =
    ["muc_limits", "muc_slow_mode", "muc_terms", "muc_affiliations_versioning", "muc_msg_moderate"];
const PREMODERATION: &str = "{urn:x-muc-guard:0}premoderation";

const OTHER_MUC: &str = "other.localhost";
/// It has the same name as [`ROOM`], which is all that storage knows a room by.
const OTHER_ROOM: &str = "room@other.localhost";

/// All five features, with a rate that these specs do not reach.
fn guarded(prosody: Prosody) -> Prosody {
    prosody.with("muc_guard").global_option("muc_event_rate", 1000)
}

/// Adds [`OTHER_MUC`]. Options that follow are its own.
fn and_component(prosody: Prosody, module: &str) -> Prosody {
    prosody
        .append(&format!("Component {OTHER_MUC:?} 'muc'"))
        .option("modules_enabled", format!("{{ {module:?} }}"))
        .option("muc_room_locking", false)
}

/// Says something in a room that holds it. Returns its ID.
#[track_caller]
fn hold(author: &mut Client, text: &str) -> String {
    author.drain();
    author.say(text);
    let pending = author.receive();
    let action = descendants(&pending).into_iter().find(|element| element.attr("type") == Some("pending"));
    action.and_then(|action| action.attr("id")).unwrap_or_else(|| panic!("{}", String::from(&pending))).to_owned()
}

/// Joins, and asks for the affiliations since a version. Returns the answer.
fn join_since(client: &mut Client, nick: &str, since: &str) -> Vec<Element> {
    client.drain();
    let mav = format!("<mav xmlns='urn:xmpp:muc:affiliations:1' since='{since}'/>");
    client.present(nick, &format!("<x xmlns='http://jabber.org/protocol/muc'>{mav}</x>"));
    client.drain()
}

#[track_caller]
fn version_in(answer: &[Element]) -> String {
    answer.iter().flat_map(descendants).find_map(|element| element.attr("until")).expect("a version").to_owned()
}
