use crate::*;

/// `prosodyctl shell guard COMMAND ROOM ARGUMENTS…`
fn guard(server: &Server, command: &str, arguments: &[&str]) -> Result<String, String> {
    server.shell(&[&["guard", command, ROOM], arguments].concat())
}

#[track_caller]
fn fails(outcome: Result<String, String>, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(error.starts_with("Error: ") && error.contains(cause), "{error}");
}

fn room_that_holds(prosody: Prosody) -> (Server, Client, Client) {
    let server = guarded(prosody).with_shell().start();
    let owner = server.open_room();
    assert_eq!(guard(&server, "set_premoderation", &["unaffiliated"]).unwrap(), "OK: Premoderation: unaffiliated");
    let alice = server.enter("alice", "Alice");
    (server, owner, alice)
}

spec! {
    fn status_shows_every_feature(prosody: Prosody) {
        let (server, mut owner, mut alice) = room_that_holds(prosody.option("muc_slow_mode_duration", 7));
        owner.configure(&[("{urn:x-muc-guard:0}terms", "Be kind.\nNo spam.")]);
        let version = version_in(&join_since(&mut owner, "Owner", ""));
        hold(&mut alice, "hello");
        server.evict_rooms();
        assert_eq!(guard(&server, "status", &[]).unwrap(), format!(
            "Occupants: 2\nLimits: on\nSlow mode: 7 s in force; the room follows the default\n\
            Terms: 17 bytes\n> Be kind.\n> No spam.\nPremoderation: unaffiliated; 1 waiting\n\
            Versioning: version {version}; changes remembered: 0; devices listening: 1\nOK: {ROOM}"
        ));
    }

    fn slow_mode_is_set_announced_and_saved(prosody: Prosody) {
        let mut server = prosody.with("muc_slow_mode").option("muc_slow_mode_duration", 7).with_shell().start();
        let mut owner = server.open_room();
        let set = |server: &Server, arguments: &[&str]| guard(server, "set_slow_mode", arguments);
        assert_eq!(set(&server, &["2 minutes"]).unwrap(), "OK: Slow mode: 120 s in force; the room has its own value");
        owner.expect("<message><x xmlns='http://jabber.org/protocol/muc#user'><status code='104'/></x></message>");

        for (slip, cause) in [("soon", "or a period"), ("2 months", "or a period"), ("1.5", "whole seconds"), ("", "or a period")] {
            fails(set(&server, &[slip]), cause);
        }
        fails(set(&server, &["2", "minutes"]), "Too many arguments");
        fails(set(&server, &[]), "Expected the duration");
        server.kill();
        server.boot();
        assert_eq!(form_value(&server.connect("alice").room_info(), "muc#roominfo_slow_mode_duration"), "120");
        assert_eq!(set(&server, &["0"]).unwrap(), "OK: Slow mode: none in force; the room has its own value");
        assert_eq!(set(&server, &["default"]).unwrap(), "OK: Slow mode: 7 s in force; the room follows the default");
    }

    fn terms_are_set_announced_and_cleared(prosody: Prosody) {
        let server = prosody.with("muc_terms").with_shell().start();
        let mut owner = server.open_room();
        let set = |text: &str| guard(&server, "set_terms", &[text]);
        assert_eq!(set("Be <kind> & \"brief\".\nNo spam.").unwrap(), "OK: The terms are set");
        owner.hears("Service", "Be &lt;kind> &amp; \"brief\".\nNo spam.");
        // Later builds of Prosody close the shell on a command of over 10 kB, whichever it is.
        let long = "x".repeat(20_000);
        let is_closed = |outcome: Result<String, String>| outcome.is_ok_and(|output| output.contains("session closed"));
        if is_closed(server.shell(&["module", "list", &long])) {
            assert!(is_closed(set(&long)));
        } else {
            fails(set(&long), "the limit is 16384");
        }
        fails(guard(&server, "set_terms", &[]), "Expected the text");
        assert_eq!(set("").unwrap(), "OK: The terms are cleared");
        assert_eq!(set("").unwrap(), "OK: The terms are unchanged");
        owner.expect_nothing();
    }

    fn the_queue_is_listed_and_decided(prosody: Prosody) {
        let (server, mut owner, mut alice) = room_that_holds(prosody);
        let long = format!("a{}", "é".repeat(80));
        let (first, second) = (hold(&mut alice, "hello"), hold(&mut alice, &long));

        let list = guard(&server, "queue", &[]).unwrap();
        let lines: Vec<_> = list.lines().collect();
        assert!(lines[0].starts_with(&format!("{first}  20")) && lines[0].ends_with("Z  alice@localhost"), "{list}");
        let cut = format!("> Alice: a{}…", "é".repeat(49));
        assert_eq!([lines[1], lines[3], lines[4]], ["> Alice: hello", &cut, "OK: Messages that wait for review: 2"]);
        let full = guard(&server, "queue", &[&second]).unwrap();
        assert!(full.contains(&format!("> Alice: {long}\n")) && full.contains("<occupant-id"), "{full}");

        assert_eq!(guard(&server, "accept", &[&first]).unwrap(), format!("OK: Message {first} was accepted"));
        owner.skip_to(&format!("<message from='{ROOM}/Alice'><body>hello</body></message>"));
        assert_eq!(guard(&server, "reject", &[&second, "too long"]).unwrap(), format!("OK: Message {second} was rejected"));
        alice.skip_to("<message><x xmlns='http://jabber.org/protocol/muc#msg_moderate'>\
            <action type='rejected'><reason>too long</reason></action></x></message>");

        fails(guard(&server, "accept", &[&second]), "waits");
        fails(guard(&server, "queue", &[&second]), "waits");
        fails(guard(&server, "set_premoderation", &["sometimes"]), "submissions");
    }

    fn users_text_stays_text_in_the_terminal(prosody: Prosody) {
        let (server, _owner, mut alice) = room_that_holds(prosody);
        // XML cannot carry ESC, but it can carry the one-character forms of its sequences.
        let id = hold(&mut alice, "a&#x9B;2J&#x9D;0;title&#x9C;&#x7F;&#x202E;&#13;forged\nforged&#x85;forged&#x2028;forged");
        server.lua(r"room()._data.livechat_muc_terms = 'a\27[2J\7\255\rforged\nforged'");
        for (command, arguments) in [("queue", &[][..]), ("queue", &[id.as_str()]), ("status", &[])] {
            let output = guard(&server, command, arguments).unwrap();
            let is_active = |c: char| c != '\n' && (c.is_control() || matches!(c, '\u{202E}' | '\u{2028}'));
            assert!(!output.contains(is_active), "{output:?}");
            let users_lines: Vec<_> = output.lines().filter(|line| line.contains("forged")).collect();
            assert!(!users_lines.is_empty() && users_lines.iter().all(|line| line.starts_with("> ")), "{output}");
        }
    }

    fn each_component_answers_with_the_modules_that_it_has(prosody: Prosody) {
        let server = and_component(prosody.with("muc_terms"), "muc_slow_mode").with_shell().start();
        let _owners = [server.open_room(), server.open_room_at(OTHER_ROOM)];
        let set = |room: &str| server.shell(&["guard", "set_slow_mode", room, "5"]);
        assert!(set("Room@Other.localhost").unwrap().contains("5 s in force"));
        fails(set(ROOM), "muc_slow_mode is not loaded on muc.localhost");
        assert!(guard(&server, "status", &[]).unwrap().contains("muc_slow_mode is not loaded on muc.localhost\nTerms: none of its own"));

        fails(set("nowhere@other.localhost"), "No such room");
        fails(set("alice@localhost"), "localhost is not a MUC component");
        fails(set("room@unknown.localhost"), "is not a MUC component");
        for address in [OTHER_MUC, "room@other.localhost/nick", "a b@other.localhost"] {
            fails(set(address), "Expected a room's address");
        }
    }

    fn a_module_that_shadows_ours_is_named_and_not_called(prosody: Prosody) {
        let mut prosody = prosody.with("muc_guard").community_modules().with_shell();
        prosody.plugin_paths.reverse();
        let server = prosody.start();
        let _owner = server.open_room();
        assert!(guard(&server, "status", &[]).unwrap().contains("muc_limits on muc.localhost is not muc-guard's own"));
    }

    fn a_shell_that_is_open_gains_the_commands_and_keeps_them_over_reloads(prosody: Prosody) {
        let server = prosody.with_shell().start();
        let _owner = server.open_room();
        let output = server.shell_session(&format!(
            "module:load('muc_guard', '{MUC}')
            guard:set_slow_mode('{ROOM}', 30)
            module:reload('muc', '{MUC}')
            module:reload('muc_guard_admin')
            guard:status('{ROOM}')"
        ));
        assert!(output.contains(&format!("OK: {ROOM}\nOccupants: 1\nLimits: on\nSlow mode: 30 s")), "{output}");
        assert!(guard(&server, "status", &[]).unwrap().starts_with("Occupants: 1"));
    }
}

#[test]
fn help_lists_the_commands_on_13() {
    let server = Prosody::new(Version::V13).with("muc_limits").with_shell().start();
    let help = server.shell(&["help", "guard"]).unwrap();
    assert!(help.contains("guard reject <room> <id> <reason>\n    Discard a held message"), "{help}");
}
