//! `muc_guard` beside `muc_mam`, and Debian's `muc_moderation` and `muc_rtbl`, all on at once.

use super::*;

const GUARD: &str = "urn:x-muc-guard:0";
const HOLD_STRANGERS: (&str, &str) = ("{urn:x-muc-guard:0}premoderation", "unaffiliated");
const SLOW_MODE: (&str, &str) = ("muc#roomconfig_slow_mode_duration", "600");

/// Returns the room's owner too.
fn start(prosody: Prosody) -> (Server, Client) {
    let server =
        (prosody.community_modules().with("muc_guard").with("muc_mam").with("muc_moderation").with("muc_rtbl"))
            .option("muc_event_rate", 100)
            .option("muc_terms_global", "'Be kind.'")
            .option("muc_rtbl_jid", "'blocklist.localhost'")
            .append("Component 'blocklist.localhost' 'pubsub'")
            .start();
    let owner = server.open_room();
    (server, owner)
}

/// Adds an account to the list that `muc_rtbl` keeps from its service.
fn block(server: &Server, jid: &str) {
    server.lua(&format!(
        "mod('muc_rtbl').module:shared('banned_hashes')[require 'util.hashes'.sha256({jid:?}, true)] = true"
    ));
}

fn archive(client: &mut Client) -> Vec<Element> {
    client.drain();
    client.ask_room("set", "<query xmlns='urn:xmpp:mam:2'/>");
    client.drain()
}

fn archived_bodies(client: &mut Client) -> Vec<String> {
    archive(client).iter().flat_map(descendants).filter(|element| element.name() == "body").map(Element::text).collect()
}

fn id_of(stanza: &Element, child: &str, namespace: &str) -> String {
    let child = stanza.get_child(child, namespace).unwrap_or_else(|| panic!("no {child} in {}", String::from(stanza)));
    child.attr("id").unwrap().to_owned()
}

fn next_held(moderator: &mut Client) -> String {
    id_of(&moderator.skip_to(&format!("<message><held xmlns='{GUARD}'/></message>")), "held", GUARD)
}

fn decide(moderator: &mut Client, id: &str, action: &str) -> Element {
    moderator.ask_room("set", &format!("<decide xmlns='{GUARD}' id='{id}' action='{action}'/>"))
}

spec! {
    fn the_archive_has_no_terms_forgeries_or_refused_messages(prosody: Prosody) {
        let (server, mut owner) = start(prosody);
        owner.configure(&[SLOW_MODE, ("{urn:x-muc-guard:0}terms", "No ads.")]);
        let mut alice = server.enter("alice", "Alice");
        is_refused(&mut alice, &"a".repeat(6000), "modify");
        alice.post("<body>first</body><x-livechat-terms type='global'/>");
        is_refused(&mut alice, "second", "wait");

        assert_eq!(archived_bodies(&mut owner), ["first"]);
        assert!(!archive(&mut owner).iter().flat_map(descendants).any(|element| element.name() == "x-livechat-terms"));
    }

    fn only_an_accepted_message_is_archived_and_it_can_be_retracted(prosody: Prosody) {
        let (server, mut owner) = start(prosody);
        owner.configure(&[HOLD_STRANGERS]);
        let mut alice = server.enter("alice", "Alice");
        let [good, bad, _waiting] = ["good", "bad", "waiting"].map(|text| {
            alice.say(text);
            next_held(&mut owner)
        });
        decide(&mut owner, &bad, "reject");
        decide(&mut owner, &good, "accept");
        let published = alice.skip_to(&format!("<message from='{ROOM}/Alice'><body>good</body></message>"));
        assert_eq!(archived_bodies(&mut owner), ["good"]);

        let id = id_of(&published, "stanza-id", "urn:xmpp:sid:0");
        let retract = "xmlns='urn:xmpp:message-retract:1'";
        owner.ask_room("set", &format!("<moderate xmlns='urn:xmpp:message-moderate:1' id='{id}'><retract {retract}/></moderate>"));
        alice.skip_to(&format!("<message from='{ROOM}'><retract {retract} id='{id}'/></message>"));
        assert_eq!(archived_bodies(&mut owner), [""; 0]);
    }

    fn a_blocked_account_cannot_join_or_reach_the_queue(prosody: Prosody) {
        let (server, mut owner) = start(prosody);
        owner.configure(&[HOLD_STRANGERS]);
        let mut mallory = server.enter("mallory", "Mallory");
        mallory.say("before the block");
        let held = next_held(&mut owner);
        block(&server, "mallory@localhost");

        mallory.drain();
        let id = mallory.say("after the block");
        mallory.expect_error(&id, "cancel", "forbidden");
        owner.expect_nothing();
        assert_eq!(decide(&mut owner, &held, "accept").attr("type"), Some("error"));
        assert_eq!(archived_bodies(&mut owner), [""; 0]);

        mallory.leave("Mallory");
        mallory.drain();
        let id = mallory.try_join("Mallory");
        mallory.expect_error(&id, "cancel", "forbidden");
        mallory.expect_nothing();
    }

    fn what_the_blocklist_refuses_starts_no_slow_mode_timer(prosody: Prosody) {
        let (server, mut owner) = start(prosody);
        owner.configure(&[SLOW_MODE]);
        let mut alice = server.enter("alice", "Alice");
        block(&server, "alice@localhost");
        let id = alice.say("blocked");
        alice.expect_error(&id, "cancel", "forbidden");

        // The blocklist spares members, and slow mode does not.
        owner.set_affiliation("alice@localhost", "member");
        alice.speaks("first");
        is_refused(&mut alice, "second", "wait");
    }
}
