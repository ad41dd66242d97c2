//! Rooms that write to each occupant in turn.

use crate::*;

/// Messages of the owner's, numbered from 1, that come in one turn of the event loop.
fn flood(owner: &Client, count: usize) -> String {
    let message = |n| format!("<message to='{ROOM}' type='groupchat'><body>{n}</body></message>");
    format!("send_as({:?}, {:?})", owner.jid, String::from_iter((1..=count).map(message)))
}

/// The server counts in `prosody.routed` the messages that have reached Alice's session, and in `prosody.writes` the
/// writes that have held any.
fn gathering(prosody: Prosody) -> (Server, Client, Client) {
    let server = prosody.with(MODULE).option("muc_guard_gather_from", 2).start();
    let (mut owner, alice) = (server.open_room(), server.enter("alice", "Alice"));
    owner.expect("<presence/>");
    server.lua(&format!(
        "local session = prosody.full_sessions[{:?}]
        prosody.routed, prosody.writes = 0, 0
        require 'util.filters'.add_filter(session, 'stanzas/out', function (stanza)
            if stanza.name == 'message' then prosody.routed = prosody.routed + 1 end
            return stanza
        end)
        local write = session.conn.write
        function session.conn:write(bytes)
            if bytes:find('<message', 1, true) then prosody.writes = prosody.writes + 1 end
            return write(self, bytes)
        end",
        alice.jid
    ));
    (server, owner, alice)
}

#[track_caller]
fn hears_all(client: &mut Client, count: usize) {
    (1..=count).for_each(|n| _ = client.hears("Owner", &n.to_string()));
}

spec! {
    fn what_has_gathered_goes_out_later_in_one_write(prosody: Prosody) {
        let (server, mut owner, mut alice) = gathering(prosody);
        // On a slow machine the timer would be late, and a connection's stanzas then do its work.
        let code = format!(
            "local session = prosody.full_sessions[{:?}]
            local conn = session.conn
            session.conn = nil {} session.conn = conn
            return prosody.routed",
            owner.jid,
            flood(&owner, 5)
        );
        assert_eq!(server.lua(&code), "0");
        hears_all(&mut alice, 5);
        hears_all(&mut owner, 5);
        assert_eq!(server.lua("return prosody.writes"), "1");
    }

    fn neither_a_private_message_nor_an_answer_nor_a_kick_overtakes_it(prosody: Prosody) {
        let (server, owner, mut alice) = gathering(prosody);
        let kick = "<query xmlns='http://jabber.org/protocol/muc#admin'><item nick='Alice' role='none'/></query>";
        for (sender, xml, pattern) in [
            (owner.jid.clone(), format!("<message to='{ROOM}/Alice' type='chat'><body>psst</body></message>"), "<message type='chat'/>"),
            (alice.jid.clone(), format!("<iq to='{ROOM}/Alice' type='get' id='a'><ping xmlns='urn:xmpp:ping'/></iq>"), "<iq id='a'/>"),
            (owner.jid.clone(), format!("<iq to='{ROOM}' type='set' id='a'>{kick}</iq>"), "<presence type='unavailable'/>"),
        ] {
            server.lua(&format!("{} send_as({sender:?}, {xml:?})", flood(&owner, 3)));
            hears_all(&mut alice, 3);
            alice.expect(pattern);
        }
    }

    fn nothing_is_lost_to_an_eviction_a_reload_an_unload_or_a_shutdown(prosody: Prosody) {
        let (server, owner, mut alice) = gathering(prosody);
        let [reload, unload] = ["reload", "unload"].map(|it| format!("modulemanager.{it}('muc.localhost', {MODULE:?})"));
        for code in ["evict_rooms()", &reload, &unload] {
            server.lua(&format!("{} {code}", flood(&owner, 3)));
            hears_all(&mut alice, 3);
        }
        server.load_module(MODULE);
        server.lua(&format!("require 'util.timer'.add_task(0, function () {} shut_down() end)", flood(&owner, 3)));
        hears_all(&mut alice, 3);
    }

    fn a_sender_without_limits_cannot_make_it_grow_without_bound(prosody: Prosody) {
        let (server, owner, mut alice) = gathering(prosody);
        let routed = server.lua(&format!("{} return prosody.routed", flood(&owner, 350)));
        assert!(routed.parse::<u32>().unwrap() >= 250, "{routed}");
        hears_all(&mut alice, 350);
    }

    /// As under a flood on any connection.
    fn it_goes_out_though_no_timer_runs(prosody: Prosody) {
        let (server, owner, _alice) = gathering(prosody);
        let code = format!("{0} require 'socket'.sleep(0.1) {0} return prosody.routed", flood(&owner, 1));
        assert_eq!(server.lua(&code), "1");
    }

    fn someone_who_disconnects_meanwhile_leaves_and_is_not_kicked(prosody: Prosody) {
        let (server, mut owner, alice) = gathering(prosody);
        let end = format!("require 'core.sessionmanager'.destroy_session(prosody.full_sessions[{:?}])", alice.jid);
        server.lua(&format!("{} {end}", flood(&owner, 3)));
        hears_all(&mut owner, 3);
        assert!(!String::from(&owner.expect("<presence type='unavailable'/>")).contains("333"));
        owner.expect_nothing();
    }

    fn an_error_in_a_handler_costs_one_stanza(prosody: Prosody) {
        let (mut server, owner, mut alice) = gathering(prosody);
        server.tolerate_tracebacks();
        server.lua(&format!(
            "prosody.hosts.localhost.events.add_handler('message/full', function (event)
                assert(event.stanza.attr.to ~= {:?} or event.stanza:get_child_text('body') ~= '2', 'on purpose')
            end, 5) {}",
            alice.jid,
            flood(&owner, 3)
        ));
        ["1", "3"].iter().for_each(|text| _ = alice.hears("Owner", text));
        server.expect_log("on purpose");
    }

    fn a_handler_that_waits_during_a_join_does_not_hold_up_the_joiner_s_other_chats(prosody: Prosody) {
        let (server, mut owner, _alice) = gathering(prosody);
        server.lua("hook('muc-occupant-session-new', function () require 'util.async'.waiter()() end, -5)");
        let mut bob = server.connect("bob");
        bob.send_raw(&format!("<presence to='{ROOM}/Bob'><x xmlns='http://jabber.org/protocol/muc'/></presence>"));
        owner.expect("<presence/>");
        owner.send(&format!("<message to='{}' type='chat'><body>psst</body></message>", bob.jid));
        bob.skip_to("<message><subject/></message>");
        bob.expect("<message type='chat'/>");
    }

    fn a_handler_that_waits_gets_no_stanza_misaddressed(prosody: Prosody) {
        let (server, mut owner, mut alice) = gathering(prosody);
        let mut bob = server.enter("bob", "Bob");
        [&mut owner, &mut alice].into_iter().for_each(|client| _ = client.expect("<presence/>"));
        server.lua(&format!(
            "prosody.hosts.localhost.events.add_handler('message/full', function (event)
                if prosody.go_on or event.stanza.attr.to == {:?} then return end
                local wait
                wait, prosody.go_on = require 'util.async'.waiter()
                wait()
            end, 5) {}",
            owner.jid,
            flood(&owner, 1)
        ));
        eventually("the handler to wait", || server.lua("return prosody.go_on") != "nil");
        // Each asks the room something, and so gets what is left for them.
        [&mut alice, &mut bob].into_iter().for_each(|client| _ = client.room_info());
        server.lua("prosody.go_on()");
        for client in [&mut alice, &mut bob] {
            assert_eq!(client.hears("Owner", "1").attr("to"), Some(&*client.jid));
            client.expect_nothing();
        }
    }
}
