//! What a join is answered.

use super::*;

#[test]
fn each_affiliation_sees_what_prosody_would_list() {
    let cases: [(bool, &str, &[&str]); 8] = [
        (true, "owner", &["admin", "member", "outcast", "owner"]),
        (true, "admin", &["admin", "member", "outcast", "owner"]),
        (true, "member", &["admin", "member", "owner"]),
        (true, "stranger", &[]),
        (false, "owner", &["admin", "member", "outcast", "owner"]),
        (false, "admin", &["admin", "member", "outcast"]),
        (false, "member", &[]),
        (false, "stranger", &[]),
    ];
    for (is_private, device, visible) in cases {
        let mut fixture = Fixture::new();
        fixture.room.is_private = is_private;
        let answer = fixture.join(device, "");
        let expected: Vec<_> = visible.iter().map(|name| format!("{name}={name}")).collect();
        assert_eq!(items(&answer.messages), expected, "{device}");
        assert_eq!(answer.forbidden, visible.is_empty());
        assert_eq!(fixture.ledger.confirmation(device).is_none(), visible.is_empty());
    }
}

#[test]
fn a_diff_has_one_item_for_each_changed_address() {
    let mut fixture = Fixture::new();
    let since = fixture.version();
    for (address, to) in [("a", Member), ("b", Member), ("a", Admin), ("c", Outcast), ("b", Affiliation::None)] {
        fixture.set(address, to);
    }
    assert_eq!(items(&fixture.join("owner", &since).messages), ["a=admin", "c=outcast", "b=none"]);
    assert_eq!(items(&fixture.join("member", &since).messages), ["a=admin", "c=none", "b=none"]);
}

#[test]
fn a_current_client_gets_a_message_only_in_the_older_form() {
    let mut fixture = Fixture::new();
    let version = fixture.version();
    fixture.set("member", Member);
    assert_eq!(fixture.join("owner", &version).messages, []);
    let [message] = &fixture.join_as("owner", &version, Form::Attributes, None).messages[..] else { panic!() };
    assert_eq!((&markup(message).since, &markup(message).until), (&Some(version.clone()), &version));
    assert_eq!(message.items, []);
}

#[test]
fn a_version_lasts_as_many_changes_as_the_history_holds() {
    let mut fixture = Fixture::new();
    fixture.settings.history_size = 2;
    let since = fixture.version();
    for (address, kind) in [("a", Kind::Diff), ("b", Kind::Diff), ("c", Kind::Full)] {
        fixture.set(address, Member);
        assert_eq!(fixture.join("owner", &since).kind, kind);
    }
}

#[test]
fn text_that_only_resembles_a_version_gets_the_full_list() {
    let mut fixture = Fixture::new();
    let version = fixture.version();
    for since in [format!("{version} "), format!("0{version}"), format!("{version}-owner"), format!("{version}.1")] {
        let answer = fixture.join("member", &since);
        assert_eq!((answer.forbidden, answer.kind), (false, Kind::Full), "{since}");
    }
}

#[test]
fn a_version_from_before_the_right_is_forbidden_and_then_replaced() {
    let mut fixture = Fixture::new();
    let since = fixture.version();
    fixture.set("member", Affiliation::None);
    fixture.set("newcomer", Member);
    let answer = fixture.join("newcomer", &since);
    assert!(answer.forbidden);
    assert_eq!(items(&answer.messages), ["admin=admin", "newcomer=member", "owner=owner"]);
}

#[test]
fn a_diff_never_spans_a_time_without_the_right() {
    let mut fixture = Fixture::new();
    let since = fixture.version();
    for (address, to) in [("member", Outcast), ("secret", Member), ("secret", Affiliation::None), ("member", Member)] {
        fixture.set(address, to);
    }
    let answer = fixture.join("member", &since);
    assert_eq!((answer.forbidden, answer.kind), (false, Kind::Full));
}

#[test]
fn a_server_admin_gets_diffs_until_that_right_ends() {
    let mut fixture = Fixture::new();
    fixture.room.server_admin = Some("member".into());
    let since = markup(&fixture.join("member", "").messages[0]).until.clone();
    fixture.set("a", Outcast);
    assert_eq!(items(&fixture.join("member", &since).messages), ["a=outcast"]);
    fixture.room.server_admin = None;
    assert_eq!(fixture.join("member", &since).kind, Kind::Full);
}

#[test]
fn the_parts_of_a_long_list_chain_and_only_the_last_has_a_version() {
    let mut fixture = Fixture::with_members(10_000);
    let messages = fixture.join("owner", "").messages;
    assert_eq!((messages.len(), items(&messages).len()), (3, 10_004));
    assert_eq!(markup(&messages[0]).since, None);
    assert_eq!(markup(&messages[2]).until, fixture.version());
    for pair in messages.windows(2) {
        let link = &markup(&pair[0]).until;
        assert_eq!(markup(&pair[1]).since.as_ref(), Some(link));
        assert_eq!(fixture.join("owner", link).kind, Kind::Full);
    }
}

#[test]
fn a_client_that_keeps_only_the_last_part_gets_no_version_and_then_plain_items() {
    let mut fixture = Fixture::with_members(10_000);
    let messages = fixture.join_as("owner", "", Form::Element, Some(MOVIM)).messages;
    assert!(messages.iter().all(|message| Stamp::parse(&markup(message).until).is_none()));
    fixture.set("a", Member);
    let messages = fixture.catch_up().messages;
    assert_eq!((items(&messages), &messages[0].markup), (vec!["a=member".to_owned()], &None));
}

#[test]
fn a_diff_does_not_walk_the_list() {
    struct Unwalkable(FakeRoom);
    impl Room for Unwalkable {
        fn is_members_only(&self) -> bool {
            true
        }
        fn is_non_anonymous(&self) -> bool {
            true
        }
        fn listed(&self, address: &str) -> Affiliation {
            self.0.listed(address)
        }
        fn for_each(&self, _: impl FnMut(&str, Affiliation)) {
            panic!("the list was walked");
        }
    }

    let mut fixture = Fixture::new();
    let old = fixture.version();
    fixture.set("a", Member);
    let new = fixture.version();
    let Fixture { room, mut ledger, settings } = fixture;
    let (observer, room) = (room.observer("member"), Unwalkable(room));
    for (since, kind) in [(old, Kind::Diff), (new, Kind::Current)] {
        let request = Request::parse(Form::Element, Some(since.as_bytes()), None, &settings);
        assert_eq!(ledger.join(&room, &observer, request, &settings).kind, kind);
        assert_eq!(ledger.catch_up(&room, std::slice::from_ref(&observer), &settings).messages, []);
    }
}
