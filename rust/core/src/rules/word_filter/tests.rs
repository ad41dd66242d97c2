use proptest::prelude::*;

use super::list;
use super::matcher::Matcher;
use super::words::Words;
use crate::checkpoint::event::Event;
use crate::rules::scene::*;

fn blocks(list: &str, text: &str) -> bool {
    Matcher::of(list::split(list)).blocks(text, &Words::of(text))
}

/// The texts are divided by ` | `.
#[track_caller]
fn check(list: &str, blocked: &str, free: &str) {
    assert_eq!(list::check(&Vec::from_iter(list::split(list))), Ok(()));
    blocked.split(" | ").for_each(|text| assert!(blocks(list, text), "{list} misses {text}"));
    free.split(" | ").for_each(|text| assert!(!blocks(list, text), "{list} blocks {text}"));
}

#[test]
fn it_sees_through_disguises_and_leaves_other_words_alone() {
    check(
        "teapot",
        "teapot | a TEAPOT! | the teapot's lid | téapöt | tе\u{301}аpоt | 𝐭𝐞𝐚ｐｏｔ | tea\u{200B}p\u{AD}ot | t e a p o t | \
        buy a t e a p o t I say | b u y  t e a p o t  n o w | t.e.a.p.o.t | t . e . a . p . o . t | tea-pot | tea🫖pot | \
        ᴛᴇᴀᴘᴏᴛ | 🅣🅔🅐🅟🅞🅣 | you\u{200B}teapot | ah. teapot. oh | teeeapooot | teaapot | t3ap0t | 734p0t | te@pot | _teapot_ | 好teapot好 | https://a.example/teapot",
        "ᴛᴇᴀᴘᴏᴛs | teapots | steapot | tea pot | a white apot hecary | s t e a p o t s | teapo | depot",
    );
    check(
        "fail, god, ass, hell, lose",
        "FAIL | fa1l | fa!l | FAlL | gooood | a$$ | 4ss | heII | he11",
        "fall | FALL | good | as | a class | A55 | 455 | he'll | heil | loose",
    );
    check("чайник, scheiße", "ЧАЙНИК | чaйник | ч а й н и к | SCHEISSE", "чайники | начальник");
}

#[test]
fn phrases_and_wildcards() {
    check(
        "green tea",
        "green tea | Green,  tea | gr33n t.e.a | g r e e n t e a",
        "I like green. Tea too | green | greentea | evergreen tea | green team | tea green",
    );
    check(
        "tea*, *pot, k*le, big * lid",
        "tea | teacup | hotp0t | kettle | kle | big old lid",
        "steam | pots | kettles | big lid",
    );
    check("god*", "gods", "goodness");
}

#[test]
fn scripts_without_spaces_and_symbols() {
    check(
        "茶壶, きゅうす, กาน้ำ, 🫖",
        "我要买茶壶了 | 茶 壶 | 茶*壶 | このきゅうすです | ซื้อกาน้ำชา | a🫖",
        "茶，壶 | 茶水壶 | กินน้ำ | กาน่ำ",
    );
    check("우유, ты, cœur", "우유 | ТЫ | CŒUR", "아이 | 이유 | oo | тв | cour");
    check("काम, c++, 1488", "काम | I like C++. | 1488", "कम | c | abc++ | 14888 | 21488");
}

#[test]
fn sites_and_expressions() {
    check(
        "pots.example, *.cups.museum, t.me/pots",
        "https://a.POTS.example/x | pots .example | see:www.pots.example | cups.museum | t.me/%70ots1 | po\u{200B}ts.example",
        "teapots.example | https://pots.example.org | pots example | t.me/cups",
    );
    check(
        r"/\btea?pots? for \d{1,3}\b/i, /(?P<n>a)|b;c/, /(?P<n>xyz)/",
        "TEPOT for 12 | tеapot fo\u{200B}r 5 | b;c",
        "tepot for 1234 | b",
    );
}

#[test]
fn exceptions_of_any_form_cover_only_themselves() {
    check("tea*, !teach*, !tea party", "teapot | the teacher's teapot", "teacher | a tea party");
    check(
        "ano, !año, pots.example, !help.pots.example",
        "ano | año ano | pots.example",
        "Año | https://help.pots.example/a",
    );
}

#[test]
fn a_pasted_list_may_have_any_separator() {
    let pasted = "\u{FEFF}a\r\nb\rc\u{2028}d, e;f\tg|h，i、j\n\n- k l\n\"m\", [`n`]\n12. z!\n/o{1,2}|p/gi, !/q/i";
    assert_eq!(Vec::from_iter(list::split(pasted)).join("·"), "a·b·c·d·e·f·g·h·i·j·k l·m·n·z·/o{1,2}|p/gi·!/q/i");
}

#[test]
fn what_is_past_a_limit_is_refused_with_the_reason() {
    let many = String::from_iter((0..=list::MAX_ENTRIES).map(|number| format!("w{number},")));
    for (list, reason) in [
        (&*many, "at most 20000 entries"),
        (&"word ".repeat(50), "longer than 200"),
        (&"w".repeat(64), "longer than 63"),
        ("/(a{100}){100}/", "1000 characters together"),
        ("/a{600}/, /b{600}/", "1000 characters together"),
        (r"/[\s\S]a/,/\pL/,/[[^a]]/,/[a-\x{10FFFF}]/,/b[\W]/", "4 classes"),
        ("/(a/", "no regular expression (unclosed group)"),
        (r"/(a)\1/", "backreferences are not supported"),
        ("/a*/", "any text"),
        ("*", "any text"),
    ] {
        let mut scene = Scene::new("off");
        let answer = scene.command(&format!("!mod block teapot, {list}"));
        assert!(answer.contains(reason) && scene.holds("teapot").is_none(), "{answer}");
    }
}

#[test]
fn ten_thousand_entries_work_and_a_busy_room_talks_on() {
    let mut scene = Scene::new("off");
    let words = Vec::from_iter((0..10_000).map(|_| scene.gibberish(9)));
    assert!(
        scene
            .command(&format!("!mod block {}\nban\nkick", words.join("\r\n")))
            .contains("Added to the blocked words: 10002")
    );
    assert_eq!(scene.raid(20, 20.0, |scene| words[scene.below(10_000)].clone()), 0);
    assert_eq!(scene.raid(200, 200.0, Scene::sentence), 200);
    scene.command(&format!("!mod unblock {}", words[7].to_uppercase()));
    assert!(scene.holds(&words[7]).is_none() && scene.command("!mod blocked").contains("10001\n> kick\n> ban"));
}

#[test]
fn it_covers_every_route_and_everyone_but_moderators() {
    let join = "<x xmlns='http://jabber.org/protocol/muc'/>";
    let mut scene = Scene::new("off");
    scene.load(
        &["muc_word_filter"],
        &[("muc_blocked_words", "teapot".into()), ("muc_word_filter_default", "hold".into())],
    );
    scene.command("!mod block !teapot");
    scene.room.affiliations.insert("mel@x".into(), Affiliation::Member);
    for (stanza, fate) in [
        ("<message type='groupchat'><body>teapot</body></message>".into(), "Hold"),
        ("<message type='groupchat'><body>teapot</body><replace xmlns='urn:xmpp:message-correct:0' id='a'/></message>".into(), "Hold"),
        ("<message type='groupchat'><body>hi</body><html xmlns='x'><body xmlns='y'>tea<b>pot</b></body></html></message>".into(), "Hold"),
        ("<message type='groupchat'><body>teapot</body><retract xmlns='urn:xmpp:message-retract:1' id='b'/></message>".into(), "Rewrite"),
        ("<message type='groupchat'><subject>teapot</subject></message>".into(), "Refuse"),
        ("<message to='room/Owner'><body>teapot</body></message>".into(), "Refuse"),
        ("<message><x xmlns='http://jabber.org/protocol/muc#user'><invite to='a@b'><reason>teapot</reason></invite></x></message>".into(), "Refuse"),
        ("<message to='room/Owner'><x xmlns='jabber:x:conference' reason='teapot'/></message>".into(), "Refuse"),
        ("<presence to='room/mel'><status>teapot</status></presence>".into(), "Refuse"),
        (format!("<presence to='room/mel'>{join}<status>teapot</status></presence>"), "Rewrite([])"),
        ("<presence to='room/mel' type='unavailable'><status>teapot</status></presence>".into(), "Rewrite([])"),
        (format!("<presence to='room/BigTeapot99'>{join}</presence>"), "Refuse"),
    ] {
        let verdict = format!("{:?}", scene.send("mel", &stanza));
        assert!(verdict.starts_with(fate) && !verdict.contains("teapot"), "{stanza}: {verdict}");
    }
    assert_eq!(scene.say(OWNER, "teapot"), Verdict::Pass);
}

#[test]
fn a_guest_cannot_pass_for_a_moderator_even_one_who_is_away() {
    let mut scene = Scene::new("off");
    let takes = |scene: &mut Scene, name, nick| {
        scene.wait(60.0);
        scene.send(name, &format!("<presence to='room/{nick}'/>")) == Verdict::Pass
    };
    assert!(takes(&mut scene, "eve", "0wner"));
    scene.room.data.insert("muc_guard_protect_nicknames", "on".into());
    scene.handle(Event::Opened);
    scene.leave(OWNER);
    assert_eq!(
        ["Owner", "0wner", "Оwnеr_", "o w n e r", "Owners", "Owen"].map(|nick| takes(&mut scene, "eve", nick)),
        [false, false, false, false, true, true]
    );
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn no_text_around_a_word_hides_it_and_no_list_trips_the_matcher(
        [list, before, after] in prop::array::uniform3("([a-cI1$@*!/|.,' 茶，🫖é\u{200B}]|\\.com|\\PC){0,16}"),
    ) {
        blocks(&list, &format!("{before}{after}"));
        let text = format!("{before} teapot {after}");
        prop_assert!(blocks("teapot", &text));
    }
}
