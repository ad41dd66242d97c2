//! Many messages at once: decisions and digests.

use std::fmt::Display;

use crate::moderators::step;
use crate::scene::*;

/// Holds this many messages, whose IDs and bodies count from 1.
fn raided(prosody: Prosody, messages: usize) -> Scene {
    let prosody = prosody.option("muc_msg_moderate_account_messages", 500);
    let mut scene = Scene::unaffiliated(prosody.option("muc_msg_moderate_account_bytes", 1_000_000));
    raid(&mut scene, 1..=messages);
    scene.quiet();
    scene
}

fn raid(scene: &mut Scene, numbers: impl Iterator<Item = usize>) {
    scene.hag.send(&numbers.map(message).collect::<String>());
}

fn message(text: impl Display) -> String {
    format!("<message to='{ROOM}' type='groupchat' id='m{text}'><body>{text}</body></message>")
}

/// Owner, in a chat client, has read the digest of a burst of 40. Returns a moderator who is a program, too.
fn after_a_digest(prosody: Prosody) -> (Scene, Client) {
    let mut scene = raided(prosody, 0).in_chat_clients();
    let mut bot = scene.second_moderator();
    raid(&mut scene, 1..=40);
    assert_eq!(count(&bot.drain(), &held("*")), 40);
    (1..=5).for_each(|id| _ = scene.owner.expect(&held(&id.to_string())));
    assert!(body(&scene.owner.expect(&digest())).starts_with("Owner: 35 more messages wait for review: 6-40."));
    (scene, bot)
}

fn digest() -> String {
    notice(&format!("<queue xmlns='{GUARD}'/>"))
}

/// Types a command. Returns the one text that answers it, and the IDs that were settled on the way.
#[track_caller]
fn command(moderator: &mut Client, text: &str) -> (String, Vec<String>) {
    moderator.say(text);
    let mut settled = Vec::new();
    loop {
        let stanza = moderator.receive();
        settled.extend(ids_of("settled", &stanza));
        if matches(&stanza, &notice("")) {
            assert_matches(&stanza, &notice(&format!("<notice xmlns='{GUARD}' requested='true'/>")));
            return (body(&stanza), settled);
        }
    }
}

spec! {
    fn lists_and_ranges_get_one_answer(prosody: Prosody) {
        let mut scene = raided(prosody, 60);
        let (answer, settled) = command(&mut scene.owner, "!reject 1 2 3 99 spam");
        assert_eq!(answer, "3 messages were rejected: 1-3.\nNot in the queue: 99.\n> by Owner: spam");
        assert_eq!(settled, ["1", "2", "3"]);
        let (answer, settled) = command(&mut scene.owner, "!reject 2-57");
        assert_eq!((&*answer, settled.len()), ("54 messages were rejected: 4-57.\n> by Owner", 54));
        assert_eq!(count(&scene.hag.drain(), &outcome("rejected", "*")), 57);

        assert!(command(&mut scene.owner, "!accept all").0.starts_with("3 messages were accepted: 58-60."));
        assert_eq!(scene.member.drain().iter().map(body).collect::<Vec<_>>(), ["58", "59", "60"]);
        assert_eq!(stored_keys(&scene.server), "ids");
        for (text, condition) in [("!reject all", "item-not-found"), ("!reject 9-1", "bad-request")] {
            let id = scene.owner.say(text);
            scene.owner.expect_error(&id, "cancel", condition);
        }
    }

    fn a_burst_is_a_digest_for_people_and_all_covers_only_what_they_were_told(prosody: Prosody) {
        let (mut scene, mut bot) = after_a_digest(prosody);
        scene.server.send_together(&[(&scene.hag, &message(41)), (&scene.owner, &message("!reject all"))]);
        let answer = scene.owner.skip_to(&notice("<body>*were rejected*</body>"));
        assert!(body(&answer).starts_with("40 messages were rejected: 1-40."), "{}", body(&answer));
        assert_eq!(bot.queue(), ["41"]);
    }

    fn all_covers_a_message_once_its_digest_has_come(prosody: Prosody) {
        let (mut scene, mut bot) = after_a_digest(prosody);
        raid(&mut scene, 41..=41);
        assert!(mentions(&[scene.owner.expect(&digest())], "41 from Hag"));
        assert!(command(&mut scene.owner, "!reject all").0.starts_with("41 messages were rejected: 1-41."));
        assert!(bot.queue().is_empty());
    }

    fn a_large_rejection_lets_other_work_in_and_takes_nothing_newer(prosody: Prosody) {
        let mut scene = raided(prosody, 200);
        let decide = |id| format!("<iq to='{ROOM}' type='set' id='{id}'><decide xmlns='{GUARD}' id='all' action='reject'/></iq>");
        let from_owner = [decide("first"), decide("second"), message("meanwhile")].concat();
        scene.server.send_together(&[(&scene.owner, &from_owner), (&scene.hag, &message("newer"))]);
        assert_refused(&scene.owner.skip_to("<iq id='second'/>"), "resource-constraint");
        scene.owner.hears("Owner", "meanwhile");
        let result = scene.owner.skip_to("<iq id='first'/>");
        assert_matches(&result, &format!("<iq type='result'><decided xmlns='{GUARD}' count='200' failed='0'/></iq>"));
        assert_eq!(scene.owner.queue(), ["201"]);
    }

    fn what_cannot_be_decided_is_named_and_still_waits(prosody: Prosody) {
        let mut scene = raided(prosody.storage(Storage::Unreliable), 5);
        scene.server.break_storage(STORE, "writes");
        for action in ["accept", "reject"] {
            let summary = format!("No message was {action}ed.*1. *could not be saved*either: 4-5.");
            let decided = format!("<decided xmlns='{GUARD}' count='0' failed='5'>{summary}</decided>");
            assert_matches(&scene.owner.try_decide("1-5", action), &format!("<iq>{decided}</iq>"));
        }
        assert_refused(&scene.member.try_decide("all", "reject"), "forbidden");
        assert_eq!(scene.owner.queue().len(), 5);
        scene.member.expect_nothing();
    }

    fn the_form_the_shell_and_other_modules_decide_many_too(prosody: Prosody) {
        let mut scene = raided(prosody.with_shell(), 50);
        let next = step(&mut scene.owner, "next", &[("id", "1"), ("ids", "2-30"), ("action", "reject")]);
        assert_eq!(form_value(&next, "id"), "1");
        assert!(mentions(&[next], "29 messages were rejected: 2-30."));

        scene.server.lua("summary = false; assert(mod'muc_msg_moderate'.decide_held(room(), '1, 31', 'accept', nil, function (text) summary = text end))");
        eventually("the summary", || scene.server.lua("return summary") == "2 messages were accepted: 1, 31.");
        scene.server.shell(&[&format!("guard:reject('{ROOM}', 'all', 'raid')")]).unwrap();
        eventually("the queue to empty", || scene.owner.queue().is_empty());
    }
}
