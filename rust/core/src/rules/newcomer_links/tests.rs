use crate::rules::scene::*;

/// Three regulars have linked to `docs.example` and `t.me`, and one to `blog.example`.
fn room(mode: &str) -> Scene {
    let mut scene = Scene::with_regulars("off");
    for name in ["regular0", "regular1", "regular2"] {
        scene.say(name, "https://docs.example/a and https://t.me/pots");
    }
    (0..3).for_each(|_| _ = (scene.wait(5.0), scene.say("regular3", "https://blog.example/a")));
    scene.command(&format!("!mod links {mode}"));
    scene
}

#[test]
fn each_mode_holds_what_it_says() {
    let (link, file, invitation) = (Some("link"), Some("attachment"), Some("invitation"));
    let cases = [
        ("<body>my main.rs fails.Why? See README.md</body>", [None, None]),
        ("<body>see https://www.docs.example/b</body>", [None, link]),
        ("<body>&gt; https://blog.example/a\nthanks</body>", [None, link]),
        ("<body>https://blog.example/b</body>", [link, link]),
        ("<body>&gt; https://pots.example/</body>", [link, link]),
        ("<body>docs.example or potshop .com</body>", [link, link]),
        ("<body>https://docs.example@pots.example/ https://docs.example.pots.example/</body>", [link, link]),
        (
            "<body>hi</body><html xmlns='x'><body xmlns='y'><a href='https://pots.example'>docs</a></body></html>",
            [link, link],
        ),
        ("<body>https://docs.example/cat.JPG?1</body>", [file, file]),
        ("<body>&gt; https://docs.example/a%2Epng</body>", [file, file]),
        ("<body>ｐｏｔｓｈｏｐ.c\u{200B}оm</body>", [link, link]),
        ("<body>hi</body><html xmlns='x'><body xmlns='y'><a href='//pots.me'>a</a></body></html>", [link, link]),
        ("<body>http://127.0.0.1:5280/ или http://localhost</body>", [None, None]),
        ("<body>aesgcm://docs.example/a#0</body>", [file, file]),
        (
            "<body>https://docs.example/a</body><x xmlns='jabber:x:oob'><url>https://docs.example/a</url></x>",
            [file, file],
        ),
        ("<body>hi</body><html xmlns='x'><body xmlns='y'><img src='cid:a'/></body></html>", [file, file]),
        ("<body>hi</body><file-sharing xmlns='urn:xmpp:sfs:0'/>", [file, file]),
        ("<body>t.me/kettles</body>", [invitation, invitation]),
        ("<body>xmpp:pots@rooms.docs.example?join</body>", [invitation, invitation]),
        ("<body>hi</body><x xmlns='jabber:x:conference' jid='a@b'/>", [invitation, invitation]),
    ];
    let mut scenes = ["allow", "familiar", "hold"].map(room);
    for (payload, [familiar, hold]) in cases {
        assert_eq!(scenes.each_mut().map(|scene| scene.holds_markup(payload)), [None, familiar, hold], "{payload}");
    }
    assert_eq!(scenes[2].say("regular9", "https://pots.example/a.png"), Verdict::Pass);
}

#[test]
fn moderators_accept_allow_and_disallow_sites() {
    let mut scene = room("familiar");
    scene.holds("https://one.example/a\n&gt; https://two.example/");
    scene.decide("!accept");
    scene.command("!mod allow https://www.three.example/page, four.example");
    scene.command("!mod disallow docs.example");
    let is_held =
        ["one", "two", "three", "four", "docs"].map(|site| scene.holds(&format!("https://{site}.example/b")).is_some());
    assert_eq!(is_held, [false, true, false, false, true]);
    assert!(scene.command("!mod allowed").contains("> one.example was in an accepted message"));
    assert!(scene.command("!mod allow pots").contains("Name a site"));
}

#[test]
fn newcomers_make_no_site_familiar_and_cannot_whisper_one() {
    let mut scene = room("allow");
    scene.raid(5, 5.0, |_| "https://pots.example".into());
    scene.command("!mod links familiar");
    assert_eq!(scene.holds("https://pots.example"), Some("link"));
    assert!(matches!(
        scene.send("eve", "<message to='room/Owner'><body>pots.example</body></message>"),
        Verdict::Refuse(_)
    ));
}
