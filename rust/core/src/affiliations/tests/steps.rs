//! What listeners are sent while they stay.

use super::*;

impl Fixture {
    fn relay(&mut self, device: &str, carrier: Carrier, address: Option<&str>, affiliation: Affiliation) -> Relay {
        self.ledger.relay(&self.room, &self.room.observer(device), &Announcement { carrier, address, affiliation })
    }
}

#[test]
fn only_the_first_presence_that_names_the_change_carries_it() {
    let mut fixture = Fixture::new();
    fixture.join("member", "");
    fixture.set("a", Admin);
    assert_eq!(fixture.relay("member", Carrier::Presence, None, Admin), Relay::Unchanged);
    assert_eq!(fixture.relay("member", Carrier::Presence, Some("b/desk"), Admin), Relay::Unchanged);
    assert!(matches!(fixture.relay("member", Carrier::Presence, Some("a/desk"), Admin), Relay::Marked(_)));
    assert_eq!(fixture.relay("member", Carrier::Presence, Some("a/phone"), Admin), Relay::Unchanged);
    assert_eq!(fixture.catch_up().messages, []);
}

#[test]
fn a_message_repeats_the_step_of_an_unavailable_presence() {
    let mut fixture = Fixture::new();
    fixture.join("member", "");
    fixture.set("a", Outcast);
    let relay = fixture.relay("member", Carrier::UnavailablePresence, Some("a/desk"), Outcast);
    let messages = fixture.catch_up().messages;
    assert_eq!(relay, Relay::Marked(markup(&messages[0]).clone()));
    assert_eq!(items(&messages), ["a=none"]);
}

#[test]
fn a_change_of_privacy_sends_a_list_only_where_the_view_changes() {
    let mut fixture = Fixture::new();
    let since = fixture.version();
    for device in ["owner", "admin", "member"] {
        fixture.join(device, "");
    }
    fixture.room.is_private = false;
    let messages = fixture.catch_up().messages;
    assert_eq!(messages.iter().map(|message| &*message.to).collect::<Vec<_>>(), ["admin"]);

    fixture.set("a", Member);
    let messages = fixture.catch_up().messages;
    let to_owner = messages.iter().find(|message| message.to == "owner").unwrap();
    assert_eq!(markup(to_owner).since, Some(since));
}

#[test]
fn full_lists_go_out_in_rounds_and_no_listener_starves() {
    let mut fixture = Fixture::with_members(4_000);
    for n in 0..9 {
        fixture.join_as(&format!("owner/{n}"), "", Form::Element, Some(MOVIM));
    }
    let mut served = Vec::new();
    for n in 0..3 {
        fixture.set(&format!("new{n}"), Member);
        let round = fixture.catch_up();
        assert!(round.is_unfinished);
        served.extend(round.messages.into_iter().map(|message| message.to));
    }
    served.sort();
    assert_eq!(served, fixture.ledger.devices().collect::<Vec<_>>());
    assert!(fixture.catch_up().is_unfinished);
    assert!(!fixture.catch_up().is_unfinished);
}

#[test]
fn a_direct_write_to_the_list_is_found_by_the_next_full_list() {
    let mut fixture = Fixture::new();
    fixture.join("owner", "");
    fixture.room.list.insert("a".into(), Member);
    fixture.join("admin", "");
    let [message] = &fixture.catch_up().messages[..] else { panic!() };
    assert_eq!((&*message.to, &markup(message).since, message.items.len()), ("owner", &None, 5));
}

#[test]
fn a_device_that_has_left_is_forgotten() {
    let mut fixture = Fixture::new();
    fixture.join("owner", "");
    fixture.ledger.catch_up(&fixture.room, &[], &fixture.settings);
    assert_eq!(fixture.ledger.devices().count(), 0);
}
