//! What people see and can do under slow mode: reasons, durations as they type them, and retractions.

use crate::*;

const CAPS: &str = "<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='https://dino.im' ver='v'/>";

fn notice(text: &str) -> String {
    format!("<message type='groupchat' from='{ROOM}/Moderation'><body>{text}</body></message>")
}

fn in_dino(server: &Server, account: &str) -> Client {
    let mut client = server.enter(account, account);
    client.present(account, CAPS);
    client
}

spec! {
    fn a_person_is_told_why_but_a_flood_and_a_program_are_not(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").option("muc_slow_mode_duration", 600).start();
        let _owner = server.open_room();
        let (mut alice, mut flooder) = (in_dino(&server, "alice"), in_dino(&server, "flooder"));
        let mut bot = server.enter("bot", "bot");
        for client in [&mut alice, &mut flooder, &mut bot] {
            client.speaks("first");
        }
        flooder.send(&format!("<message to='{ROOM}' type='groupchat'><body>spam</body></message>").repeat(40));
        must_wait(&mut bot);
        let reason = must_wait(&mut alice);
        alice.expect(&notice(&reason));
        assert!(!flooder.drain_after_timers().iter().any(|stanza| matches(stanza, &notice("*"))));
        bot.expect_nothing();
    }

    fn limits_alone_are_explained_too_and_never_in_an_occupants_name(prosody: Prosody) {
        let server = prosody.with("muc_limits").option("muc_event_rate", 1000).option("muc_max_char_count", 5).start();
        let _owner = server.open_room();
        let mut alice = in_dino(&server, "alice");
        alice.say("too long");
        alice.skip_to(&notice("Your message is too long*"));
        let _namesake = server.enter("namesake", "Moderation");
        alice.say("too long");
        alice.skip_to(&format!("<message type='groupchat' from='{ROOM}'><body>Your message is too long*</body></message>"));
    }

    fn the_form_reads_periods_and_says_what_it_could_not_read(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").start();
        let mut owner = server.open_room();
        for (typed, seconds) in [("2m", "120"), ("1h 30m", "5400"), ("45 s", "45"), ("", "0"), ("2 moons", "0")] {
            owner.configure(&[(FIELD, typed)]);
            assert_eq!(form_value(&owner.room_form(), FIELD), seconds);
            let is_told = owner.drain().iter().any(|stanza| matches(stanza, &notice(&format!("*now 0*\n> {typed}*"))));
            assert_eq!(is_told, typed == "2 moons");
        }
        let mut absent = server.connect("owner/elsewhere");
        absent.configure(&[(FIELD, "soon")]);
        absent.expect(&format!("<message from='{ROOM}'><body>*> soon*</body></message>"));
    }

    fn a_message_can_be_retracted_at_once_but_only_once_and_with_no_text(prosody: Prosody) {
        let server = prosody.with("muc_slow_mode").option("muc_slow_mode_duration", 600).start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        alice.speaks("regrettable");
        owner.drain();
        let retraction = "<retract xmlns='urn:xmpp:message-retract:1' id='a1'>spam</retract><body>spam</body>
            <x xmlns='jabber:x:oob'><url>https://spam.example/</url></x>";
        let id = alice.post(retraction);
        let relayed = owner.expect(&format!(
            "<message from='{ROOM}/Alice' id='{id}'><retract xmlns='urn:xmpp:message-retract:1' id='a1'/>
                <body>/me retracted a message</body><occupant-id xmlns='urn:xmpp:occupant-id:0'/></message>"
        ));
        assert!(!String::from(&relayed).contains("spam"));

        must_wait(&mut alice);
        let id = alice.post(retraction);
        alice.expect_error(&id, "wait", "policy-violation");
        owner.expect_nothing();
    }
}
