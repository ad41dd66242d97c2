//! `kill -9`, and clean restarts.

use crate::scene::*;
use crate::siege::{LURKER, Siege};
use crate::unattended::*;

spec! {
    fn a_shield_that_is_on_holds_over_a_restart_and_a_crash(prosody: Prosody) {
        for storage in [Storage::Internal, Storage::Sqlite] {
            let mut siege = Siege::new(prosody.clone().storage(storage), "on");
            siege.server.restart();
            siege.come_back();
            siege.holds("after a restart");
            siege.server.kill();
            siege.server.boot();
            siege.come_back();
            siege.holds("after a crash");
            siege.accept_the_question();
        }
    }

    fn a_crash_lowers_a_shield_on_auto_and_keeps_what_it_held(prosody: Prosody) {
        let mut siege = Siege::new(prosody, "auto");
        siege.server.kill();
        siege.server.boot();
        siege.come_back();
        let mut nina = guest(&siege.server, "Nina");
        nina.speaks("Is it over?");
        siege.eve.is_refused("spam", "timed you out");
        siege.accept_the_question();
    }

    fn those_who_stay_over_a_restart_keep_their_standing(prosody: Prosody) {
        let mut siege = Siege::new(prosody, "on");
        let _lurker = guest(&siege.server, LURKER);
        // Like users of other servers, they do not leave the room when this one stops.
        siege.server.lua("for _, session in pairs(prosody.full_sessions) do session.directed = nil end");
        siege.server.restart();
        [siege.owner, siege.regular, siege.trusted, siege.eve, siege.newcomer] =
            ["owner", "regular", "trusted", "eve", "newcomer"].map(|name| siege.server.connect(name));
        let mut lurker = siege.server.connect("lurker");
        siege.owner.room_info();
        siege.holds("after a restart");
        assert_eq!(said_by("Regular", &lurker.drain()), ["after a restart"]);
        assert_lacks(&siege.regular.arrive("Regular", ""), LURKER);
    }

    fn a_crash_amid_commands_undoes_none_that_was_confirmed(prosody: Prosody) {
        let mut server = prosody.with("muc_guard").option("muc_shield_default", "'auto'").start();
        let mut owner = server.open_room();
        for confirmed in [1, 4, 9] {
            let name = |number| format!("raider{confirmed}-{number}");
            for number in 0..100 {
                let command = format!("!mod timeout {}@localhost 1h", name(number));
                owner.send_raw(&format!("<message to='{ROOM}' type='groupchat'><body>{command}</body></message>"));
            }
            (0..confirmed).for_each(|_| _ = owner.skip_to("<message><body>Timed out for*</body></message>"));
            server.kill();
            server.boot();
            owner = guest(&server, "Owner");
            guest(&server, &name(confirmed - 1)).is_refused("spam", "timed you out");
        }
        assert!(!server.log().contains("cannot be read"));
    }

    fn an_unattended_room_forgets_nothing_in_a_crash(prosody: Prosody) {
        for storage in [Storage::Internal, Storage::Sqlite] {
            let mut scene = Unattended::new(unattended(prosody.clone()).storage(storage).start());
            guest(&scene.server, "Nina").say("Is https://docs.example down?");
            scene.crash();
            scene.holds("after a crash");

            let mut reader = guest(&scene.server, "Reader");
            scene.ada.say("!accept 1");
            reader.skip_to(&format!("<message from='{ROOM}/Nina'><body>Is https://docs.example down?</body></message>"));
            scene.ada.skip_to("<message><body>*Message 1 was accepted.</body></message>");
            scene.crash();
            guest(&scene.server, "Neil").speaks("https://docs.example is up");
        }
    }

    fn a_crash_amid_commands_from_a_moderators_room_undoes_none_that_was_confirmed(prosody: Prosody) {
        // More than a room saves at once of what no moderator waits for.
        const CONFIRMED: usize = 12;
        let mut scene = Unattended::new(unattended(prosody).start());
        for number in 1..=CONFIRMED + 10 {
            for command in [format!("block pot{number}x"), format!("allow site{number}.example"), format!("ban troll{number}@localhost 9d")] {
                scene.ada.send_raw(&format!("<message to='{MODS}' type='groupchat'><body>!mod in room {command}</body></message>"));
            }
        }
        (0..3 * CONFIRMED).for_each(|_| _ = scene.ada.skip_to(&requested_notice()));
        scene.crash();

        let mut nina = guest(&scene.server, "Nina");
        nina.speaks(&format!("https://site{CONFIRMED}.example"));
        nina.say(&format!("pot{CONFIRMED}x"));
        assert!(mentions(&nina.drain(), "word that is blocked"));
        scene.ada.commands(&format!("in room who troll{CONFIRMED}@localhost"), "The ban ends in");
        assert!(!scene.server.log().contains("cannot be read"));
    }
}
