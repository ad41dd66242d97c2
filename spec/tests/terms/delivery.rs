use crate::*;

const FIELD: &str = "{urn:x-muc-guard:0}terms";

fn terms(kind: &str, text: &str) -> String {
    format!(
        "<message type='groupchat' from='{ROOM}/Service' id='*'>
            <body>{text}</body>
            <x-livechat-terms type='{kind}'/>
            <delay xmlns='urn:xmpp:delay' stamp='2*Z'/>
            <no-copy xmlns='urn:xmpp:hints'/>
            <no-store xmlns='urn:xmpp:hints'/>
            <no-permanent-store xmlns='urn:xmpp:hints'/>
        </message>"
    )
}

spec! {
    fn each_joining_device_gets_the_global_and_then_the_room_terms(prosody: Prosody) {
        let server = prosody.with("muc_terms").option("muc_terms_global", "'Be <kind> & fair.'").start();
        let mut owner = server.open_room();
        server.lua("room()._data.livechat_muc_terms = 'No spoilers.'");
        let mut devices = ["alice/desk", "alice/phone"].map(|device| server.connect(device));
        for device in &mut devices {
            device.try_join("Alice");
            device.skip_to("<message><subject/></message>");
            for (kind, text) in [("global", "Be &lt;kind> &amp; fair."), ("muc", "No spoilers.")] {
                let message = device.expect(&terms(kind, text));
                assert_eq!(message.attr("to"), Some(device.jid.as_str()));
                assert_eq!(message.children().count(), 6);
            }
        }
        assert!(!devices[0].drain_after_timers().iter().chain(&owner.drain_after_timers()).any(has_terms_markup));
    }

    fn unset_terms_send_nothing(prosody: Prosody) {
        let server = prosody.with("muc_terms").option("muc_terms_global", "' '").start();
        let _owner = server.open_room();
        for stored in ["nil", "''", "42", "{}"] {
            server.lua(&format!("room()._data.livechat_muc_terms = {stored}"));
            assert!(!server.connect("alice").join("Alice").iter().any(has_terms_markup));
        }
    }

    fn owners_edit_the_terms_and_changes_are_broadcast(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        let field = "<field xmlns='jabber:x:data' type='text-multi'><desc>*16384 bytes.</desc></field>";
        assert!(matches(form_field(&owner.room_form(), FIELD).unwrap(), field));

        owner.configure(&[(FIELD, "Rules:\n\n\n1. Be kind")]);
        alice.expect(&terms("muc", "Rules:\n\n\n1. Be kind"));
        alice.drain();

        let unchanged = form_value(&owner.room_form(), FIELD);
        owner.configure(&[(FIELD, &unchanged)]);
        owner.configure(&[]);
        alice.expect_nothing();

        owner.configure(&[(FIELD, "")]);
        assert!(!alice.drain_after_timers().iter().any(has_terms_markup));
        assert_eq!(server.lua("return room()._data.livechat_muc_terms"), "nil");
    }

    fn overlong_terms_fail_the_whole_form(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        owner.configure(&[(FIELD, "Short.")]);
        let reply = owner.try_configure(&[(FIELD, &"x".repeat(16385)), ("muc#roomconfig_roomname", "New")]);
        assert!(matches(&reply, "<iq type='error'><error type='modify'>
            <text xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'>*16385 bytes*16384</text>
        </error></iq>"));
        assert_eq!(server.lua("return room()._data.livechat_muc_terms..(room():get_name() or '')"), "Short.");
    }

    fn other_modules_set_terms_under_either_name(prosody: Prosody) {
        let mut server = prosody.with("muc_peertubelivechat_terms").start();
        let mut owner = server.open_room();
        for name in ["muc_terms", "muc_peertubelivechat_terms"] {
            assert_eq!(server.lua(&format!("return rawget(mod'{name}', 'set_muc_terms')(room(), '{name}')")), "true");
            owner.expect(&terms("muc", name));
            assert_eq!(server.lua(&format!("return rawget(mod'{name}', 'get_muc_terms')(room())")), name);
        }
        server.kill();
        server.boot();
        assert_eq!(server.lua("return mod'muc_terms'.get_muc_terms(room())"), "muc_peertubelivechat_terms");
    }

    fn new_global_terms_reach_evicted_rooms_once(prosody: Prosody) {
        let mut server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        server.evict_rooms();
        server.reconfigure(|prosody| prosody.option("muc_terms_global", "[[\r\n    One.\r\n    Two.\r\n]]"));
        owner.expect(&terms("global", "One.\nTwo."));
        server.reconfigure(|prosody| prosody);
        server.reload_module("muc_terms");
        owner.expect_nothing();
    }

    fn terms_enter_neither_history_nor_the_archive(prosody: Prosody) {
        let server = prosody.with("muc_terms").with("muc_mam").option("muc_log_all_rooms", true).start();
        let mut owner = server.enter("owner", "Owner");
        owner.configure(&[(FIELD, "Old.")]);
        assert!(!owner.expect(&terms("muc", "Old.")).has_child("stanza-id", "urn:xmpp:sid:0"));
        owner.configure(&[(FIELD, "")]);
        owner.speaks("archived");

        let mut alice = server.connect("alice");
        let history = alice.join("Alice");
        alice.ask_room("set", "<query xmlns='urn:xmpp:mam:2'/>");
        for stanzas in [history, alice.drain()] {
            let text: String = stanzas.iter().map(String::from).collect();
            assert!(text.contains("archived") && !text.contains("Old."), "{text}");
        }
    }

    fn the_room_advertises_the_filter(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        assert!(matches(&server.open_room().room_info(), "<iq><query xmlns='http://jabber.org/protocol/disco#info'>
            <feature var='urn:x-muc-guard:0#terms'/>
        </query></iq>"));
    }
}
