use crate::scene::*;

const ANSWER: &str = "The capital of Australia is Canberra";

spec! {
    fn newcomers_quote_a_regular_and_link_their_logs_and_a_familiar_site(prosody: Prosody) {
        let mut scene = Scene::new(prosody, "auto");
        let question = "Has anyone else seen https://bugs.example/17 since the last release?";
        scene.alice.speaks(question);
        let mut newcomers = scene.newcomers(20, |number| format!("> {question}\nyes, {number} times"));
        for (number, newcomer) in newcomers.iter_mut().enumerate() {
            newcomer.say(&format!("my log: https://paste.example/{number}"));
            newcomer.say("or https://bugs.example/18");
            newcomer.drain();
        }
        assert_eq!(bodies(&scene.alice.drain()).len(), 60);
    }

    fn one_acceptance_publishes_a_class_clears_it_and_lowers_the_shield(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with(QUEUE).with("muc_moderator_tools"), "auto");
        let mut pupils: Vec<_> = (0..25).map(|number| scene.raider(number)).collect();
        for pupil in &mut pupils {
            pupil.say(ANSWER);
            assert!(pupil.drain().iter().all(|stanza| stanza.attr("type") != Some("error")));
        }
        notice(&mut scene.owner, "The shield is up");
        scene.owner.say("!accept 1");
        (0..25).for_each(|number| _ = scene.alice.skip_to(&format!("<message from='{ROOM}/Raider{number}'><body>{ANSWER}</body></message>")));
        assert!(notice(&mut scene.owner, "The shield is down").ends_with("Accounts left to sweep: 0."));
        notice(&mut pupils[24], "Your message was accepted");
        scene.server.enter("carol", "Carol").speaks(ANSWER);
    }

    fn copies_outlast_a_crash_and_their_original(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with(QUEUE), "on");
        let _pupils = scene.newcomers(4, |_| ANSWER.into());
        scene.server.kill();
        scene.server.boot();
        let (mut owner, mut alice) = (scene.server.enter("owner", "Owner"), scene.server.enter("alice", "Alice"));
        assert_eq!(scene.waiting(), "1");
        owner.set_affiliation("raider0@localhost", "outcast");
        assert!(notice(&mut owner, "Message 2 waits").contains("Copies from other newcomers: 2."));
        owner.say("!accept 2");
        (1..4).for_each(|number| _ = alice.skip_to(&format!("<message from='{ROOM}/Raider{number}'/>")));
    }

    fn sanctions_of_members_and_regulars_raise_nothing(prosody: Prosody) {
        let prosody = prosody.community_modules().with("muc_mam").with("muc_moderation").with("muc_moderator_tools");
        let mut scene = Scene::new(prosody.option("muc_shield_regular_after", 0), "auto");
        let _regulars = scene.newcomers(3, |_| "Hello".into());
        let _members = [3, 4, 5].map(|number| scene.raider(number));
        (3..6).for_each(|number| scene.owner.set_affiliation(&format!("raider{number}@localhost"), "member"));
        for action in ["timeout", "purge", "ban"] {
            (0..6).for_each(|number| _ = scene.owner.say(&format!("!mod {action} Raider{number}")));
        }
        (0..6).for_each(|_| _ = notice(&mut scene.owner, "Banned"));
        // A purge may still be retracting.
        let mut carol = scene.server.enter("carol", "Carol");
        let id = carol.say("Hello");
        let answer = carol.skip_to(&format!("<message id='{id}'/>"));
        assert!(matches(&answer, "<message type='groupchat'><body>Hello</body></message>"), "{}", String::from(&answer));
    }

    fn puppets_cannot_frame_a_newcomer_by_whispers_or_from_their_own_room(prosody: Prosody) {
        let scene = Scene::new(prosody.option("muc_shield_default", "'auto'"), "auto");
        let (text, theirs) = ("My teapots are at https://ann.example/teapots", "theirs@muc.localhost");
        let mut puppets: Vec<_> = (0..8).map(|number| scene.raider(number)).collect();
        for (number, puppet) in puppets.iter_mut().enumerate() {
            puppet.whisper(&format!("Raider{number}"), &format!("<body>{text}</body>"));
            puppet.whisper("Raider0", &format!("<body>{text}</body>"));
            puppet.send(&format!("<presence to='{theirs}/P{number}'/>"));
            puppet.send(&format!("<message to='{theirs}' type='groupchat'><body>{text}</body></message>"));
            puppet.drain();
        }
        assert!(puppets[7].drain().is_empty() && bodies(&puppets[0].drain()).len() >= 4);
        scene.server.enter("ann", "Ann").speaks(text);
    }
}
