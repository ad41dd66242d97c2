//! What release 0.1.0 (commit 68ced23) stored under Prosody 0.12.
//!
//! That release wrote `spec/samples/release-0.1.0` with `modules_enabled = { "muc_guard" }` and no options, and was
//! stopped cleanly. The room is moderated, with slow mode, terms and the queue. Like users of other servers, all but
//! the owner and Paul were still in it:
//!
//! - Alice is an admin, and listens for affiliations. Bob was then made a member, and Eve banned.
//! - Vera was given voice.
//! - Paul, Sam and Tess are visitors, whose messages 1, 2 and 3 wait. Sam's is a submission.

use crate::scene::*;

const MM: &str = "http://jabber.org/protocol/muc#msg_moderate";

/// When the last message was held.
const RELEASE: Release = Release { folder: "release-0.1.0", now: 1_797_747_513 };

struct Sample {
    storage: Storage,
    /// Of the affiliations: before Bob's, and after Eve's.
    versions: [&'static str; 2],
}

const INTERNAL: Sample = Sample { storage: Storage::Internal, versions: ["e91b402d26625177", "69298f2a166a39d9"] };
const SQLITE: Sample = Sample { storage: Storage::Sqlite, versions: ["4cfd5a455de45f30", "6d53c1caa1bd42e2"] };

fn the_settings_hold_and_new_features_are_off(server: &Server, owner: &mut Client, vera: &mut Client) {
    let form = owner.room_form();
    assert_eq!(form_value(&form, "muc#roomconfig_slow_mode_duration"), "600");
    for (name, value) in [
        ("terms", "Be kind.\nNo adverts."),
        ("premoderation", "unaffiliated"),
        ("shield", "off"),
        ("audience_threshold", "0"),
    ] {
        assert_eq!(form_value(&form, &format!("{{{GUARD}}}{name}")), value);
    }
    let mut nina = server.connect("nina");
    let welcome = nina.join("Nina");
    nina.leave("Nina");
    assert_any(&welcome, "<message><body>Be kind.\nNo adverts.</body></message>");
    assert_any(&owner.drain(), &format!("<presence from='{ROOM}/Nina'/>"));
    assert!(!welcome.iter().any(|stanza| stanza.has_child("shield", GUARD)));

    vera.speaks("I still have voice");
    let mut eve = server.connect("eve");
    let id = eve.try_join("Eve");
    eve.expect_error(&id, "auth", "forbidden");
}

fn the_affiliations_go_on(owner: &mut Client, alice: &mut Client, [first, last]: [&str; 2]) {
    let update = |mav: &str, items: &str| {
        format!("<message><x xmlns='{MUC_USER}'><mav xmlns='{MAV}' {mav}/>{items}</x></message>")
    };
    owner.present(
        "Owner",
        &format!("<x xmlns='http://jabber.org/protocol/muc'><mav xmlns='{MAV}' since='{first}'/></x>"),
    );
    let items = "<item jid='bob@localhost' affiliation='member'/><item jid='eve@localhost' affiliation='outcast'/>";
    assert_any(&owner.drain(), &update(&format!("since='{first}' until='{last}'"), items));

    owner.set_affiliation("carol@localhost", "member");
    assert_any(&alice.drain(), &update(&format!("since='{last}'"), "<item jid='carol@localhost'/>"));
}

fn the_queue_goes_on(alice: &mut Client, sam: &mut Client, tess: &mut Client) {
    let waiting = ["1 Paul: A plain question", "2 Sam: A submitted question 🧙", "3 Tess: Buy coins"];
    assert_eq!(queue(alice), waiting);
    sam.drain();
    tess.drain();
    alice.say("!accept 2");
    sam.expect(&format!("<message><x xmlns='{MM}'><action type='accepted' id='2'/></x></message>"));
    sam.hears("Sam", "A submitted question 🧙");
    let published = tess.hears("Sam", "A submitted question 🧙");
    assert!(matches(&published, "<message><x xmlns='jabber:x:oob'><url>https://example.com/a.png</url></x></message>"));
    alice.say("!reject 3 no adverts");
    tess.expect("<message><body>*no adverts*</body></message>");
    sam.expect_nothing();

    // The release had reserved a hundred IDs.
    sam.say("Another");
    assert_eq!(queue(alice), [waiting[0], "101 Sam: Another"]);
}

/// Those whom the sample has in the room, which kicks any that it cannot reach.
fn occupants(server: &Server) -> [Client; 4] {
    ["alice", "vera", "sam", "tess"].map(|name| server.connect(name))
}

/// On a server of its own, as a timer logs a warning about the refusal.
fn slow_mode_holds(server: &Server) {
    let [_alice, mut vera, _sam, _tess] = occupants(server);
    let _owner = server.enter("owner", "Owner");
    vera.speaks("I still have voice");
    let id = vera.say("too soon");
    assert!(vera.expect_error(&id, "wait", "policy-violation").starts_with("Slow mode"));
}

fn everything_opens(prosody: Prosody, sample: &Sample) {
    slow_mode_holds(&RELEASE.upgrade(prosody.clone(), sample.storage));
    let mut server = RELEASE.upgrade(prosody, sample.storage);
    let [mut alice, mut vera, mut sam, mut tess] = occupants(&server);
    let mut owner = server.enter("owner", "Owner");
    the_settings_hold_and_new_features_are_off(&server, &mut owner, &mut vera);
    the_affiliations_go_on(&mut owner, &mut alice, sample.versions);
    the_queue_goes_on(&mut alice, &mut sam, &mut tess);

    // Old and new records are now side by side.
    server.restart();
    let mut alice = server.enter("alice", "Alice");
    alice.say("!accept 1 101");
    alice.skip_to(&format!("<message from='{ROOM}/Paul'><body>A plain question</body></message>"));
    alice.skip_to(&format!("<message from='{ROOM}/Sam'><body>Another</body></message>"));
    assert_eq!(complaints(&server), [""; 0]);
}

spec! {
    fn internal_storage_opens_whole(prosody: Prosody) {
        everything_opens(prosody, &INTERNAL);
    }

    fn sqlite_opens_whole(prosody: Prosody) {
        everything_opens(prosody, &SQLITE);
    }
}
