use crate::scene::*;

fn is_banned(server: &Server, account: &str) -> bool {
    server.lua(&format!("return room():get_affiliation('{account}@localhost')")) == "outcast"
}

spec! {
    fn a_name_that_changed_hands_is_listed_with_handles(prosody: Prosody) {
        let Scene { server, mut owner, mut eve, moderator: _moderator } = Scene::new(prosody);
        eve.present("Big Al", "");
        eve.speaks("spam");
        eve.leave("Big Al");
        let mut al = server.enter("al", "Big Al");

        let listing = owner.is_told("ban \"Big Al\" spam", "could mean 2 accounts");
        assert!(listing.contains("is here:\n> Big Al") && !listing.contains("localhost"), "{listing}");
        assert!(!is_banned(&server, "eve"));
        owner.is_told(&format!("ban {} spam", handles(&listing)[1]), "Banned:");
        assert!(is_banned(&server, "eve"));
        al.speaks("innocent");

        owner.is_told("unban Big Al", "No longer banned:");
        assert!(!is_banned(&server, "eve"));
        owner.is_told("ban Nobody", "Nobody of that name");
    }

    fn the_author_of_a_held_message_is_found_after_a_restart(prosody: Prosody) {
        let Scene { mut server, mut owner, mut eve, moderator: _moderator } =
            Scene::new(prosody.with("muc_msg_moderate"));
        owner.is_told("queue on", "unaffiliated");
        eve.say("spam");
        server.enter("bob", "Bob").say("more spam");
        let held = attribute_in(&owner.drain(), "held", "id");
        server.kill();
        server.boot();
        let mut owner = server.enter("owner", "Owner");
        assert_eq!(outcome(&owner.act(&format!("action='ban' held='{held}'"))), "result");
        owner.is_told("ban Bob", "Banned:");
        assert!(is_banned(&server, "eve") && is_banned(&server, "bob"));
    }

    fn a_moderator_learns_no_address(prosody: Prosody) {
        let Scene { server, mut owner, mut moderator, mut eve } = Scene::new(prosody);
        eve.leave("Eve");
        assert_eq!(moderator.command("timeout eve@localhost"), moderator.command("timeout never@localhost"));
        assert_eq!(outcome(&moderator.act("action='timeout' jid='eve@localhost'")), "forbidden");
        let answer = moderator.is_told("timeout Eve 5m ads", "Timed out");
        assert!(handles(&owner.is_told("ban Eve@Localhost", "Banned:\n> eve@localhost")).is_empty());
        assert!(is_banned(&server, "eve"));

        let log = moderator.is_told("log", "ban\n> someone named by address, by Owner\n");
        assert!(log.ends_with(&format!("timeout {} for 5 min\n> Eve, by Mod: ads", handles(&answer)[0])), "{log}");
        let entries = String::from(moderator.act("action='log'").children().next().unwrap());
        assert!(entries.contains("<entry") && ![answer, log, entries].concat().contains("localhost"));
    }
}
