//! `kill -9`, and clean restarts.

use crate::scene::*;
use crate::siege::Siege;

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

    fn a_regular_who_stays_over_a_restart_is_not_taken_for_a_newcomer(prosody: Prosody) {
        let mut siege = Siege::new(prosody, "on");
        // Like users of other servers, they do not leave the room when this one stops.
        siege.server.lua("for _, session in pairs(prosody.full_sessions) do session.directed = nil end");
        siege.server.restart();
        [siege.owner, siege.regular, siege.trusted, siege.eve, siege.newcomer] =
            ["owner", "regular", "trusted", "eve", "newcomer"].map(|name| siege.server.connect(name));
        siege.owner.room_info();
        siege.holds("after a restart");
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
}
