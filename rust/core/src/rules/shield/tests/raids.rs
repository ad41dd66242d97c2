use proptest::prelude::*;

use super::*;
use crate::checkpoint::room::Room;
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
        assert_eq!(scene.suspects(), accounts);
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
    assert_eq!(scene.raid(20, 5.0, |scene| scene.sentence() + ":https://spam.example/buy"), 4);
    assert_eq!(scene.told("the same link"), 1);

    let mut scene = Scene::new("auto");
    let link = |scene: &mut Scene| format!("https://{}.xyz.io/{}", scene.gibberish(6), scene.gibberish(6));
    assert_eq!(scene.raid(60, 5.0, link), 4);
    assert_eq!(scene.told("the same site"), 1);
}

#[test]
fn naming_many_occupants_raises_it() {
    let mut scene = Scene::new("auto");
    let nicks: Vec<_> = (0..200).map(|number| scene.gibberish(7) + ["", " Smith"][number % 2]).collect();
    let room = scene.room.key();
    scene.guard.rules.shield.set_occupants(room, nicks.iter().map(String::as_str));
    let pings = |scene: &mut Scene| (0..10).map(|_| format!("@{} ", nicks[scene.below(200)])).collect();
    assert_eq!(scene.raid(20, 5.0, pings), 4);
    assert_eq!(scene.told("named many occupants"), 1);
}

#[test]
fn an_advert_counts_under_any_markup() {
    let junk = "<body xml:lang='x'>JUNK</body>".repeat(6);
    for markup in [
        "<body>JUNK</body><body xml:lang='de'>ADVERT</body>",
        &format!("<body>JUNK</body>{junk}<body xml:lang='de'>ADVERT</body>"),
        "<body>JUNK</body><html xmlns='x'><body xmlns='y'><p>ADVERT</p></body></html>",
        "<body>JUNK</body><x xmlns='jabber:x:oob'><url>https://spam.example/a.png</url></x>",
        "<body>JUNK</body><x xmlns='jabber:x:oob'><desc>ADVERT</desc></x>",
        "<body>JUNK</body><spoiler xmlns='urn:xmpp:spoiler:0'>ADVERT</spoiler>",
        "<reactions xmlns='urn:xmpp:reactions:0' id='x'><reaction>ADVERT</reaction></reactions>",
        "<body>ADVERT</body><retract xmlns='urn:xmpp:message-retract:1' id='x'/>",
        "<body>ADVERT</body><replace xmlns='urn:xmpp:message-correct:0' id='x'/>",
        "<body>ADVERT</body><fallback xmlns='urn:xmpp:fallback:0' for='x'/>",
        "<body>&gt; ADVERT\nJUNK</body><reply xmlns='urn:xmpp:reply:0' id='x'/>",
    ] {
        let mut scene = Scene::new("auto");
        let write = |scene: &mut Scene| {
            markup
                .replace("ADVERT", ADVERT)
                .split("JUNK")
                .map(String::from)
                .reduce(|a, b| a + &scene.gibberish(40) + &b)
                .unwrap()
        };
        assert!(scene.raid_with_markup(20, 5.0, write) == 4 && scene.is_up(), "{markup}");
    }
}

#[test]
fn quoting_a_newcomer_or_a_sanctioned_regular_is_no_way_around() {
    let quote = |scene: &mut Scene| format!("> {ADVERT}\n{}", scene.sentence());
    let mut scene = Scene::new("auto");
    assert_eq!(scene.raid(1, 1.0, |_| ADVERT.into()) + scene.raid(20, 5.0, |_| format!("> {ADVERT}")), 4);
    let mut scene = Scene::new("auto");
    assert_eq!(scene.raid(1, 1.0, |_| ADVERT.into()) + scene.raid(60, 5.0, quote), 14);

    let mut scene = Scene::with_regulars("auto");
    scene.say("regular0", ADVERT);
    scene.command("!mod timeout regular0");
    assert_eq!(scene.raid(20, 5.0, quote), 4);
}

#[test]
fn texts_in_turn_are_one_raid() {
    let sites = ["potshop .com", "kettle55.ru", "brew.xyz", "leafy[.]net", "cups dot com"];
    for count in 2..=10 {
        let (mut scene, mut turn) = (Scene::new("auto"), (0..count).cycle());
        let similar = |_: &mut Scene| {
            turn.next().map(|it| format!("Best teapots on {}{}", "x".repeat(it / 5), sites[it % 5])).unwrap()
        };
        assert!(scene.raid(60, 20.0, similar) == 4 && scene.is_up(), "{count}");

        for shared in ["", "Best teapots and"] {
            let mut scene = Scene::new("auto");
            let texts =
                Vec::from_iter((0..count).map(|_| format!("{shared} {}", scene.gibberish(24 - shared.len() / 2))));
            let mut turn = texts.iter().cycle();
            let reached = scene.raid(60, 20.0, |_| turn.next().unwrap().clone());
            assert!(reached <= (count + 8).max(count * 2) && scene.is_up(), "{reached} of {count} texts");
        }
    }
}

#[test]
fn a_short_advert_counts_where_each_letter_says_more() {
    for advert in
        ["最好的茶壶就在壶店网", "최고의 찻주전자 오늘만 반값 할인", "最高の急須が本日限定で半額です、今すぐ注文"]
    {
        assert_eq!(Scene::new("auto").raid(60, 10.0, |_| advert.into()), 4, "{advert}");
    }
}

#[test]
fn no_flood_of_whispers_or_links_pushes_a_wave_out() {
    let mut scene = Scene::new("auto");
    let advert = |scene: &mut Scene| {
        for _ in 0..20 {
            scene.wait(0.2);
            let (puppet, links) =
                (scene.gibberish(8), String::from_iter((0..8).map(|_| format!("{}.com/a ", scene.gibberish(9)))));
            let text = links + &scene.gibberish(40);
            scene.send(&puppet, &format!("<message to='room/Owner'><body>{text}</body></message>"));
        }
        format!("{ADVERT} {}.com/a", scene.gibberish(9))
    };
    assert_eq!(scene.raid(12, 1.0, advert), 4);
}

#[test]
fn whispers_are_stopped_too() {
    let mut scene = Scene::new("auto");
    let whisper = format!("<message to='room/Owner'><body>{ADVERT}</body></message>");
    assert_eq!((0..20).filter(|number| scene.send(&format!("raider{number}"), &whisper) == Verdict::Pass).count(), 4);
}

#[test]
fn accounts_that_greet_first_are_still_a_raid_and_never_become_regulars() {
    let mut scene = Scene::new("auto");
    let raiders: Vec<_> = (0..60).map(|number| format!("raider{number}")).collect();
    for (number, raider) in raiders.iter().enumerate() {
        scene.wait(1.0);
        assert_eq!(scene.say(raider, &format!("hello {number}")), Verdict::Pass);
    }
    let mut reached = 0;
    for _ in 0..30 {
        reached += raiders.iter().filter(|raider| scene.say(raider, ADVERT) == Verdict::Pass).count();
        scene.wait(40.0);
    }
    assert_eq!(reached, 4);
    scene.wait(300.0);
    assert!(!scene.is_up());
    scene.set("on");
    assert!(raiders.iter().all(|raider| !scene.chats(raider)));
}

#[test]
fn three_sanctions_of_newcomers_raise_it_but_a_ban_list_and_a_sweep_do_not() {
    let mut scene = Scene::with_regulars("auto");
    (0..50).for_each(|number| _ = scene.command(&format!("!mod ban listed{number}@x")));
    assert!(!scene.is_up() && scene.banned().len() == 50);
    (0..3).for_each(|number| assert!(scene.chats(&format!("troll{number}"))));
    scene.command("!mod ban @troll0 @troll1 @troll2");
    scene.wait(1.0);
    assert_eq!(scene.told("sanctioned"), 1);

    scene.raid(60, 1.0, |_| ADVERT.into());
    scene.wait(300.0);
    scene.command("!mod sweep");
    scene.command("!mod sweep confirm");
    assert!(!scene.is_up() && scene.suspects() == 0 && scene.banned().len() == 113);
}

#[test]
fn it_rises_and_falls_with_one_piece_of_news_each() {
    let mut scene = Scene::new("auto");
    scene.raid(60, 1.0, |_| ADVERT.into());
    scene.wait(200.0);
    scene.raid(60, 1.0, |_| ADVERT.into());
    scene.wait(299.0);
    assert_eq!([scene.told("The shield is up"), scene.told("The shield is down")], [1, 0]);
    scene.wait(1.0);
    assert!(scene.told("Accounts left to sweep: 120.") == 1 && scene.chats("honest"));
    scene.wait(86_400.0);
    assert_eq!(scene.guard.entries(), 0);
}

#[test]
fn no_other_route_is_open_to_a_newcomer() {
    let mut scene = Scene::with_regulars("on");
    for stanza in [
        "<message to='room/Owner'><body>psst</body></message>",
        "<message type='groupchat'><subject>spam</subject></message>",
        "<message type='groupchat'><reactions xmlns='urn:xmpp:reactions:0'/></message>",
        "<message><x xmlns='http://jabber.org/protocol/muc#user'><invite to='a@b'/></x></message>",
        "<iq to='room/Owner' type='set'><a xmlns='b'/></iq>",
        "<presence to='room/OWN'><status>spam</status></presence>",
        "<presence to='room/spam'/>",
    ] {
        scene.wait(60.0);
        assert!(
            matches!(scene.send("newcomer", &stanza.replace("OWN", "newcomer")), Verdict::Refuse(_) | Verdict::Drop),
            "{stanza}"
        );
        assert!(
            matches!(scene.send("regular0", &stanza.replace("OWN", "regular0")), Verdict::Pass | Verdict::Rewrite(_)),
            "{stanza}"
        );
    }
    let lookup = "<iq to='room/Owner' type='get'><vCard xmlns='vcard-temp'/></iq>";
    assert_eq!(scene.send("newcomer", lookup), Verdict::Pass);
    let join =
        "<presence to='room/newcomer'><x xmlns='http://jabber.org/protocol/muc'/><status>spam</status></presence>";
    assert_eq!(scene.send("newcomer", join), Verdict::Rewrite(Vec::new()));
}

#[test]
fn a_newcomer_whom_the_room_sees_gets_no_further_nickname() {
    let mut scene = Scene::new("auto");
    scene.enter("eve");
    scene.set("on");
    let join = "<presence to='room/spam'><x xmlns='http://jabber.org/protocol/muc'/></presence>";
    assert!(matches!([scene.send("eve", join), scene.send("later", join)], [Verdict::Refuse(_), Verdict::Rewrite(_)]));
}

#[test]
fn memory_is_bounded_however_many_accounts_come() {
    let mut scene = Scene::with_regulars("auto");
    scene.leave(OWNER);
    let mut peaks = [0; 2];
    for peak in &mut peaks {
        scene.raid(5500, 10.0, |scene| format!("{ADVERT} www.{}.example", scene.gibberish(8)));
        *peak = scene.guard.rules.shield.entries() + scene.suspects();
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
