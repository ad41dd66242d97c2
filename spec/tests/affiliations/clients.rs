//! What Dino and Movim make of it all.

use crate::*;

spec! {
    fn every_kind_of_client_keeps_the_right_list_through_random_events(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody.option("muc_affiliations_history_size", 8));
        let mut random = fastrand::Rng::with_seed(463);
        let accounts = ["alice", "bob", "carol"];
        let habits = [Habit::Dino, Habit::Movim, Habit::Legacy];
        let mut devices: Vec<(Device, bool)> = accounts
            .iter()
            .flat_map(|account| habits.map(|habit| (Device::new(&server, &format!("{account}/{habit:?}"), habit), false)))
            .collect();
        let mut truth = actual_list(&server);
        let mut checks = 0;
        for _ in 0..150 {
            let (device, is_present) = &mut devices[random.usize(..9)];
            match random.u8(..20) {
                0 => server.evict_rooms(),
                1 => server.reload_module(MODULE),
                2..4 if *is_present => {
                    device.client.send(&format!("<presence to='{ROOM}' type='unavailable'/>"));
                    *is_present = false;
                }
                2..13 => {
                    device.join();
                    *is_present = !device.stanzas.iter().any(|stanza| matches(stanza, "<presence type='error'/>"));
                }
                _ => {
                    let account = random.choice(["alice", "bob", "carol", "dave", "erin"]).unwrap();
                    let affiliation = random.choice(["owner", "admin", "member", "member", "none", "outcast"]).unwrap();
                    owner.set_affiliation(&format!("{account}@localhost"), affiliation);
                    truth = actual_list(&server);
                }
            }
            for (device, is_present) in &mut devices {
                device.read();
                let own = truth.get(device.client.bare_jid()).map_or("none", String::as_str);
                *is_present &= !["none", "outcast"].contains(&own);
                if *is_present {
                    let mut visible = truth.clone();
                    visible.retain(|_, affiliation| own != "member" || affiliation != "outcast");
                    assert_eq!(device.list, visible, "{}: {}", device.client.jid, xml(&device.stanzas));
                    checks += 1;
                }
            }
        }
        assert!(checks > 200, "{checks}");
    }

    fn movim_gets_full_lists_and_no_version_in_any_presence(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let _bob = server.enter("bob", "bob");
        let mut alice = Device::joined(&server, "alice", Habit::Movim);
        assert_eq!(alice.list, actual_list(&server));
        for affiliation in ["admin", "outcast"] {
            owner.set_affiliation("bob@localhost", affiliation);
            let full = only(alice.read());
            assert_eq!((full.carrier, full.since, full.items), ("message", None, members_list(&server)));
        }
        alice.leave();
        assert_eq!(alice.join(), []);
        alice.leave();
        owner.set_affiliation("carol@localhost", "member");
        assert_eq!(only(alice.join()).items, members_list(&server));
    }

    fn the_option_chooses_who_gets_full_lists(prosody: Prosody) {
        let (mut server, mut owner) = private_room(prosody);
        server.reconfigure(|prosody| prosody.option("muc_affiliations_full_list_clients", "{}"));
        let mut alice = Device::joined(&server, "alice", Habit::Movim);
        owner.set_affiliation("carol@localhost", "member");
        assert_eq!(only(alice.read()).items, list("carol=member"));
    }

    fn many_full_lists_go_out_in_rounds(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        add_members(&server, 3_500, "n..'@a.example'");
        let mut devices = [1, 2, 3, 4].map(|n| Device::joined(&server, &format!("alice/{n}"), Habit::Movim));
        owner.set_affiliation("carol@localhost", "member");
        for device in &mut devices {
            eventually("the list", || !device.read().is_empty());
            assert_eq!(device.list.len(), 3_504);
        }
    }
}
