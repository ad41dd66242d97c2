use crate::scene::*;

spec! {
    fn only_a_moderators_commands_are_taken_and_nobody_else_sees_them(prosody: Prosody) {
        let Scene { server: _server, mut owner, mut moderator, mut eve } = Scene::new(prosody);
        let help = moderator.is_told("", "!mod timeout NICK [10m] [reason]");
        assert!(!help.contains("!mod ban") && !help.contains("!mod slow"), "{help}");
        owner.is_told("help", "!mod ban NICK [reason]");
        moderator.is_told("tiemout Eve", "no such command");
        moderator.is_told("timeout", "Type !mod timeout NICK");
        moderator.is_told("timeout Eve 10x", "A duration is");
        moderator.is_told("slow 30s", "has not loaded muc_slow_mode");
        moderator.say("> Eve: spam\n! Mod purge Eve");
        assert!(moderator.notice().contains("has not loaded muc_mam and muc_moderation"));
        owner.expect_nothing();
        eve.expect_nothing();

        moderator.speaks("!mods are asleep");
        eve.speaks("!mod timeout Mod");
        for action in ["help", "log", "timeout", "slow", "nonsense"] {
            assert_eq!(outcome(&eve.act(&format!("action='{action}' nick='Mod'"))), "forbidden");
        }
        assert_eq!(outcome(&eve.ask_room("get", &format!("<tools xmlns='{GUARD}'/>"))), "forbidden");
        moderator.is_told("log", "The log is empty");
    }

    fn nobody_acts_on_an_equal_or_a_higher_rank(prosody: Prosody) {
        let Scene { server, mut owner, mut moderator, eve: _eve } = Scene::new(prosody);
        let [mut admin, _other_admin, _other_owner, _member, mut peer] =
            [("admin", "admin"), ("admin2", "admin"), ("owner2", "owner"), ("member", "member"), ("peer", "none")]
                .map(|(name, affiliation)| {
                    owner.set_affiliation(&format!("{name}@localhost"), affiliation);
                    server.enter(name, name)
                });
        owner.set_role("peer", "moderator");

        let (for_all, for_admins) = (["timeout", "purge", "trust"], ["timeout", "purge", "trust", "ban"]);
        for (actor, actions, targets) in [
            (&mut moderator, &for_all[..], &["Mod", "peer", "member", "admin", "Owner"][..]),
            (&mut admin, &for_admins, &["admin", "admin2", "Owner"]),
            (&mut owner, &for_admins, &["Owner", "owner2"]),
        ] {
            for action in actions {
                for target in targets {
                    actor.is_told(&format!("{action} {target}"), "your own rank or a higher one");
                }
            }
        }
        moderator.is_told("ban Eve", "Only an admin");
        moderator.is_told("unban Eve", "Only an admin");
        owner.is_told("timeout admin", "An admin cannot be timed out");
        owner.is_told("log", "The log is empty");

        admin.is_told("trust member", "Trusted");
        admin.is_told("timeout member", "Timed out");
        moderator.is_told("untimeout member", "your own rank or a higher one");
        moderator.is_told("untrust member", "your own rank or a higher one");

        admin.is_told("timeout peer", "Timed out");
        peer.is_silenced();
        assert_eq!(outcome(&peer.act("action='timeout' nick='Eve'")), "forbidden");
        owner.is_told("ban admin2", "Banned");
    }
}
