use proptest::prelude::*;

use super::scene::*;
use crate::checkpoint::rule::Rule;

#[test]
fn at_most_five_variants_of_an_advert_reach_the_room_and_every_regular_does() {
    for (accounts, span) in [(60, 1.0), (60, 60.0), (1000, 1.0), (1000, 600.0)] {
        let mut scene = Scene::with_regulars("auto");
        let mut reached = 0;
        for regular in 0..10 {
            reached += scene.raid(accounts / 10, span / 10.0, |scene| scene.disguise(ADVERT));
            assert!(scene.chats(&format!("regular{regular}")));
        }
        assert!(reached <= 5 && scene.is_up(), "{reached} of {accounts} in {span} s");
        assert_eq!(scene.suspects().len(), accounts);
    }
}

#[test]
fn padding_of_any_length_hides_nothing() {
    let padded = |scene: &mut Scene| format!("{} {ADVERT} {}", scene.gibberish(400), scene.gibberish(400));
    assert_eq!(Scene::new("auto").raid(100, 10.0, padded), 4);
}

#[test]
fn one_link_is_seen_in_any_text_and_one_site_in_any_link() {
    let mut scene = Scene::new("auto");
    assert_eq!(scene.raid(5, 5.0, |scene| scene.sentence() + " https://spam.example/buy"), 4);
    assert!(scene.observe().unwrap().text.render().contains("the same link"));

    let mut scene = Scene::new("auto");
    let link = |scene: &mut Scene| format!("https://{}.spam.example/{}", scene.gibberish(6), scene.gibberish(6));
    assert_eq!(scene.raid(60, 5.0, link), 4);
    assert!(scene.observe().unwrap().text.render().contains("the same site"));
}

#[test]
fn naming_many_occupants_raises_it() {
    let mut scene = Scene::new("auto");
    let nicks: Vec<_> = (0..200).map(|number| scene.gibberish(7) + ["", " Smith"][number % 2]).collect();
    let room = scene.room_key();
    scene.shield().set_occupants(room, nicks.iter().map(String::as_str));
    let pings = |scene: &mut Scene| (0..10).map(|_| format!("@{} ", nicks[scene.below(200)])).collect();
    assert_eq!(scene.raid(20, 5.0, pings), 4);
    assert!(scene.observe().unwrap().text.render().contains("named many occupants"));
}

#[test]
fn an_advert_beside_the_body_is_no_way_around() {
    let mut scene = Scene::new("auto");
    let reaches = |number: &u32| {
        let (body, hidden) = (scene.gibberish(9), format!("<body xml:lang='de'>{ADVERT}</body>"));
        let stanza = format!("<message type='groupchat'><body>{body}</body>{hidden}</message>");
        scene.send(&format!("raider{number}"), &stanza) == Verdict::Pass
    };
    assert_eq!((0..60).filter(reaches).count(), 4);
}

#[test]
fn a_formatted_body_and_an_attachment_are_read() {
    for (beside, deed) in [
        (format!("<html xmlns='x'><body xmlns='y'><p>{ADVERT}</p></body></html>"), "the same text"),
        ("<x xmlns='jabber:x:oob'><url>https://spam.example/a.png</url></x>".into(), "the same link"),
    ] {
        let mut scene = Scene::new("auto");
        let reaches = |number: &u32| {
            let stanza = format!("<message type='groupchat'><body>{}</body>{beside}</message>", scene.gibberish(200));
            scene.send(&format!("raider{number}"), &stanza) == Verdict::Pass
        };
        assert_eq!((0..20).filter(reaches).count(), 4, "{beside}");
        assert!(scene.observe().unwrap().text.render().contains(deed));
    }
}

#[test]
fn a_raid_spread_over_rooms_is_one_raid() {
    let mut scene = Scene::new("auto");
    let elsewhere = |scene: &mut Scene| {
        scene.room = scene.gibberish(8) + "@rooms.example.com";
        scene.disguise(ADVERT)
    };
    assert_eq!(scene.raid(60, 30.0, elsewhere), 4);
    assert!(scene.is_up());
}

#[test]
fn accounts_that_greet_first_are_still_a_raid_and_never_become_regulars() {
    let mut scene = Scene::new("auto");
    let raiders: Vec<_> = (0..60).map(|number| format!("raider{number}")).collect();
    for raider in &raiders {
        scene.seconds += 1.0;
        assert!(scene.chats(raider));
    }
    let mut reached = 0;
    for _ in 0..30 {
        reached += raiders.iter().filter(|raider| scene.say(raider, ADVERT) == Verdict::Pass).count();
        scene.wait(40.0);
    }
    assert_eq!(reached, 4);
    assert!(!scene.wait(300.0).unwrap().is_up);
    scene.set("on");
    assert!(raiders.iter().all(|raider| !scene.chats(raider)));
}

#[test]
fn three_sanctions_of_newcomers_raise_it_but_a_ban_list_and_a_sweep_do_not() {
    let mut scene = Scene::with_regulars("auto");
    (0..50).for_each(|number| scene.sanction(SanctionKind::Ban, &format!("listed{number}")));
    (0..3).for_each(|number| scene.sanction(SanctionKind::InPerson, &format!("regular{number}")));
    assert!(!scene.is_up());
    (0..3).for_each(|number| scene.sanction(SanctionKind::InPerson, &format!("troll{number}")));
    assert!(scene.observe().unwrap().text.render().contains("sanctioned"));

    scene.raid(60, 1.0, |_| ADVERT.into());
    scene.wait(300.0);
    for suspect in scene.suspects() {
        scene.sanction(SanctionKind::InPerson, &suspect);
        scene.sanction(SanctionKind::Ban, &suspect);
    }
    assert!(!scene.is_up() && scene.suspects().is_empty());
}

#[test]
fn it_rises_and_falls_with_one_piece_of_news_each() {
    let mut scene = Scene::new("auto");
    scene.raid(60, 1.0, |_| ADVERT.into());
    assert!(scene.observe().unwrap().is_up);
    assert_eq!([scene.wait(0.0), scene.wait(200.0)], [None, None]);
    scene.raid(60, 1.0, |_| ADVERT.into());
    assert_eq!(scene.wait(299.0), None);
    assert!(scene.wait(1.0).unwrap().text.render().ends_with("Accounts left to sweep: 120."));
    assert!(scene.wait(1.0).is_none() && scene.chats("honest"));
    scene.wait(3600.0);
    assert_eq!(scene.checkpoint.entries(), 0);
}

#[test]
fn no_other_route_is_open_to_a_newcomer() {
    let mut scene = Scene::with_regulars("on");
    for stanza in [
        "<message to='room/other'><body>psst</body></message>",
        "<message type='groupchat'><subject>spam</subject></message>",
        "<message type='groupchat'><reactions xmlns='urn:xmpp:reactions:0'/></message>",
        "<message><x xmlns='http://jabber.org/protocol/muc#user'><invite to='a@b'/></x></message>",
        "<iq to='room/other' type='set'><a xmlns='b'/></iq>",
        "<presence to='room/own'><status>spam</status></presence>",
        "<presence to='room/spam'/>",
    ] {
        scene.seconds += 60.0;
        assert!(matches!(scene.send("newcomer", stanza), Verdict::Refuse(_) | Verdict::Drop), "{stanza}");
        assert!(matches!(scene.send("regular0", stanza), Verdict::Pass | Verdict::Rewrite(_)), "{stanza}");
    }
    let lookup = "<iq to='room/other' type='get'><vCard xmlns='vcard-temp'/></iq>";
    assert_eq!(scene.send("newcomer", lookup), Verdict::Pass);
    let join = "<presence><x xmlns='http://jabber.org/protocol/muc'/><status>spam</status></presence>";
    assert_eq!(scene.send("newcomer", join), Verdict::Rewrite(Vec::new()));
}

#[test]
fn copies_are_folded_and_a_wave_gets_one_decision() {
    let mut scene = Scene::with_regulars("on");
    for (id, account, text) in [(1, "first", ADVERT), (2, "honest", "Is this the right room for questions?")] {
        assert_eq!(scene.say(account, text), HOLD);
        assert_eq!(scene.take_in(account, true, false), Intake::Queue);
        let who = scene.key(account);
        scene.shield().note_held(who, id);
    }
    for number in 0..10 {
        let (account, text) = (format!("raider{number}"), scene.disguise(ADVERT));
        scene.say(&account, &text);
        let who = scene.key(&account);
        assert_eq!(scene.shield().original(who), Some(1));
        assert!(matches!(scene.take_in(&account, true, true), Intake::Copy(1, _)));
    }
    assert!(matches!(scene.take_in("raider9", true, false), Intake::Refuse(_)));
    assert!(matches!(scene.take_in("honest", false, false), Intake::Refuse(_)));
}

#[test]
fn an_advert_with_a_link_is_one_entry_whichever_is_the_stronger_evidence() {
    for mode in ["on", "auto"] {
        let (mut scene, mut entries) = (Scene::with_regulars(mode), 0);
        for number in 0..60 {
            let (account, text) = (format!("raider{number}"), scene.disguise(ADVERT) + " https://spam.example/buy");
            let who = scene.key(&account);
            if scene.say(&account, &text) == HOLD && scene.shield().original(who).is_none() {
                scene.shield().note_held(who, number);
                entries += 1;
            }
        }
        assert_eq!(entries, 1, "{mode}");
    }
}

#[test]
fn memory_is_bounded_however_many_accounts_come() {
    let mut scene = Scene::with_regulars("auto");
    let mut peaks = [0; 2];
    for peak in &mut peaks {
        scene.raid(15_000, 1.0, |scene| format!("{ADVERT} www.{}.example", scene.gibberish(8)));
        *peak = scene.shield().entries() + scene.suspects().len();
    }
    assert!(peaks[0] == peaks[1] && scene.chats("regular0"), "{peaks:?}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, ..crate::seeded() })]

    #[test]
    fn no_text_around_an_advert_hides_it_or_trips_the_scanner(
        junk in prop::collection::vec("([^<&\\p{C}]|[.:/@#? ]|://|www\\.|xmpp:){0,40}", 20),
    ) {
        let (mut scene, mut junk) = (Scene::new("auto"), junk.into_iter());
        let wrapped = |_: &mut Scene| format!("{} {ADVERT} {}", junk.next().unwrap(), junk.next().unwrap());
        prop_assert_eq!(scene.raid(10, 1.0, wrapped), 4);
    }
}
