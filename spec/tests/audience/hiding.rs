//! What the others learn of someone who has not spoken, and what can be done to them.

use crate::*;

fn status(code: u16) -> String {
    format!("<presence><x xmlns='http://jabber.org/protocol/muc#user'><status code='{code}'/></x></presence>")
}

spec! {
    fn a_silent_guest_comes_changes_and_goes_unannounced(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        let mut carol = scene.server.connect("carol");
        assert_eq!(listed(&carol.join("Carol")), ["+Alice", "+Carol", "+Owner"]);
        carol.present("Carol", "<show>away</show>");
        carol.present("Caroline", "");
        assert_eq!(heard(&mut carol), ["+Carol", "-Carol", "+Caroline"]);
        assert_eq!(listed(&carol.join("Caroline")), ["+Alice", "+Caroline", "+Owner"], "a resync");
        assert_eq!(count_hidden(&scene.server), 2);
        carol.leave("Caroline");
        assert_eq!(count_hidden(&scene.server), 1);
        scene.expect_no_news();
        scene.bob.expect_nothing();
    }

    fn the_hidden_hear_and_see_everyone_who_is_shown(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.owner.set_affiliation("mia@localhost", "member");
        let _mia = scene.server.enter("mia", "Mia");
        scene.alice.say("hello");
        scene.alice.leave("Alice");
        assert_eq!(heard(&mut scene.bob), ["+Mia", "Alice: hello", "-Alice"]);
    }

    fn moderators_list_the_hidden_and_disco_counts_them(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        let query = "<query xmlns='http://jabber.org/protocol/muc#admin'><item role='participant'/></query>";
        let bob = "<iq><query xmlns='http://jabber.org/protocol/muc#admin'><item nick='Bob' jid='bob@localhost/desk'/></query></iq>";
        assert!(matches(&scene.owner.ask_room("get", query), bob));
        assert_eq!(form_value(&scene.alice.room_info(), "muc#roominfo_occupants"), "3");
    }

    fn only_they_hear_of_being_muted_kicked_or_banned(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.owner.set_role("Bob", "visitor");
        scene.bob.expect("<presence><x xmlns='http://jabber.org/protocol/muc#user'><item role='visitor'/></x></presence>");
        scene.owner.set_role("Bob", "none");
        scene.bob.expect(&status(307));
        scene.bob.join("Bob");
        scene.owner.set_affiliation("bob@localhost", "outcast");
        scene.bob.expect(&status(301));
        scene.bob.try_join("Bob");
        scene.expect_no_news();
        assert_eq!(count_hidden(&scene.server), 0, "a refused join leaves nothing behind");
    }

    fn a_new_moderator_or_member_is_shown_once_and_stays_so(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        let _carol = scene.server.enter("carol", "Carol");
        scene.owner.set_role("Bob", "moderator");
        assert!(!heard(&mut scene.bob).contains(&"+Carol".into()));
        scene.owner.set_affiliation("carol@localhost", "member");
        scene.owner.set_role("Bob", "participant");
        assert_eq!(heard(&mut scene.alice), ["+Bob", "+Carol", "+Bob"]);
    }

    fn a_probe_finds_only_oneself_and_the_shown(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        for client in [&mut scene.alice, &mut scene.bob] {
            client.send(&format!("<presence to='{ROOM}/Bob' type='probe'/><presence to='{ROOM}/Owner' type='probe'/>"));
        }
        assert_eq!(heard(&mut scene.alice), ["+Owner"]);
        assert_eq!(heard(&mut scene.bob), ["+Bob", "+Owner"]);
    }

    fn an_account_is_hidden_or_shown_with_all_its_devices_and_nicknames(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        let mut phone = scene.server.enter("bob/phone", "Bob");
        let mut tablet = scene.server.connect("bob/tablet");
        assert_eq!(listed(&tablet.join("Bobby")), ["+Alice", "+Bob", "+Bobby", "+Owner"]);
        phone.leave("Bob");
        scene.expect_no_news();

        let _second = scene.server.enter("alice/phone", "Ali");
        tablet.say("hi");
        assert_eq!(heard(&mut scene.owner), ["+Ali", "+Bob", "+Bobby", "Bobby: hi"]);
    }

    fn an_account_cannot_save_up_hidden_nicknames_for_one_burst(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        let _devices = ["Bob2", "Bob3"].map(|nick| scene.server.enter(&format!("bob/{nick}"), nick));
        scene.bob.present("Bob1", "");
        scene.expect_no_news();
        let _fourth = scene.server.enter("bob/fourth", "Bob4");
        assert_eq!(heard(&mut scene.alice), ["+Bob1", "+Bob2", "+Bob3", "+Bob4"]);
        assert_eq!(listed(&scene.server.connect("dave").join("Dave")).len(), 7);
    }

    fn a_refused_nickname_hides_nobody(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        let mut mallory = scene.server.connect("mallory");
        let id = mallory.try_join("Alice");
        mallory.expect_error(&id, "cancel", "conflict");
        let id = scene.bob.present("Alice", "");
        scene.bob.expect_error(&id, "cancel", "conflict");
        assert_eq!(count_hidden(&scene.server), 1);
        assert_eq!(listed(&mallory.join("Mallory")), ["+Alice", "+Mallory", "+Owner"]);
    }

    fn a_join_that_is_answered_late_is_hidden_too(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.server.lua(
            "local has_waited
            hook('muc-occupant-pre-join', function (event)
                if has_waited then return end
                has_waited = require 'util.timer'.add_task(0.05, function () event.room:handle_normal_presence(event.origin, event.stanza) end)
                return true
            end, 100)",
        );
        let mut carol = scene.server.connect("carol");
        carol.try_join("Carol");
        carol.skip_to(&status(110));
        scene.expect_no_news();
    }

    fn rooms_that_encryption_can_use_hide_nobody(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.owner.configure(&[("muc#roomconfig_whois", "anyone")]);
        let _carol = scene.server.enter("carol", "Carol");
        let mut seen = Vec::new();
        eventually("Bob to be shown", || {
            seen.extend(scene.alice.drain());
            listed(&seen) == ["+Bob", "+Carol"]
        });
    }
}
