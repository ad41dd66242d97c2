//! Bans that end by themselves, and those of a whole domain.

use std::fs;

use crate::scene::*;

#[track_caller]
fn is_kept_out(client: &mut Client) {
    client.drain();
    let id = client.try_join("Again");
    client.expect_error(&id, "auth", "forbidden");
}

spec! {
    fn a_ban_for_a_while_ends_by_itself_in_a_room_that_was_evicted(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } = Scene::new(prosody);
        owner.set_affiliation("eve@localhost", "member");
        owner.is_told("ban Eve 1s spam", "Banned for 1 s:");
        eve.skip_to(&format!("<presence type='unavailable'><x xmlns='{MUC_USER}'><status code='301'/></x></presence>"));
        server.evict_rooms();
        // The owner is told, though nobody has asked the room for anything.
        owner.skip_to(&format!("<message><x xmlns='{MUC_USER}'><item jid='eve@localhost' affiliation='member'/></x></message>"));
        eve.join("Eve");
    }

    fn a_ban_keeps_its_end_over_a_crash_and_one_that_is_overdue_ends_before_the_first_join(prosody: Prosody) {
        let Scene { mut server, mut owner, eve: _eve, moderator: _moderator } = Scene::new(prosody);
        let _bob = server.enter("bob", "Bob");
        owner.is_told("ban @Eve @Bob 3d", "Banned for 3 d:");
        server.kill();
        server.boot();
        is_kept_out(&mut server.connect("eve"));
        let list = server.enter("owner", "Owner").is_told("bans", "Banned: 2");
        assert_eq!(list.matches(", for another ").count(), 2, "{list}");

        // In the sample, Eve's has ended and Bob's has not.
        let sample = fs::read_to_string(project_path("spec/samples/tools-bans-1.json")).unwrap();
        server.lua(&format!("assert(mod('muc').module:open_store('muc_guard_people'):set('bans/room', {{ json = [[{sample}]] }}))"));
        server.kill();
        server.boot();
        server.enter("eve", "Eve").speaks("back");
        assert_eq!(server.lua("return room():get_affiliation('eve@localhost')"), "member");
        is_kept_out(&mut server.connect("bob"));
    }

    fn a_ban_by_a_clients_button_is_for_good(prosody: Prosody) {
        let Scene { mut owner, eve: _eve, server: _server, moderator: _moderator } = Scene::new(prosody);
        owner.is_told("ban Eve 1d", "Banned for 1 d");
        owner.set_affiliation("eve@localhost", "outcast");
        assert!(!owner.is_told("bans", "Eve").contains("for another"));
    }

    fn a_domain_is_banned_purged_and_let_in_again(prosody: Prosody) {
        let (home, remote) = with_archive(prosody).with(TOOLS).start_federated();
        let (mut owner, mut local) = (home.open_room(), home.enter("local", "Local"));
        let [mut first, mut second] = ["first", "second"].map(|name| remote.connect_remote(name));
        first.join("First");
        first.speaks("spam");
        local.speaks("honest");

        owner.is_told(&format!("ban *@{REMOTE} spam"), "would hit 1 guest and 0 members");
        owner.is_told(&format!("ban *@{REMOTE} spam confirm"), &format!("Banned:\n> *@{REMOTE}"));
        is_kept_out(&mut first);
        is_kept_out(&mut second);
        owner.is_told(&format!("purge *@{REMOTE}"), "Purging:");
        assert!(owner.notice().starts_with("Purged. Messages retracted: 1;"));
        local.speaks("still here");
        owner.is_told(&format!("unban *@{REMOTE}"), "No longer banned");
        second.join("Second");
    }

    fn a_domain_with_members_or_regulars_needs_a_confirmation(prosody: Prosody) {
        let (home, remote) = prosody.with(TOOLS).with("muc_shield").global_option("muc_shield_regular_after", 0).start_federated();
        let mut owner = home.open_room();
        let mut regular = remote.connect_remote("regular");
        regular.join("Regular");
        regular.speaks("hello");
        owner.set_affiliation(&format!("member@{REMOTE}"), "member");

        owner.is_told(&format!("ban *@{REMOTE} 1d spam"), "would hit 1 regular and 1 member");
        regular.speaks("still here");
        owner.is_told(&format!("ban *@{REMOTE} 1d spam confirm"), "Banned for 1 d:");
        is_kept_out(&mut regular);
        assert!(owner.command("log").ends_with("by Owner: spam"));
    }

    fn no_slip_passes_for_a_domain_and_nobody_bans_their_own(prosody: Prosody) {
        let Scene { server, mut owner, eve: _eve, moderator: _moderator } = Scene::new(prosody);
        for (line, answer) in [
            ("ban *@localhost", "would also take you out"),
            ("ban *@*.example", "That is no address"),
            ("ban spam*@example.com", "That is no address"),
            ("ban spam.example", "Nobody of that name"),
            ("timeout *@spam.example", "Only ban, unban and purge"),
        ] {
            owner.is_told(line, answer);
        }
        assert_eq!(server.banned(), "");
    }
}
