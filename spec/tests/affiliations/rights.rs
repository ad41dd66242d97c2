//! Who may see what.

use crate::*;

spec! {
    fn each_observer_is_listed_what_prosody_would_list_but_members_no_outcasts(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        owner.set_affiliation("bob@localhost", "admin");
        owner.set_affiliation("mallory@localhost", "outcast");
        for (members_only, whois) in [("1", "anyone"), ("1", "moderators"), ("0", "anyone"), ("0", "moderators")] {
            owner.configure(&[("muc#roomconfig_membersonly", members_only), ("muc#roomconfig_whois", whois)]);
            for account in ["owner/phone", "bob", "alice"] {
                let mut device = Device::new(&server, account, Habit::Dino);
                let listed = device.join().pop().map(|full| full.items).unwrap_or_default();
                assert_eq!(device.was_forbidden(), listed.is_empty());

                let mut queried = List::new();
                for affiliation in ["owner", "admin", "member", "outcast"] {
                    let item = format!("<item affiliation='{affiliation}'/>");
                    let query = format!("<query xmlns='http://jabber.org/protocol/muc#admin'>{item}</query>");
                    let reply = device.client.ask_room("get", &query);
                    let addresses = descendants(&reply).into_iter().filter_map(|item| item.attr("jid"));
                    queried.extend(addresses.map(|address| (address.to_owned(), affiliation.to_owned())));
                }
                queried.retain(|_, affiliation| account != "alice" || affiliation != "outcast");
                assert_eq!(listed, queried, "{account}, {members_only}, {whois}");
                device.leave();
            }
        }
    }

    fn someone_with_no_right_is_forbidden_and_still_joins(prosody: Prosody) {
        let server = prosody.with(MODULE).start();
        let mut owner = server.open_room();
        let mut stranger = Device::joined(&server, "stranger", Habit::Dino);
        assert!(stranger.was_forbidden());
        let error = &stranger.stanzas[0];
        let own = stranger.stanzas.iter().rfind(|stanza| stanza.name() == "presence").unwrap();
        assert_eq!(error.attr("type"), Some("error"));
        assert_ne!(error.attr("id"), own.attr("id"));
        assert_no_markup(&stranger.stanzas);
        stranger.client.speaks("hello");

        owner.set_affiliation("stranger@localhost", "member");
        assert_eq!(stranger.read(), []);
    }

    fn a_member_is_never_sent_an_outcast(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        for _twice in 0..2 {
            owner.set_affiliation("bob@localhost", "outcast");
            alice.read();
            assert!(!xml(&alice.stanzas).contains("outcast"));
        }
        alice.leave();
        owner.set_affiliation("mallory@localhost", "outcast");
        assert_eq!(only(alice.join()).items, list("mallory=none"));
        assert_eq!(alice.list, list("owner=owner alice=member"));
    }

    fn a_version_from_before_the_right_is_forbidden_and_the_client_recovers(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut carol = Device::new(&server, "carol", Habit::Dino);
        carol.version = Device::joined(&server, "alice", Habit::Dino).version;
        owner.set_affiliation("bob@localhost", "none");
        owner.set_affiliation("carol@localhost", "member");
        let full = only(carol.join());
        assert!(carol.was_forbidden() && carol.stanzas[0].attr("type") == Some("error"));
        assert_eq!((full.since, full.items), (None, actual_list(&server)));
        assert!(!xml(&carol.stanzas).contains("bob"));
    }

    fn a_new_view_brings_the_full_list_and_a_lost_right_brings_nothing(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        owner.set_affiliation("mallory@localhost", "outcast");
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        let mut expect_list = |items: Option<&str>| {
            let updates = alice.read().into_iter().map(|update| (update.carrier, update.since, update.items));
            assert_eq!(Vec::from_iter(updates), Vec::from_iter(items.map(|items| ("message", None, list(items)))));
        };
        owner.set_affiliation("alice@localhost", "admin");
        expect_list(Some("owner=owner alice=admin bob=member mallory=outcast"));
        owner.configure(&[("muc#roomconfig_membersonly", "0")]);
        expect_list(Some("alice=admin bob=member mallory=outcast"));
        owner.set_affiliation("alice@localhost", "member");
        owner.set_affiliation("bob@localhost", "none");
        expect_list(None);
        owner.configure(&[("muc#roomconfig_membersonly", "1")]);
        expect_list(Some("owner=owner alice=member"));
    }

    fn a_form_that_is_private_only_halfway_through_shows_nothing(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        owner.configure(&[("muc#roomconfig_membersonly", "0")]);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        owner.configure(&[("muc#roomconfig_membersonly", "1"), ("muc#roomconfig_whois", "moderators")]);
        owner.configure(&[("muc#roomconfig_membersonly", "0"), ("muc#roomconfig_whois", "anyone")]);
        assert_eq!(alice.read(), []);
    }

    fn a_server_admin_who_owns_every_room_gets_diffs(prosody: Prosody) {
        let prosody = prosody.global_option("admins", "{ 'root@localhost' }");
        let (server, mut owner) = private_room(prosody.option("component_admins_as_room_owners", true));
        let mut root = Device::joined(&server, "root", Habit::Dino);
        root.leave();
        owner.set_affiliation("bob@localhost", "outcast");
        assert_eq!(only(root.join()).items, list("bob=outcast"));
        assert!(!root.was_forbidden());
    }
}
