use crate::scene::*;

fn public_room(prosody: Prosody) -> Prosody {
    prosody.with("muc_guard").option("muc_limit_scope", "'account'")
}

fn count(texts: &[String], part: &str) -> usize {
    texts.iter().filter(|text| text.contains(part)).count()
}

spec! {
    fn sixty_raiders_are_one_entry_and_two_notices_and_regulars_go_on(prosody: Prosody) {
        let mut scene = Scene::new(public_room(prosody).with_metrics(), "auto");
        let mut raiders: Vec<_> = (0..60).map(|number| scene.raider(number)).collect();
        for (number, raider) in (0..).zip(&mut raiders) {
            advertise(raider, number);
            if number % 15 == 0 {
                scene.alice.say(&format!("regular {number}"));
            }
        }
        let heard = bodies(&scene.alice.drain());
        assert_eq!((count(&heard, "regular"), heard.len()), (4, 8), "{heard:#?}");
        let held = scene.server.lua(&format!("local held = mod('{QUEUE}').list_held(room()); return #held..' '..held[1].copies"));
        assert_eq!(held, "1 55");

        scene.server.reconfigure(|prosody| prosody.option("muc_shield_quiet_period", 1));
        scene.alice.skip_to(&status("state='down'"));
        let told = scene.owner.drain();
        let texts = bodies(&told);
        assert_eq!(["The shield is up: several newcomers posted nearly the same text", "The shield is down", "waits for review"].map(|part| count(&texts, part)), [1; 3], "{texts:#?}");
        assert_eq!(count(&texts, "Held: 45. Stopped: 0. Accounts left to sweep: 60."), 1, "{texts:#?}");
        assert_eq!(scene.server.log().matches("The shield is").count(), 2);
        let metrics = scene.server.metrics();
        let value = |part: &str| metrics.iter().find(|(name, _)| name.contains(part) && !name.contains("_created")).map(|(_, value)| *value);
        assert_eq!([value("muc_shield__rises_total"), value("fate=\"folded\""), value("muc_shield__rooms_up")], [Some(1.0), Some(55.0), Some(0.0)]);

        // What waits outlasts the shield, and the queue goes with it.
        scene.owner.say("!queue");
        assert!(notice(&mut scene.owner, "1 message waits").contains("(sent 56 times)"));
        scene.owner.say("!reject all");
        scene.owner.skip_to("<presence><action xmlns='http://jabber.org/protocol/muc#msg_moderate' type='stop'/></presence>");
        scene.server.enter("carol", "Carol").speaks("Is it over?");
    }

    fn a_thousand_raiders_get_nothing_with_no_moderator_there(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with(QUEUE), "auto");
        scene.owner.leave("Owner");
        let mut heard = Vec::new();
        for number in 0..1000 {
            let mut raider = scene.raider(number);
            advertise(&mut raider, number);
            if number % 100 == 0 {
                scene.alice.say(&format!("regular {number}"));
                heard.extend(bodies(&scene.alice.drain()));
            }
        }
        heard.extend(bodies(&scene.alice.drain()));
        assert_eq!((count(&heard, "regular"), heard.len()), (10, 14), "{heard:#?}");
        let text = is_refused(&mut scene.server.enter("carol", "Carol"), "Hello?");
        assert!(text.contains("fending off a raid") && text.contains("Try again in"), "{text}");
    }

    fn it_needs_no_other_feature_and_outlasts_reloads_and_eviction(prosody: Prosody) {
        let scene = Scene::new(prosody, "auto");
        let mut raiders = scene.raid(20);
        for module in [SHIELD, "muc_guard_checkpoint", "muc"] {
            scene.server.reload_module(module);
            scene.server.evict_rooms();
            assert!(is_refused(&mut raiders[19], "Something else").contains("fending off a raid"));
        }
        assert_eq!(scene.server.log().matches("The shield is up").count(), 1);
    }

    fn newcomers_who_name_many_occupants_raise_it(prosody: Prosody) {
        let mut scene = Scene::new(prosody, "auto");
        let names = ["Ann", "Ben", "Cem", "Dov", "Eli", "Fay", "Gus"];
        let mut guests = names.map(|name| scene.server.enter(&name.to_lowercase(), "Guest".repeat(1 + usize::from(name.as_bytes()[0] % 16)).as_str()));
        for (guest, name) in guests.iter_mut().zip(names) {
            guest.present(name, "");
            guest.drain();
        }
        for number in 0..5 {
            let pings: Vec<_> = (0..6).map(|index| names[(index * (number + 1)) % 7]).collect();
            let mut raider = scene.raider(number);
            raider.say(&pings.join(" "));
            raider.drain();
        }
        notice(&mut scene.owner, "The shield is up: several newcomers named many occupants");
    }

    fn three_kicks_of_newcomers_raise_it(prosody: Prosody) {
        let mut scene = Scene::new(prosody, "auto");
        let _raiders = [0, 1, 2].map(|number| scene.raider(number));
        (0..3).for_each(|number| scene.owner.set_role(&format!("Raider{number}"), "none"));
        notice(&mut scene.owner, "The shield is up: moderators have just sanctioned");
    }

    fn no_markup_script_or_turn_of_texts_gets_a_campaign_through(prosody: Prosody) {
        let campaigns: [fn(usize) -> String; 5] = [
            |_| format!("<body>{ADVERT}</body><retract xmlns='urn:xmpp:message-retract:1' id='x'/>"),
            |number| format!("<body>Best teapots on {}</body>", ["potshop .com", "kettle55.ru"][number % 2]),
            |_| "<body>最好的茶壶就在壶店网</body>".into(),
            |_| "<body>싼주전자오늘바로사세요</body>".into(),
            |number| format!("<body>look:https://host{number}.xyz.io/{number}</body>"),
        ];
        let mut scene = Scene::new(prosody, "auto");
        let mut raiders: Vec<_> = (0..8).map(|number| scene.raider(number)).collect();
        for campaign in campaigns {
            scene.server.unload_module(SHIELD);
            scene.server.load_module(SHIELD);
            for (number, raider) in raiders.iter_mut().enumerate() {
                raider.post(&campaign(number));
                raider.drain();
            }
            assert_eq!(bodies(&scene.alice.drain()).len(), 4, "{}", campaign(0));
        }
    }

    fn by_default_it_is_off(prosody: Prosody) {
        let server = public_room(prosody).start();
        let mut owner = server.open_room();
        assert_eq!(form_value(&owner.room_info(), FIELD), "off");
        (0..8).for_each(|number| server.enter(&format!("raider{number}"), &format!("R{number}")).speaks(ADVERT));
    }

    fn a_class_says_good_morning(prosody: Prosody) {
        let mut scene = Scene::new(public_room(prosody), "auto");
        let mut pupils: Vec<_> = (0..30).map(|number| scene.raider(number)).collect();
        for pupil in &mut pupils {
            pupil.say("Good morning, everyone!");
            pupil.drain();
        }
        assert_eq!(bodies(&scene.owner.drain()), ["Good morning, everyone!"; 30]);
    }
}
