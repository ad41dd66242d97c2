use crate::scene::*;

fn with_tools(prosody: Prosody) -> Prosody {
    prosody.community_modules().with("muc_mam").with("muc_moderation").with("muc_moderator_tools").with(QUEUE)
}

spec! {
    fn a_sweep_bans_the_wave_and_purges_what_got_through(prosody: Prosody) {
        let mut scene = Scene::new(with_tools(prosody), "off");
        scene.owner.say("!mod shield auto");
        notice(&mut scene.owner, "Shield: auto");
        scene.alice.say("An honest word");
        let _raiders = scene.raid(20);
        let mut carol = scene.server.enter("carol", "Carol");
        is_held(&mut carol, &mut scene.owner, "What is going on?");

        // A confirmation of nothing that was shown only shows it.
        scene.owner.say("!mod sweep confirm");
        let list = notice(&mut scene.owner, "Accounts in the wave: 20.");
        assert!(list.contains("\n> raider0@localhost") && !list.contains("carol"), "{list}");
        scene.owner.say("!mod sweep confirm");
        assert_eq!(notice(&mut scene.owner, "Swept"), "Swept. Banned: 20; failed: 0. Messages retracted: 4; rejected: 0.");

        assert_eq!(scene.server.lua("return room():get_affiliation('raider19@localhost')"), "outcast");
        assert_eq!(scene.waiting(), "1");
        let history = bodies(&scene.server.connect("bob").join("Bob"));
        assert!(history.contains(&"An honest word".into()) && !history.concat().contains('#'), "{history:#?}");
        scene.owner.say("!mod sweep");
        notice(&mut scene.owner, "There is no wave");
    }

    fn a_warning_stands_out_and_neither_the_spared_nor_the_trusted_are_banned(prosody: Prosody) {
        let mut scene = Scene::new(with_tools(prosody), "auto");
        let _raiders = scene.newcomers(20, |_| format!("{ADVERT} https://spam.example/buy"));
        let mut ann = scene.server.enter("ann", "Ann");
        is_held(&mut ann, &mut scene.owner, "do not click this https://spam.example/buy");
        scene.owner.say("!mod sweep");
        let list = notice(&mut scene.owner, "Accounts in the wave: 21.");
        assert!(list.contains("Group 2, 1 account:\n> do not click this https[://]spam[.]example/buy\nPosted by:\n> ann@"), "{list}");

        scene.owner.set_role("Raider2", "moderator");
        for command in ["trust Raider3", "sweep spare 2", "sweep spare Raider4", "sweep confirm"] {
            scene.owner.say(&format!("!mod {command}"));
        }
        notice(&mut scene.owner, "Swept. Banned: 17;");
        assert_eq!(scene.server.lua("return tostring(room():get_affiliation('ann@localhost'))"), "nil");
    }

    fn only_admins_sweep(prosody: Prosody) {
        let mut scene = Scene::new(with_tools(prosody), "auto");
        let _raiders = scene.raid(20);
        scene.owner.set_role("Alice", "moderator");
        for _ in 0..2 {
            let reply = scene.alice.ask_room("set", &format!("<act xmlns='{GUARD}' action='sweep' value='confirm'/>"));
            assert!(matches(&reply, "<iq type='error'><error type='auth'/></iq>"), "{}", String::from(&reply));
        }
    }
}
