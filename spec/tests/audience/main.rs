//! `muc_audience`, on the wire.

mod hiding;
mod lifecycle;
mod random;
mod short_list;
mod speaking;

use muc_guard_spec::*;

const MODULE: &str = "muc_audience";
const FIELD: &str = "{urn:x-muc-guard:0}audience_threshold";
const TYPING: &str = "<composing xmlns='http://jabber.org/protocol/chatstates'/>";

/// A room with a threshold of 2: Owner and Alice are shown, and Bob is hidden.
struct Scene {
    owner: Client,
    alice: Client,
    bob: Client,
    server: Server,
}

fn with_audience(prosody: Prosody) -> Prosody {
    prosody.with(MODULE).with("muc_guard_broadcast").option("muc_audience_threshold", 2)
}

impl Scene {
    fn new(prosody: Prosody) -> Self {
        let server = with_audience(prosody).start();
        let (mut owner, alice, bob) = (server.open_room(), server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        assert_eq!(heard(&mut owner), ["+Alice"]);
        Self { owner, alice, bob, server }
    }

    #[track_caller]
    fn expect_no_news(&mut self) {
        self.owner.expect_nothing();
        self.alice.expect_nothing();
    }
}

fn nick_of(stanza: &Element) -> Option<&str> {
    Some(stanza.attr("from")?.split_once('/')?.1)
}

/// What occupants did, as `+Nick`, `-Nick` and `Nick: text`.
fn briefly(stanzas: &[Element]) -> Vec<String> {
    let line = |stanza: &Element| {
        let nick = nick_of(stanza)?;
        Some(match (stanza.name(), stanza.attr("type")) {
            ("presence", None) => format!("+{nick}"),
            ("presence", Some("unavailable")) => format!("-{nick}"),
            _ => {
                format!("{nick}: {}", stanza.get_child("body", "jabber:client").map(Element::text).unwrap_or_default())
            }
        })
    };
    stanzas.iter().filter_map(line).collect()
}

fn heard(client: &mut Client) -> Vec<String> {
    briefly(&client.drain())
}

/// Whom a joiner is shown.
fn listed(answer: &[Element]) -> Vec<String> {
    let mut lines = briefly(answer);
    lines.retain(|line| line.starts_with('+'));
    lines.sort();
    lines
}

fn count_hidden(server: &Server) -> usize {
    server.lua(&format!("return mod({MODULE:?}).count_hidden(room())")).parse().unwrap()
}
