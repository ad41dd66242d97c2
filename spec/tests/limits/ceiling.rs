//! Messages that wait at the ceiling.

use crate::*;

fn message(text: &str) -> String {
    format!("<message to='{ROOM}' type='groupchat' id='{text}'><body>{text}</body></message>")
}

/// A room with its owner, and a guest whose next message must wait for two seconds after `Bob`'s.
struct Scene {
    server: Server,
    owner: Client,
    alice: Client,
    bob: Client,
}

impl Scene {
    fn new(prosody: Prosody) -> Self {
        let server = prosody.with("muc_guard").option("muc_room_event_ceiling", 0.4).start();
        let (mut owner, mut alice, bob) =
            (server.open_room(), server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        [&mut owner, &mut alice].into_iter().for_each(|client| _ = client.drain());
        Self { server, owner, alice, bob }
    }

    /// No time passes between the two messages and the `code`.
    fn while_it_waits(&mut self, code: &str) {
        let (first, second) = (send_as(&self.bob, &message("first")), send_as(&self.alice, &message("second")));
        let is_waiting =
            "assert(next(mod('muc_guard_checkpoint').module.muc_guard_libraries['checkpoint/line'].waits))";
        self.server
            .lua(&format!("require 'util.timer'.add_task(0, function () {first} {second} {is_waiting} {code} end)"));
        [&mut self.owner, &mut self.alice].into_iter().for_each(|client| _ = client.hears("Bob", "first"));
    }

    #[track_caller]
    fn is_never_published(&mut self) {
        assert!(self.owner.drain().iter().all(|stanza| !matches(stanza, "<message id='second'/>")));
    }
}

fn send_as(client: &Client, xml: &str) -> String {
    format!("send_as({:?}, {xml:?})", client.jid)
}

spec! {
    fn a_burst_waits_in_order_and_only_a_full_wait_refuses(prosody: Prosody) {
        let server = prosody.with("muc_guard").option("muc_room_join_rate", 1000).start();
        let mut owner = server.open_room();
        let mut guests = Vec::from_iter((0..50).map(|n| server.enter(&format!("guest{n}"), &format!("Guest {n}"))));
        owner.drain();
        let texts = Vec::from_iter((0..150).map(|n| message(&format!("m{n}"))));
        server.send_together(&Vec::from_iter(guests.iter().cycle().zip(texts.iter().map(String::as_str))));

        let errors = guests.iter_mut().flat_map(Client::drain).filter(|stanza| stanza.attr("type") == Some("error"));
        let refused = Vec::from_iter(errors.map(|error| error.attr("id").unwrap().to_owned()));
        let published = Vec::from_iter((0..150).map(|n| format!("m{n}")).filter(|id| !refused.contains(id)));
        assert!(published[90] == "m90" && !refused.is_empty(), "{refused:?}");
        published.iter().for_each(|id| _ = owner.expect(&format!("<message id='{id}'/>")));
        owner.expect_nothing();
    }

    fn a_message_outlasts_reloads_and_eviction_and_other_modules_see_it_once(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_mam"));
        scene.server.lua("prosody.seen = 0; hook('muc-occupant-groupchat', function () prosody.seen = prosody.seen + 1 end, 10)");
        scene.while_it_waits(
            "evict_rooms()
            for _, name in ipairs { 'muc_limits', 'muc_guard_checkpoint', 'muc_guard' } do
                modulemanager.reload('muc.localhost', name)
            end",
        );
        let published = scene.owner.hears("Alice", "second");
        assert!(published.has_child("stanza-id", "urn:xmpp:sid:0") && published.has_child("occupant-id", "urn:xmpp:occupant-id:0"));
        scene.alice.hears("Alice", "second");
        assert_eq!(scene.server.lua("return prosody.seen"), "2");
    }

    fn it_goes_out_before_its_sender_leaves_or_when_the_limits_go(prosody: Prosody) {
        let mut scene = Scene::new(prosody.clone());
        scene.while_it_waits(&send_as(&scene.alice, &format!("<presence to='{ROOM}/Alice' type='unavailable'/>")));
        scene.owner.hears("Alice", "second");
        scene.owner.expect("<presence type='unavailable'/>");

        let mut scene = Scene::new(prosody);
        scene.while_it_waits("modulemanager.unload('muc.localhost', 'muc_guard_checkpoint')");
        scene.owner.hears("Alice", "second");
    }

    fn all_go_out_before_a_disconnect_which_stays_a_leave(prosody: Prosody) {
        let server = prosody.with("muc_guard").option("muc_room_event_ceiling", 0.6).start();
        let (mut owner, alice) = (server.open_room(), server.enter("alice", "Alice"));
        owner.drain();
        let texts = ["first", "second", "third"];
        let end = format!("require 'core.sessionmanager'.destroy_session(prosody.full_sessions[{:?}])", alice.jid);
        server.lua(&(send_as(&alice, &texts.map(message).concat()) + &end));
        texts.iter().for_each(|text| _ = owner.hears("Alice", text));
        assert!(!String::from(&owner.expect("<presence type='unavailable'/>")).contains("333"));
        owner.expect_nothing();
    }

    fn a_leave_that_waits_for_a_handler_swallows_no_leave_from_another_room(prosody: Prosody) {
        const HALL: &str = "hall@muc.localhost";
        let mut scene = Scene::new(prosody);
        let mut host = scene.server.enter_at(HALL, "host", "Host");
        host.configure(&[]);
        scene.alice.send(&format!("<presence to='{HALL}/Alice'>{JOIN}</presence>"));
        scene.alice.drain();
        scene.server.lua(
            "hook('muc-broadcast-message', function (event)
                if event.stanza.attr.id == 'second' then require 'util.async'.waiter()() end
            end, 5)",
        );
        let [leave, leave_hall] = [ROOM, HALL].map(|room| send_as(&scene.alice, &format!("<presence to='{room}/Alice' type='unavailable'/>")));
        scene.while_it_waits(&format!("require 'util.async'.runner(function () {leave} end):run(true) {leave_hall}"));
        assert!(host.drain().iter().any(|stanza| matches(stanza, "<presence type='unavailable'/>")));
    }

    fn a_subject_does_not_wait_as_the_room_stores_it_at_once(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.owner.configure(&[("muc#roomconfig_changesubject", "1")]);
        let subject = format!("<message to='{ROOM}' type='groupchat'><subject>Teapots</subject></message>");
        let sent = send_as(&scene.bob, &message("first")) + &send_as(&scene.alice, &subject);
        scene.server.lua(&sent);
        assert!(scene.owner.drain().iter().any(|stanza| matches(stanza, "<message><subject>Teapots</subject></message>")));
    }

    fn whoever_is_silenced_meanwhile_is_told_and_not_heard(prosody: Prosody) {
        let admin = |item| format!("<iq to='{ROOM}' type='set' id='a'><query xmlns='http://jabber.org/protocol/muc#admin'><item {item}/></query></iq>");
        let items = ["jid='alice@localhost' affiliation='outcast'", "nick='Alice' role='none'", "nick='Alice' role='visitor'"];
        for (index, act) in items.map(admin).into_iter().chain(["!mod timeout Alice", "!mod purge Alice"].map(message)).enumerate() {
            let mut scene = Scene::new(prosody.clone().community_modules().with("muc_mam").with("muc_moderation"));
            let rejoin = send_as(&scene.alice, &format!("<presence to='{ROOM}/Alice'>{JOIN}</presence>"));
            scene.while_it_waits(&(send_as(&scene.owner, &act) + if index == 1 { &rejoin } else { "" }));
            scene.alice.skip_to("<message type='error' id='second'><error type='auth'/></message>");
            scene.is_never_published();
        }
    }

    fn the_end_of_the_room_or_of_the_server_gives_the_text_back(prosody: Prosody) {
        for (code, condition) in [("room():destroy()", "item-not-found"), ("shut_down()", "service-unavailable")] {
            let mut scene = Scene::new(prosody.clone());
            scene.while_it_waits(code);
            let error = scene.alice.skip_to("<message type='error' id='second'><error type='wait'/><body>second</body></message>");
            assert!(String::from(&error).contains(condition));
        }
    }

    fn slow_mode_counts_from_when_a_message_came(prosody: Prosody) {
        let mut scene = Scene::new(prosody.option("muc_slow_mode_duration", 600));
        scene.while_it_waits(&send_as(&scene.alice, &message("third")));
        scene.alice.expect_error("third", "wait", "policy-violation");
        scene.owner.hears("Alice", "second");
    }

    fn what_another_module_refuses_or_sends_in_its_place_does_not_wait(prosody: Prosody) {
        let mut scene = Scene::new(prosody);
        scene.server.lua(
            "hook('muc-occupant-groupchat', function (event)
                local id = event.stanza.attr.id
                if id == 'second' then return event.origin.send(st.error_reply(event.stanza, 'cancel', 'gone')) end
                if id == 'third' then
                    return event.room:broadcast_message(st.message({ type = 'groupchat'; from = event.occupant.nick }, '***'))
                end
            end, 10)",
        );
        let sent = [(&scene.bob, "first"), (&scene.alice, "second"), (&scene.alice, "third")];
        scene.server.lua(&String::from_iter(sent.map(|(client, text)| send_as(client, &message(text)))));
        scene.alice.skip_to("<message type='error' id='second'/>");
        scene.owner.hears("Bob", "first");
        scene.owner.hears("Alice", "***");
        scene.server.unload_module("muc_guard_checkpoint");
        scene.owner.expect_nothing();
    }
}
