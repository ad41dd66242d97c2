//! The answer to a join.

use crate::*;

fn items(stanza: &Element) -> Vec<&Element> {
    descendants(stanza).into_iter().filter(|element| element.is("item", MUC_USER)).collect()
}

fn is_presence_with(stanza: &Element, payload: &str) -> bool {
    matches(stanza, &format!("<presence><x xmlns='{MUC_USER}'>{payload}</x></presence>"))
}

/// As Prosody wrote it, with each apostrophe in an address escaped.
fn size(stanza: &Element) -> usize {
    let apostrophes: usize = items(stanza).iter().map(|item| item.attr("jid").unwrap().matches('\'').count()).sum();
    String::from(stanza).replace("&#39;", "'").replace("&apos;", "'").len() + apostrophes * "apos;".len()
}

spec! {
    fn the_room_advertises_both_forms(prosody: Prosody) {
        let (_server, mut owner) = private_room(prosody);
        let features = format!("<feature var='{V0}'/><feature var='{V1}'/>");
        let info = format!("<iq><query xmlns='http://jabber.org/protocol/disco#info'>{features}</query></iq>");
        assert!(matches(&owner.room_info(), &info));
    }

    fn a_client_gets_the_list_then_nothing_then_a_diff_before_any_presence(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        for habit in [Habit::Dino, Habit::Legacy] {
            owner.set_affiliation("bob@localhost", "member");
            owner.set_affiliation("carol@localhost", "none");
            let mut alice = Device::new(&server, "alice", habit);
            let full = only(alice.join());
            assert_eq!((full.since, full.items), (None, list("owner=owner alice=member bob=member")));
            assert!(matches(&alice.stanzas[0], &format!("<message from='{ROOM}'/>")));

            alice.leave();
            let version = Some(full.until.clone());
            let empty = Update { carrier: "message", since: version.clone(), until: full.until, items: List::new() };
            assert_eq!(alice.join(), if habit == Habit::Legacy { vec![empty] } else { vec![] });

            alice.leave();
            owner.set_affiliation("carol@localhost", "member");
            owner.set_affiliation("carol@localhost", "admin");
            owner.set_affiliation("bob@localhost", "none");
            let diff = only(alice.join());
            assert_eq!((diff.since, diff.items), (version, list("carol=admin bob=none")));
            assert_eq!(items(&alice.stanzas[0]).len(), 2);
            assert_eq!(alice.list, actual_list(&server));
            alice.leave();
        }
    }

    fn the_creator_of_a_room_is_answered(prosody: Prosody) {
        let server = prosody.with(MODULE).start();
        let mut alice = Device::new(&server, "alice", Habit::Dino);
        assert_eq!(only(alice.join()).items, list("alice=owner"));
        assert!(is_presence_with(&alice.stanzas[1], &format!("<status code='201'/><mav xmlns='{V1}'/>")));
    }

    fn only_the_self_presence_of_the_join_has_the_version_and_it_has_no_jid(prosody: Prosody) {
        let (server, _owner) = private_room(prosody);
        let mut desk = Device::joined(&server, "alice/desk", Habit::Dino);
        let mut phone = Device::joined(&server, "alice/phone", Habit::Dino);
        let own = phone.stanzas.iter().rfind(|stanza| stanza.name() == "presence").unwrap();
        let until = phone.version.as_ref().unwrap();
        assert!(is_presence_with(own, &format!("<status code='110'/><mav xmlns='{V1}' until='{until}'/>")));
        let x = own.get_child("x", MUC_USER).unwrap();
        let items = items(own);
        assert_eq!((items.len(), items[0].attr("jid"), items[0].attr("role")), (1, None, Some("participant")));
        assert_eq!(x.get_child("mav", V1).unwrap().attr("since"), None);

        phone.client.present("alice", "<show>away</show>");
        phone.client.present("alicia", "");
        assert_eq!((desk.read(), phone.read()), (vec![], vec![]));
    }

    fn an_unknown_or_expired_version_gets_the_full_list(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody.option("muc_affiliations_history_size", "'2'"));
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        alice.leave();
        for name in ["a", "b", "c"] {
            owner.set_affiliation(&format!("{name}@localhost"), "member");
        }
        for since in [alice.version.clone().unwrap(), String::new(), "&lt;😀".repeat(500)] {
            alice.version = Some(since);
            let full = only(alice.join());
            assert_eq!((full.since, full.items), (None, actual_list(&server)));
            assert!(!alice.was_forbidden());
        }
        assert_eq!(status(&server, "changes"), "2");
    }

    fn a_bad_option_is_reported(prosody: Prosody) {
        let server = prosody.with(MODULE).option("muc_affiliations_history_size", 0).start();
        server.expect_log("Ignoring muc_affiliations_history_size = 0");
    }

    fn a_join_that_fails_is_not_answered(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::new(&server, "alice", Habit::Dino);
        let mut bob = Device::joined(&server, "bob", Habit::Dino);
        let mut stranger = Device::new(&server, "stranger", Habit::Dino);
        let refuses = |device: &mut Device, nick| {
            device.join_as(nick);
            assert_eq!(device.stanzas.len(), 1, "{}", xml(&device.stanzas));
            assert!(matches(&device.stanzas[0], "<presence type='error'/>"));
        };
        bob.version = None;
        refuses(&mut bob, "Owner");
        refuses(&mut alice, "Owner");
        refuses(&mut stranger, "stranger");
        owner.configure(&[("muc#roomconfig_roomsecret", "sesame")]);
        refuses(&mut alice, "alice");
        assert_eq!(status(&server, "listeners"), "1");
    }

    fn a_resync_is_answered_and_one_without_a_request_ends_the_versions(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        for nick in ["alice", "alicia"] {
            alice.version = None;
            assert_eq!(only(alice.join_as(nick)).items, actual_list(&server));
            assert_eq!(alice.stanzas[0].name(), "message");
            assert_eq!(xml(&alice.stanzas).matches(V1).count(), 2);
        }
        assert_no_markup(&alice.client.join("alicia"));
        owner.set_affiliation("carol@localhost", "member");
        assert_no_markup(&alice.client.drain());
    }

    fn neither_a_request_nor_a_forgery_is_relayed(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        let mut bob = Device::joined(&server, "bob", Habit::Legacy).client;
        let forgery = format!(
            "<x xmlns='{MUC_USER}' xmlns:mav='{V0}' mav:until='forged'><mav xmlns='{V1}' until='forged'/></x>"
        );
        let forgeries = format!("{forgery}<deep xmlns='urn:example'><deeper>{forgery}</deeper></deep>");
        bob.present("bob", &forgeries);
        bob.post(&format!("<body>hello</body>{forgeries}"));
        bob.whisper("alice", &format!("<body>hello</body>{forgeries}"));
        bob.send(&format!(
            "<message to='{ROOM}'><x xmlns='{MUC_USER}'><decline to='{}'/></x>{forgeries}</message>", alice.client.jid
        ));
        let relayed = alice.client.drain();
        assert_eq!(xml(&relayed).matches("urn:example").count(), if server.is_13_0_8_or_later() { 3 } else { 4 });
        assert_no_markup(&relayed);
        assert_no_markup(&owner.drain());
    }

    fn a_long_list_comes_in_a_chain_whose_links_are_no_versions(prosody: Prosody) {
        let (server, _owner) = private_room(prosody);
        add_members(&server, 600, r#"("x"):rep(900)..n.."@example.com""#);
        add_members(&server, 100, r#""user@"..("'"):rep(200)..n..".example""#);
        for habit in [Habit::Dino, Habit::Legacy] {
            let mut alice = Device::new(&server, "alice", habit);
            let parts = alice.join();
            assert_eq!((parts.len(), &alice.list), (3, &actual_list(&server)));
            assert!(alice.stanzas[..2].iter().all(|part| (240 * 1024..256 * 1024).contains(&size(part))));
            assert_eq!(alice.join().iter().filter(|update| !update.items.is_empty()).count(), 0);

            alice.version = Some(parts[1].until.clone());
            assert_eq!(alice.join()[0].since, None);
            alice.leave();
        }
    }

    fn answers_are_counted_by_kind(prosody: Prosody) {
        let prosody = prosody.global_option("statistics", "'internal'").global_option("statistics_interval", "'manual'");
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        alice.join();
        alice.join();
        alice.leave();
        owner.configure(&[("muc#roomconfig_whois", "moderators")]);
        alice.join();
        let mut other = Device::joined(&server, "owner/phone", Habit::Dino);
        other.leave();
        owner.set_affiliation("carol@localhost", "member");
        other.join();
        let counts = server.lua(&format!(
            "local families = require 'core.statsmanager'.get_metric_registry():get_metric_families()
            local counts = {{}}
            for labels, metric in families['prosody_mod_{MODULE}/answers']:iter_metrics() do
                counts[#counts+1] = ('%s=%d'):format(labels[2], metric.value)
            end
            table.sort(counts)
            return table.concat(counts, ' ')"
        ));
        assert_eq!(counts, "current=2 diff=1 forbidden=1 full=2");
    }
}
