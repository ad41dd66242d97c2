//! Setting, discovering and announcing the duration.

use crate::*;

const CHANGED: &str = "<message type='groupchat' from='room@muc.localhost'>
    <x xmlns='http://jabber.org/protocol/muc#user'><status code='104'/></x>
</message>";

fn in_force(client: &mut Client) -> String {
    form_value(&client.room_info(), "muc#roominfo_slow_mode_duration")
}

/// Status 104 arrives once, and disco then shows this duration.
#[track_caller]
fn is_told(client: &mut Client, duration: &str) {
    client.skip_to(CHANGED);
    assert_eq!(in_force(client), duration);
    is_not_told(client);
}

#[track_caller]
fn is_not_told(client: &mut Client) {
    assert!(!client.drain_after_timers().iter().any(|stanza| matches(stanza, CHANGED)));
}

spec! {
    fn the_form_and_disco_have_the_fields_of_the_xep(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").start();
        let mut owner = server.open_room();
        assert!(matches(
            form_field(&owner.room_form(), FIELD).unwrap(),
            "<field xmlns='jabber:x:data' type='text-single' label='Slow mode (seconds)'>
                <desc>*86400*</desc>
                <validate xmlns='http://jabber.org/protocol/xdata-validate' datatype='xs:integer'><range min='0'/></validate>
                <value>0</value>
            </field>",
        ));
        let info = owner.room_info();
        let field = form_field(&info, "muc#roominfo_slow_mode_duration").unwrap();
        assert!(matches(field, "<field xmlns='jabber:x:data' type='text-single'><value>0</value></field>"));
    }

    fn the_field_can_be_moved_in_the_form(prosody: Prosody) {
        let mut server = prosody.with("muc_slow_mode").start();
        let mut owner = server.open_room();
        let mut field_before = || {
            let form = owner.room_form();
            let names: Vec<_> = descendants(&form).iter().filter_map(|field| field.attr("var")).collect();
            names[names.iter().position(|&name| name == FIELD).unwrap() - 1].to_owned()
        };
        assert_eq!(field_before(), "muc#roomconfig_changesubject");
        server.reconfigure(|prosody| prosody.option("slow_mode_duration_form_position", 120));
        assert_eq!(field_before(), "FORM_TYPE");
    }

    fn an_invalid_value_means_zero_and_an_enormous_one_a_day(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").start();
        let mut owner = server.open_room();
        for (value, duration) in [("soon", "0"), ("-1", "0"), ("2.5", "0"), ("0x10", "0"), ("", "0"), ("1e400", "86400")] {
            owner.configure(&[(FIELD, " 20 ")]);
            is_told(&mut owner, "20");
            owner.configure(&[(FIELD, value)]);
            is_told(&mut owner, duration);
            owner.configure(&[(FIELD, value)]);
            is_not_told(&mut owner);
        }
        assert_eq!(server.lua("return room()._data.slow_mode_duration"), "86400");
    }

    fn what_another_module_writes_is_enforced_and_announced(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        server.lua("room()._data.slow_mode_duration = 600");
        is_told(&mut owner, "600");
        alice.speaks("first");
        must_wait(&mut alice);
        for nonsense in ["0/0", "{}", "'never'"] {
            server.lua(&format!("room()._data.slow_mode_duration = {nonsense}"));
            assert_eq!((in_force(&mut owner), form_value(&owner.room_form(), FIELD)), ("0".into(), "0".into()));
        }
        is_told(&mut owner, "0");
        alice.speaks("free");
    }

    fn the_setter_reports_a_bad_value_and_a_failed_save(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").storage(Storage::Unreliable).start();
        let mut owner = server.open_room();
        let set = |value| server.lua(&format!("return select(-1, mod'muc_slow_mode'.set_slow_mode_duration(room(), {value}))"));
        assert_eq!(set("'2 minutes'"), "true");
        assert_eq!(set("-1"), "Expected whole seconds from 0");
        is_told(&mut owner, "120");
        server.break_storage("^config$", "writes");
        assert!(set("nil").starts_with("The setting is in force, but could not be saved"));
        is_told(&mut owner, "0");
    }

    fn the_servers_duration_holds_for_rooms_that_set_none(prosody: Prosody) {
        let mut server = prosody.with("muc_slow_mode").option("muc_slow_mode_duration", "'2 minutes'").start();
        let mut owner = server.open_room();
        assert_eq!(form_value(&owner.room_form(), FIELD), "120");
        owner.configure(&[(FIELD, "120")]);
        server.evict_rooms();
        server.reconfigure(|prosody| prosody.option("muc_slow_mode_duration", 30));
        is_told(&mut owner, "30");

        owner.configure(&[(FIELD, "0")]);
        is_told(&mut owner, "0");
        server.reconfigure(|prosody| prosody.option("muc_slow_mode_duration", 40));
        is_not_told(&mut owner);
    }

    fn no_room_goes_below_the_floor(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").option("muc_slow_mode_min_duration", 300).start();
        let mut owner = server.open_room();
        owner.configure(&[(FIELD, "5")]);
        is_not_told(&mut owner);
        let mut alice = server.enter("alice", "Alice");
        alice.speaks("first");
        assert!(must_wait(&mut alice).contains("every 300 seconds"));
        owner.configure(&[(FIELD, "400")]);
        is_told(&mut owner, "400");
    }

    fn where_rooms_may_not_choose_the_servers_value_holds(prosody: Prosody) {
        let mut server = prosody.with("muc_slow_mode").option("muc_slow_mode_duration", 7).start();
        let mut owner = server.open_room();
        owner.configure(&[(FIELD, "20")]);
        owner.drain();
        server.reconfigure(|prosody| prosody.option("muc_slow_mode_configurable", false));
        is_told(&mut owner, "7");
        assert_eq!(form_field(&owner.room_form(), FIELD), None);
        owner.configure(&[(FIELD, "0")]);
        assert_eq!(in_force(&mut owner), "7");
        assert_eq!(server.lua("return room()._data.slow_mode_duration"), "20");
    }

    fn a_crowd_raises_the_duration_without_flapping(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").option("muc_slow_mode_auto", "{ [3] = '10 min' }").start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        is_not_told(&mut owner);
        let mut bob = server.enter("bob", "Bob");
        is_told(&mut owner, "600");
        alice.speaks("first");
        must_wait(&mut alice);

        bob.leave("Bob");
        bob.join("Bob");
        server.evict_rooms();
        bob.leave("Bob");
        is_not_told(&mut owner);
        alice.leave("Alice");
        is_told(&mut owner, "0");
    }

    fn loading_and_unloading_the_module_are_announced(prosody: Prosody) {
        let server = prosody.option("muc_slow_mode_duration", 9).start();
        let mut owner = server.open_room();
        server.load_module("muc_slow_mode");
        is_told(&mut owner, "9");
        server.unload_module("muc_slow_mode");
        owner.expect(CHANGED);
    }

    fn unloading_muc_loses_no_occupant(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").option("muc_slow_mode_duration", 9).start();
        let mut owner = server.open_room();
        server.unload_module("muc");
        server.load_module("muc_slow_mode");
        owner.speaks("still here");
    }

    fn a_bad_option_is_logged_and_its_default_used(prosody: Prosody) {
        let prosody = prosody.with("muc_slow_mode").option("muc_slow_mode_duration", "'2 moons'");
        let server = prosody.option("muc_slow_mode_min_duration", -3).option("muc_slow_mode_auto", "{ 50, 200 }").start();
        server.expect_log(r#"Ignoring muc_slow_mode_duration = "2 moons": expected seconds, or a period"#);
        server.expect_log("Ignoring muc_slow_mode_min_duration = -3");
        server.expect_log("Ignoring muc_slow_mode_auto = { 50, 200 }");
        assert_eq!(in_force(&mut server.open_room()), "0");
    }
}
