use proptest::prelude::*;

use super::*;
use stored::{Unreadable, parse_history, parse_listeners, write_history};

fn sample() -> (Fixture, String) {
    let mut fixture = Fixture::new();
    fixture.set("😀@example.com", Member);
    fixture.room.is_private = false;
    fixture.set("example.org", Outcast);
    let text = write_history(fixture.ledger.history());
    (fixture, text)
}

#[test]
fn a_change_that_never_reached_the_room_is_rolled_back() {
    let (mut fixture, _) = sample();
    let (room, version) = (fixture.room.clone(), fixture.version());
    fixture.set("a", Member);
    let void = fixture.version();
    fixture.room = room;
    assert_eq!(fixture.ledger.reconcile(&fixture.room), Continuity::RolledBack);
    assert_eq!(items(&fixture.join("owner", &version).messages), ["a=none"]);
    assert_eq!(fixture.join("owner", &void).kind, Kind::Full);
}

#[test]
fn two_accounts_that_swap_affiliations_unobserved_void_all_versions() {
    let (mut fixture, _) = sample();
    fixture.room.list.extend([("admin".into(), Member), ("member".into(), Admin)]);
    assert_eq!(fixture.ledger.reconcile(&fixture.room), Continuity::Restarted);
}

#[test]
fn a_newer_format_is_told_from_damage() {
    assert_eq!(parse_history(br#"{"format":2,"unheard":"of"}"#), Err(Unreadable::Newer(2)));
}

#[test]
fn no_cut_or_flipped_bit_goes_unnoticed() {
    let (fixture, text) = sample();
    assert_eq!(parse_history(text.as_bytes()).as_ref(), Ok(fixture.ledger.history()));
    for at in 0..text.len() {
        assert!(parse_history(&text.as_bytes()[..at]).is_err());
        for bit in 0..8 {
            let mut bytes = text.clone().into_bytes();
            bytes[at] ^= 1 << bit;
            assert!(parse_history(&bytes).is_err(), "{}", String::from_utf8_lossy(&bytes));
        }
    }
}

proptest! {
    #![proptest_config(model::seeded(256))]

    #[test]
    fn noise_is_neither_stored_state_nor_a_version(bytes: Vec<u8>) {
        prop_assert!(parse_history(&bytes).is_err() && parse_listeners(&bytes).is_err());
        prop_assert_eq!(Request::parse(Form::Element, Some(&bytes), None, &Settings::default()).since, None);
    }
}
