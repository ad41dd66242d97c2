//! Account scope: when it applies, allowances, the ceiling, and changes of status.

use crate::*;

/// Two guests, of whom the first has used up an allowance, can both speak at once.
fn is_account_scope(server: &Server, room: &str) -> bool {
    let mut owner = server.open_room_at(room);
    owner.configure(&[("{urn:x-muc-guard:0}event_rate", "0.001")]);
    let mut alice = server.enter_at(room, "alice", "Alice");
    burst(&mut alice, 2);
    let mut bob = server.connect("bob");
    bob.room = room.to_owned();
    bob.try_join("Bob");
    burst(&mut bob, 1) == 1
}

spec! {
    fn the_scope_follows_the_modules_and_the_rate_unless_it_is_named(prosody: Prosody) {
        let mut server = prosody.with("muc_limits").start();
        assert!(!is_account_scope(&server, "alone@muc.localhost"));
        server.load_module("muc_guard");
        assert!(is_account_scope(&server, "guarded@muc.localhost"));
        server.reload_module("muc");
        assert!(is_account_scope(&server, "reloaded@muc.localhost"));
        server.reconfigure(|prosody| prosody.global_option("muc_event_rate", 0.5));
        assert!(!is_account_scope(&server, "rated@muc.localhost"));
        server.reconfigure(|prosody| prosody.option("muc_limit_scope", "'account'"));
        assert!(is_account_scope(&server, "named@muc.localhost"));
    }

    fn under_the_guard_a_nickname_has_48_characters(prosody: Prosody) {
        let server = prosody.with("muc_limits").with("muc_guard").start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", &"山".repeat(48));
        let id = alice.present(&"я".repeat(49), "");
        assert!(alice.expect_error(&id, "modify", "policy-violation").ends_with("48 characters"));
        let id = alice.present(&format!("x{}", "\u{301}".repeat(200)), "");
        assert!(alice.expect_error(&id, "modify", "policy-violation").ends_with("384 bytes"));
    }

    fn nothing_else_takes_from_an_accounts_allowance_for_text(prosody: Prosody) {
        let server = allowances_of(prosody, 3).start();
        let _owner = server.open_room();
        let (mut alice, mut bob) = (server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        for round in 0..13 {
            alice.post(TYPING);
            alice.whisper("Owner", "<body>psst</body>");
            alice.present("Alice", &format!("<status>{round}</status>"));
            alice.try_join("Alice");
        }
        assert_eq!(burst(&mut alice, 4), 3);
        let id = alice.say("one too many");
        assert!(alice.expect_error(&id, "wait", "policy-violation").starts_with("You are sending too fast"));
        let id = alice.try_join("Alice");
        alice.expect_error(&id, "wait", "policy-violation");
        assert_eq!(burst(&mut bob, 4), 3);
    }

    fn at_the_ceiling_chat_states_go_first_and_then_whoever_has_said_most(prosody: Prosody) {
        let server = allowances_of(prosody, 500).option("muc_room_event_ceiling", 2).start();
        let mut owner = server.open_room();
        let (mut mallory, mut alice) = (server.enter("mallory", "Mallory"), server.enter("alice", "Alice"));
        owner.drain();
        let message = |payload| format!("<message to='{ROOM}' type='groupchat' id='a'>{payload}</message>");
        mallory.send(&[message("<body>spam</body>").repeat(15), message(TYPING)].concat());
        let heard = owner.drain();
        assert!((1..15).contains(&heard.len()) && heard.iter().all(|stanza| matches(stanza, "<message><body/></message>")));
        assert!(mallory.drain().iter().any(|stanza| String::from(stanza).contains("overactive")));
        alice.say("still heard");
        alice.skip_to("<message type='groupchat'><body>still heard</body></message>");
    }

    /// Each broadcast takes longer than the ceiling takes to regain it, as in a very large room.
    fn a_room_cannot_hold_up_the_process_with_slow_broadcasts(prosody: Prosody) {
        let server = allowances_of(prosody, 5000).option("muc_room_event_ceiling", 1000).start();
        let mut owner = server.open_room();
        let mut mallory = server.enter("mallory", "Mallory");
        server.lua("hook('muc-broadcast-message', function () require 'socket'.sleep(0.1) end)");
        assert!((1..20).contains(&burst(&mut mallory, 20)));
        let id = owner.say("an owner is not held back");
        assert!(owner.drain().iter().any(|stanza| stanza.attr("id") == Some(&id)));
        eventually("the strain to ease", || mallory.drain_after_timers().is_empty() && burst(&mut mallory, 1) == 1);
    }

    fn changes_of_status_are_merged_and_the_last_arrives(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let mut owner = server.open_room();
        let (mut alice, mut bob) = (server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        let changes = |nick| (1..=30).map(|n| format!("<presence to='{ROOM}/{nick}'><status>{n}</status></presence>")).collect::<String>();
        bob.send(&changes("Bob"));
        owner.set_role("Bob", "none");
        owner.drain();
        bob.drain();

        alice.send(&changes("Alice"));
        alice.speaks("meanwhile");
        let last = format!("<presence from='{ROOM}/Alice'><status>30</status></presence>");
        assert!(std::iter::repeat_with(|| owner.receive()).take_while(|stanza| !matches(stanza, &last)).count() < 10);
        assert!(alice.drain().iter().all(|stanza| stanza.attr("type") != Some("error")));
        bob.expect_nothing();
    }

    fn a_status_that_waits_does_not_undo_a_change_of_nickname(prosody: Prosody) {
        let server = allowances_of(prosody, 1).start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        alice.present("Alice", "<status>first</status>");
        alice.present("Alice", "<status>stale</status>");
        alice.present("Alicia", "<status>fresh</status>");
        owner.skip_to(&format!("<presence from='{ROOM}/Alicia'><status>fresh</status></presence>"));
        // This gives the room all that still waits.
        server.unload_module("muc_guard_checkpoint");
        owner.expect_nothing();
    }
}
