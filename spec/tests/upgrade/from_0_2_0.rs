//! What release 0.2.0 (commit 46ebfc4) stored under Prosody 0.12.
//!
//! That release wrote `spec/samples/release-0.2.0` with `modules_enabled = { "muc_guard" }` and
//! `muc_shield_regular_after = 0`, and was stopped cleanly. The room has terms, and its shield is on. In this order:
//!
//! - Alice, an admin, listened for affiliations. Rita got the terms in Gajim, and spoke.
//! - Alice timed Eve out for 7 days, banned Mallory and trusted Tom. The owner turned the shield on.
//! - Ruth's message 1 was accepted, Nina's message 2 waits, and Lurker has only joined.
//!
//! Like users of other servers, Alice, Nina and Lurker were still in the room.

use crate::scene::*;

/// A quarter of an hour later, so that Rita is a regular by default.
const RELEASE: Release = Release { folder: "release-0.2.0", now: 1_798_147_030 + 15 * 60 };

const GAJIM: &str = "<x xmlns='http://jabber.org/protocol/muc'/>\
    <c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='https://gajim.org' ver='v'/>";

/// The latest first. Each `#` stands for a handle.
const LOG: [&str; 4] = [
    "shield\n> on, by Owner",
    "trust #\n> Tom, by Alice",
    "ban #\n> Mallory, by Alice: rude",
    "timeout # for 7 d\n> Eve, by Alice: no adverts",
];

struct Sample {
    storage: Storage,
    /// Of the affiliations, after Mallory's.
    version: &'static str,
    /// Of Tom, Mallory and Eve, as the release told them.
    handles: [&'static str; 3],
}

const INTERNAL: Sample =
    Sample { storage: Storage::Internal, version: "05b72206c409bf99", handles: ["#qncc3e", "#7xjubc", "#dbctx7"] };
const SQLITE: Sample =
    Sample { storage: Storage::Sqlite, version: "ce2b1214bf7ecdf8", handles: ["#xfadcr", "#vybye9", "#hm4h88"] };

#[track_caller]
fn command(moderator: &mut Client, line: &str) -> String {
    moderator.drain();
    moderator.say(&format!("!mod {line}"));
    let answer = moderator.skip_to(&format!("<message><notice xmlns='{GUARD}' requested='true'/></message>"));
    answer.get_child("body", "jabber:client").unwrap().text()
}

/// Its entries, without their dates.
fn log(moderator: &mut Client) -> Vec<String> {
    let answer = command(moderator, "log");
    let lines = Vec::from_iter(answer.lines().skip(1));
    lines.chunks(2).map(|entry| entry.join("\n").split_once(' ').unwrap().1.to_owned()).collect()
}

fn stored_log(sample: &Sample) -> Vec<String> {
    let handles = [""].into_iter().chain(sample.handles);
    LOG.iter().zip(handles).map(|(entry, handle)| entry.replace('#', handle)).collect()
}

fn the_settings_hold_and_new_features_are_off(owner: &mut Client) {
    let form = owner.room_form();
    for (name, value) in [
        ("shield", "on"),
        ("event_rate", "10"),
        ("switch_editors", "owners"),
        ("audience_threshold", "200"),
        ("spam_filter", "off"),
        ("newcomer_links", "allow"),
        ("blocked_words", ""),
        ("protect_nicknames", "off"),
        ("moderators_room", ""),
        ("reports", "off"),
    ] {
        assert_eq!(form_value(&form, &format!("{{{GUARD}}}{name}")), value, "{name}");
    }
}

fn the_hidden_stay_hidden_and_the_terms_come_once(server: &Server) {
    let welcome = |name: &str| {
        let mut client = server.connect(name);
        client.present(name, GAJIM);
        let welcome: String = client.drain().iter().map(String::from).collect();
        client.leave(name);
        ["/Alice", "/Nina", "/Lurker", "Be kind."].map(|text| welcome.contains(text))
    };
    assert_eq!([welcome("rita"), welcome("ruth")], [[true, false, false, false], [true, false, false, true]]);
}

/// Returns Eve, who is in the room.
fn each_keeps_their_standing(server: &Server) -> Client {
    for nick in ["Rita", "Ruth", "Tom"] {
        let mut guest = server.enter(&nick.to_lowercase(), nick);
        guest.speaks("I am known here");
        guest.leave(nick);
    }
    let mut mallory = server.connect("mallory");
    let id = mallory.try_join("Mallory");
    mallory.expect_error(&id, "auth", "forbidden");

    let mut eve = server.enter("eve", "Eve");
    let id = eve.say("Teapots");
    let refusal = eve.expect_error(&id, "wait", "policy-violation");
    assert!(refusal.contains("6 d 23 h") && refusal.ends_with("no adverts"), "{refusal}");
    eve
}

/// Those whom the sample has in the room, which kicks any that it cannot reach.
fn occupants(server: &Server) -> [Client; 3] {
    ["alice", "nina", "lurker"].map(|name| server.connect(name))
}

fn everything_opens(prosody: Prosody, sample: &Sample) {
    let mut server = RELEASE.upgrade(prosody, sample.storage);
    let [mut alice, mut nina, _lurker] = occupants(&server);
    let mut owner = server.enter("owner", "Owner");
    the_settings_hold_and_new_features_are_off(&mut owner);
    the_hidden_stay_hidden_and_the_terms_come_once(&server);
    let _eve = each_keeps_their_standing(&server);
    assert_eq!(log(&mut alice), stored_log(sample));

    owner.set_affiliation("carol@localhost", "member");
    let update = format!("<mav xmlns='{MAV}' since='{}'/><item jid='carol@localhost'/>", sample.version);
    assert_any(&alice.drain(), &format!("<message><x xmlns='{MUC_USER}'>{update}</x></message>"));

    assert_eq!(queue(&mut alice), ["2 Nina: When does it start?"]);
    alice.say("!accept 2");
    nina.skip_to(&format!("<message from='{ROOM}/Nina'><body>When does it start?</body></message>"));
    command(&mut alice, "timeout bob@localhost 1h");
    command(&mut alice, "trust dave@localhost");

    // Old and new notes are now side by side.
    server.restart();
    let [mut alice, mut nina, _lurker] = occupants(&server);
    let mut eve = each_keeps_their_standing(&server);
    nina.speaks("Thank you");
    let entries = log(&mut alice);
    let actions = Vec::from_iter(entries[..3].iter().map(|entry| entry.split_whitespace().next().unwrap()));
    assert_eq!((actions, &entries[3..]), (vec!["trust", "timeout", "accept"], &stored_log(sample)[..]));

    let [_, mallory_s, eve_s] = sample.handles;
    command(&mut alice, &format!("unban {mallory_s}"));
    let _mallory = server.enter("mallory", "Mallory");
    command(&mut alice, &format!("untimeout {eve_s}"));
    eve.say("Sorry");
    assert_eq!(queue(&mut alice), ["101 Eve: Sorry"]);

    // A timer warns of the refusals.
    assert_eq!(complaints(&server).into_iter().find(|line| !line.contains("\tRefused ")), None);
}

spec! {
    fn internal_storage_opens_whole(prosody: Prosody) {
        everything_opens(prosody, &INTERNAL);
    }

    fn sqlite_opens_whole(prosody: Prosody) {
        everything_opens(prosody, &SQLITE);
    }
}
