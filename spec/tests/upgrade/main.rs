//! Today's code, started in place on what release 0.1.0 (commit 68ced23) stored under Prosody 0.12.
//!
//! That release wrote `spec/samples/release-0.1.0` with `modules_enabled = { "muc_guard" }` and no options, and was
//! stopped cleanly. The room is moderated, with slow mode, terms and the queue. Like users of other servers, all but
//! the owner and Paul were still in it:
//!
//! - Alice is an admin, and listens for affiliations. Bob was then made a member, and Eve banned.
//! - Vera was given voice.
//! - Paul, Sam and Tess are visitors, whose messages 1, 2 and 3 wait. Sam's is a submission.

use std::fs;
use std::path::Path;
use std::time::UNIX_EPOCH;

use muc_guard_spec::*;

const GUARD: &str = "urn:x-muc-guard:0";
const MM: &str = "http://jabber.org/protocol/muc#msg_moderate";
const MUC_USER: &str = "http://jabber.org/protocol/muc#user";
const MAV: &str = "urn:xmpp:muc:affiliations:1";

struct Sample {
    folder: &'static str,
    storage: Storage,
    /// Of the affiliations: before Bob's, and after Eve's.
    versions: [&'static str; 2],
}

const INTERNAL: Sample =
    Sample { folder: "internal", storage: Storage::Internal, versions: ["e91b402d26625177", "69298f2a166a39d9"] };
const SQLITE: Sample =
    Sample { folder: "sqlite", storage: Storage::Sqlite, versions: ["4cfd5a455de45f30", "6d53c1caa1bd42e2"] };

/// Moves each held message to the present, or it would have expired. The time keeps its length, as a database needs.
fn held_just_now(mut bytes: Vec<u8>) -> Vec<u8> {
    let now = UNIX_EPOCH.elapsed().unwrap().as_millis().to_string();
    for key in 0..bytes.len() {
        if bytes[key..].starts_with(b"held_at") {
            let time = key + bytes[key..].iter().position(u8::is_ascii_digit).unwrap();
            bytes[time..][..now.len()].copy_from_slice(now.as_bytes());
        }
    }
    bytes
}

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        return fs::write(to, held_just_now(fs::read(from).unwrap())).unwrap();
    }
    fs::create_dir(to).unwrap();
    for name in fs::read_dir(from).unwrap().map(|entry| entry.unwrap().file_name()) {
        copy(&from.join(&name), &to.join(&name));
    }
}

fn upgraded(prosody: Prosody, sample: &Sample) -> Server {
    let mut server = prosody.with("muc_guard").storage(sample.storage).start();
    server.kill();
    let data = server.dir().join("data");
    fs::remove_dir_all(&data).unwrap();
    copy(&project_path("spec/samples/release-0.1.0").join(sample.folder), &data);
    server.boot();
    server
}

#[track_caller]
fn assert_any(stanzas: &[Element], pattern: &str) {
    let shown: Vec<_> = stanzas.iter().map(String::from).collect();
    assert!(stanzas.iter().any(|stanza| matches(stanza, pattern)), "expected {pattern} in {shown:#?}");
}

/// The ID, nickname and text of each message that waits.
fn queue(moderator: &mut Client) -> Vec<String> {
    let page = moderator.ask_room("get", &format!("<queue xmlns='{GUARD}'/>"));
    let line = |held: &Element| {
        let body = descendants(held).into_iter().find(|element| element.name() == "body").unwrap();
        format!("{} {}: {}", held.attr("id").unwrap(), held.attr("nick").unwrap(), body.text())
    };
    descendants(&page).into_iter().filter(|element| element.is("held", GUARD)).map(line).collect()
}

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
    slow_mode_holds(&upgraded(prosody.clone(), sample));
    let mut server = upgraded(prosody, sample);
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

    let log = server.log();
    let complaints: Vec<_> =
        log.lines().filter(|line| line.contains("\twarn\t") || line.contains("\terror\t")).collect();
    assert_eq!(complaints, [""; 0]);
}

spec! {
    fn internal_storage_opens_whole(prosody: Prosody) {
        everything_opens(prosody, &INTERNAL);
    }

    fn sqlite_opens_whole(prosody: Prosody) {
        everything_opens(prosody, &SQLITE);
    }
}
