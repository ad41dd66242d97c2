//! How a change reaches the devices in the room.

use crate::*;

/// The device got one step, which follows its version, in these stanzas.
#[track_caller]
fn expect_step(device: &mut Device, carriers: &[&str], items: &str) -> String {
    let since = device.version.clone();
    let updates = device.read();
    assert_eq!(updates.iter().map(|update| update.carrier).collect::<Vec<_>>(), carriers, "{}", xml(&device.stanzas));
    let step = updates.last().unwrap();
    assert!(updates.iter().all(|update| update.since == since && update.until == step.until), "{updates:#?}");
    assert_ne!(since.as_ref(), Some(&step.until));
    assert_eq!(step.items, list(items));
    step.until.clone()
}

spec! {
    fn each_device_gets_a_change_once_in_the_form_that_it_asked_in(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut desk = Device::joined(&server, "alice/desk", Habit::Dino);
        let mut phone = Device::joined(&server, "alice/phone", Habit::Legacy);
        let mut tablet = server.enter("alice/tablet", "alice");
        let _bobs = (server.enter("bob/desk", "bob"), server.enter("bob/phone", "bobby"));
        for (name, carrier) in [("carol", "message"), ("bob", "presence")] {
            owner.set_affiliation(&format!("{name}@localhost"), "admin");
            let items = format!("{name}=admin");
            assert_eq!(expect_step(&mut desk, &[carrier], &items), expect_step(&mut phone, &[carrier], &items));
        }
        assert_no_markup(&tablet.drain());
        assert_no_markup(&owner.drain());
    }

    fn a_step_is_prosodys_own_announcement_with_its_reason(prosody: Prosody) {
        let (server, _owner) = private_room(prosody);
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        server.lua("room():set_affiliation(true, 'carol@localhost', 'member', 'Welcome')");
        let step = format!("<mav xmlns='{V1}'/><item><reason>Welcome</reason></item>");
        alice.client.expect(&format!("<message><x xmlns='{MUC_USER}'>{step}</x></message>"));
        alice.client.expect_nothing();
    }

    fn a_removal_is_in_the_unavailable_presence_and_then_in_a_message(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let mut listener = Device::joined(&server, "owner/phone", Habit::Dino);
        let mut alice = Device::joined(&server, "alice", Habit::Legacy);
        for affiliation in ["none", "outcast"] {
            owner.set_affiliation("bob@localhost", "member");
            let mut bob = Device::joined(&server, "bob", Habit::Dino);
            listener.read();
            alice.read();
            owner.set_affiliation("bob@localhost", affiliation);
            expect_step(&mut listener, &["unavailable", "message"], &format!("bob={affiliation}"));
            expect_step(&mut alice, &["unavailable", "message"], "bob=none");
            assert_eq!(bob.read(), []);
        }
    }

    fn a_domain_ban_is_one_step_however_many_it_removes(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody.append("VirtualHost 'spam.localhost'"));
        owner.configure(&[("muc#roomconfig_membersonly", "0")]);
        let _spammers = (server.enter("one@spam.localhost", "one"), server.enter("two@spam.localhost", "two"));
        let mut listener = Device::joined(&server, "owner/phone", Habit::Dino);
        owner.set_affiliation("spam.localhost", "outcast");
        expect_step(&mut listener, &["message"], "spam.localhost=outcast");
        assert_eq!(listener.list, actual_list(&server));
    }

    fn an_invitation_and_a_registration_make_versions(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody.option("allow_unaffiliated_register", true));
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        owner.send(&format!("<message to='{ROOM}'><x xmlns='{MUC_USER}'><invite to='carol@localhost'/></x></message>"));
        expect_step(&mut alice, &["message"], "carol=member");

        let register = |nick| format!(
            "<query xmlns='jabber:iq:register'><x xmlns='jabber:x:data' type='submit'>\
            <field var='FORM_TYPE'><value>http://jabber.org/protocol/muc#register</value></field>\
            <field var='muc#register_roomnick'><value>{nick}</value></field></x></query>"
        );
        let mut dave = server.connect("dave");
        dave.ask_room("set", &register("dave"));
        expect_step(&mut alice, &["message"], "dave=member");
        dave.ask_room("set", &register("david"));
        assert_eq!(alice.read(), [], "a new nickname is no change of the list");
        dave.ask_room("set", "<query xmlns='jabber:iq:register'><remove/></query>");
        expect_step(&mut alice, &["message"], "dave=none");
    }

    fn other_modules_may_refuse_hide_or_add_to_a_change(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let _bob = server.enter("bob", "bob");
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        server.lua("
            hook('muc-pre-set-affiliation', function (event)
                event.allowed = event.jid ~= 'refused@localhost';
                return true;
            end, 100);
            hook('muc-set-affiliation', function () return true end, 100);
            hook('muc-occupant-left', function (event)
                event.room:set_affiliation(true, 'heir@localhost', 'member');
            end);");
        server.lua("room():set_affiliation(true, 'refused@localhost', 'member')");
        assert_eq!(alice.read(), []);

        owner.set_affiliation("bob@localhost", "none");
        let since = alice.version.clone();
        let last = alice.read().pop().unwrap();
        assert_eq!((last.since, last.items), (since, list("bob=none heir=member")));
        assert_eq!(alice.list, actual_list(&server));
    }

    fn a_message_carries_the_step_where_presence_is_not_broadcast(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        owner.configure(&[("muc#roomconfig_membersonly", "0"), ("muc#roomconfig_presencebroadcast", "moderator")]);
        let _carol = server.enter("carol", "carol");
        let mut listener = Device::joined(&server, "owner/phone", Habit::Dino);
        owner.set_affiliation("carol@localhost", "member");
        expect_step(&mut listener, &["message"], "carol=member");
    }

    fn a_device_that_left_gets_nothing_even_when_it_returns_without_asking(prosody: Prosody) {
        let (server, mut owner) = private_room(prosody);
        let _phone = server.enter("alice/phone", "alice");
        let mut alice = Device::joined(&server, "alice", Habit::Dino);
        alice.client.send(&format!("<presence to='{ROOM}/alice' type='unavailable'/>"));
        alice.client.drain();
        owner.set_affiliation("carol@localhost", "member");
        alice.client.expect_nothing();

        let mut bob = Device::joined(&server, "bob", Habit::Dino);
        owner.set_role("bob", "none");
        bob.client.join("bob");
        owner.set_affiliation("dave@localhost", "member");
        assert_no_markup(&bob.client.drain());
    }

    fn a_room_made_again_has_none_of_its_old_versions(prosody: Prosody) {
        let server = prosody.with(MODULE).option("muc_tombstones", false).start();
        let mut alice = Device::new(&server, "alice", Habit::Dino);
        let mut versions = Vec::new();
        for is_persistent in ["0", "1", "1", "0"] {
            let full = only(alice.join());
            assert!(full.since.is_none() && !versions.contains(&full.until));
            versions.push(full.until);
            alice.client.configure(&[("muc#roomconfig_persistentroom", is_persistent)]);
            alice.client.destroy_room();
            assert_eq!(storage::stored(&server), "nil");
        }
    }
}
