//! Account scope, and what both scopes offer: the room's own rate, exemptions and long names.

use super::scene::*;
use super::*;

const RATE: &str = "muc_guard_event_rate";

#[test]
fn the_scope_is_the_account_only_under_the_guard_and_without_a_rate() {
    let is_account_scope = |is_under_guard, options: &[(&str, Value)]| {
        let mut scene = Scene::with(&[]);
        scene.checkpoint.rules.set_under_guard(is_under_guard);
        scene.checkpoint.configure(limits::MODULE, &mut Reader::of(options));
        scene.burst("a", TEXT, 3);
        scene.passes("b", TEXT)
    };
    let (rate, scope) = (("muc_event_rate", 0.5.into()), |name: &str| ("muc_limit_scope", name.into()));
    assert!(is_account_scope(true, &[]) && is_account_scope(true, &[scope("nonsense")]));
    assert!(is_account_scope(false, &[scope("account"), rate.clone()]));
    assert!(!is_account_scope(false, &[]) && !is_account_scope(true, &[rate]));
    assert!(!is_account_scope(true, &[scope("room")]));
}

#[test]
fn each_kind_of_act_has_an_allowance_of_its_own() {
    let mut scene = Scene::in_account_scope();
    for (stanza, at_once) in [(AWAY, 3), (PUSH, 3), (JOIN, 6), (RENAME, 3), (WHISPER, 3), (REACTION, 12), (TEXT, 3)] {
        assert_eq!(scene.burst("a", stanza, 50), at_once, "{stanza}");
    }
    scene.wait_until(2.0);
    assert_eq!(scene.burst("a", TEXT, 50), 1);
    assert!(scene.burst("b", TYPING, 50) > 0);
    assert_eq!([REACTION, TEXT].map(|stanza| scene.burst("b", stanza, 50)), [12, 3]);
}

#[test]
fn a_refund_restores_the_allowance_the_ceiling_and_the_turn() {
    let mut scene = Scene::in_account_scope();
    for stanza in [TEXT, JOIN, AWAY].repeat(100) {
        assert!(scene.passes("a", stanza));
        let receipt = scene.checkpoint.receipt().unwrap();
        scene.checkpoint.refund(receipt);
    }
}

#[test]
fn held_and_refused_messages_leave_the_ceiling_alone() {
    let mut scene = Scene::in_account_scope();
    scene.burst("flooder", TEXT, 1000);
    scene.data = [("muc_guard_premoderation", "unaffiliated".into())];
    scene.checkpoint.rules.queue.moderators.reset(
        RoomKey::of(b"room"),
        false,
        false,
        vec![("owner".into(), Role::Moderator)],
    );
    assert!(
        (0..200).all(|account| scene.send(&account.to_string(), TEXT) == Verdict::Hold(crate::rules::queue::CAUSE))
    );
    scene.data = [("", false.into())];
    assert!((0..40).all(|account| scene.passes(&format!("voiced {account}"), TEXT)));
}

#[test]
fn a_crowd_at_its_limit_gets_the_ceiling_and_leaves_room_for_an_ordinary_talker() {
    let (mut scene, mut published, mut entries) = (Scene::in_account_scope(), 0, Vec::new());
    for tick in 0..18_000 {
        scene.wait_until(f64::from(tick) / 150.0);
        published += usize::from(scene.passes(&(tick % 300).to_string(), TEXT));
        if tick % 1500 == 1499 {
            assert!(scene.passes("talker", TEXT), "at {} s", scene.seconds);
            assert!(scene.passes(&format!("quiet {tick}"), RENAME), "at {} s", scene.seconds);
            assert_eq!(scene.send("talker", TYPING), Verdict::Drop);
            entries.push(scene.entries());
        }
    }
    assert!((1700..=15 * 127).contains(&published), "{published}");
    assert!(scene.longest_wait <= 4.1, "{}", scene.longest_wait);
    assert!(entries.iter().all(|&count| count < 3 * 300), "{entries:?}");
    scene.wait_until(300.0);
    assert_eq!(scene.entries(), 0);
}

#[test]
fn changes_of_status_beyond_the_allowance_are_merged() {
    let mut scene = Scene::in_account_scope();
    let verdicts: Vec<_> = (0..100).map(|_| scene.send("a", AWAY)).collect();
    assert!(verdicts[3..].iter().all(|verdict| matches!(verdict, Verdict::Delay(_))));
    assert!(scene.entries() < 5);
    scene.wait_until(60.0);
    assert!(matches!(scene.released[..], [(_, seconds)] if (2.0..2.1).contains(&seconds)), "{:?}", scene.released);
}

#[test]
fn a_room_has_its_own_rate_within_the_operators_bound() {
    let burst = |options: &[(&str, Value)], own: Value| {
        let mut scene = Scene::with(options);
        scene.data = [(RATE, own)];
        scene.burst("a", TEXT, 100)
    };
    let explicit = ("muc_event_rate", 1.into());
    assert_eq!([0.1, 2.0, 99.0, f64::NAN].map(|own| burst(&[], own.into())), [1, 12, 60, 3]);
    assert_eq!([0.5, 2.0].map(|own| burst(std::slice::from_ref(&explicit), own.into())), [3, 6]);
    assert_eq!(burst(&[explicit, ("muc_max_event_rate", 3.into())], 5.into()), 18);
}

#[test]
fn exempt_accounts_and_domains_escape_limits_and_slow_mode_and_nothing_else() {
    let exempt = Value::list(["bot@example.com", "bridge.example"]);
    let mut scene = Scene::with(&[("muc_guard_exempt", exempt), ("muc_slow_mode_duration", 60.into())]);
    for account in ["bot@example.com", "a@bridge.example", "bridge.example"] {
        assert_eq!(scene.burst(account, TEXT, 50), 50);
    }
    for account in ["other@example.com", "a@sub.bridge.example", "bridge.example@evil.example"] {
        assert_eq!(scene.burst(account, TEXT, 4), 1);
    }

    let answer = read("<iq to='room/bot' type='result'/>");
    assert_eq!(scene.burst("bot@example.com", PUSH, 50), 50);
    let asked = Facts { holder: Some(b"bot@example.com"), ..guest("other") };
    assert!((0..50).all(|_| scene.checkpoint.check(&answer, &asked, at(0.0)) == Verdict::Pass));

    scene.data = [("muc_guard_premoderation", "unaffiliated".into())];
    scene.checkpoint.rules.queue.moderators.reset(
        RoomKey::of(b"room"),
        false,
        false,
        vec![("owner".into(), Role::Moderator)],
    );
    assert_eq!(scene.send("bot@example.com", TEXT), Verdict::Hold(crate::rules::queue::CAUSE));
}

#[test]
fn a_nickname_is_counted_in_characters_under_a_cap_in_bytes() {
    let refusal = |mut scene: Scene, nick: String| match scene.checkpoint.check(
        &read(JOIN),
        &Facts { nick: Some(nick.as_bytes()), ..guest("a") },
        at(0.0),
    ) {
        Verdict::Refuse(refusal) => refusal.text.english().rsplit("is ").next().unwrap().to_owned(),
        _ => String::new(),
    };
    for character in ["a", "я", "山", "e\u{301}", "🇯🇵"] {
        assert_eq!([23, 24].map(|count| refusal(Scene::with(&[]), character.repeat(count))), ["", "23 characters"]);
        assert_eq!(
            [48, 49].map(|count| refusal(Scene::in_account_scope(), character.repeat(count))),
            ["", "48 characters"]
        );
    }
    assert_eq!(refusal(Scene::with(&[]), format!("a{}", "\u{301}".repeat(92))), "184 bytes");
}
