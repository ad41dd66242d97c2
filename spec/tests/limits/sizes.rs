use crate::*;

#[track_caller]
fn is_too_long(client: &mut Client, id: &str, limit: &str) {
    let text = client.expect_error(id, "modify", "policy-violation");
    assert!(text.ends_with(limit), "{text}");
}

spec! {
    fn twenty_three_lines_pass_and_twenty_four_do_not(prosody: Prosody) {
        let server = bucket_of(prosody, 9).start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        alice.speaks(&["line"; 23].join("\n"));
        for line_break in ["\n", "&#13;", "\u{2028}"] {
            let id = alice.say(&["line"; 24].join(line_break));
            is_too_long(&mut alice, &id, "23 lines");
        }
    }

    fn the_size_is_the_bytes_of_every_body_and_subject(prosody: Prosody) {
        let server = bucket_of(prosody, 2).start();
        let mut owner = server.open_room();
        owner.configure(&[("muc#roomconfig_changesubject", "1")]);
        let mut alice = server.enter("alice", "Alice");
        owner.drain();
        let half = "é".repeat(5664 / 4);
        for payload in [
            format!("<body>{half}{half}!</body>"),
            format!("<body/><body xml:lang='fr'>{half}</body><body xml:lang='de'>{half}!</body>"),
            format!("<body>{half}</body><subject>{half}!</subject>"),
            format!("<subject>{half}{half}!</subject>"),
            format!("<body>{half}<b>{half}!</b></body>"),
        ] {
            for id in [alice.post(&payload), alice.whisper("Owner", &payload)] {
                is_too_long(&mut alice, &id, "5664 bytes");
            }
        }
        owner.expect_nothing();
        alice.speaks(&half.repeat(2));
    }

    fn a_long_nickname_is_refused_at_a_join_and_at_a_change(prosody: Prosody) {
        let server = bucket_of(prosody, 2).start();
        let _owner = server.open_room();
        let mut alice = server.connect("alice");
        let id = alice.try_join(&"é".repeat(24));
        is_too_long(&mut alice, &id, "23 characters");
        alice.join(&"山".repeat(23));
        let id = alice.present(&"a".repeat(24), "");
        is_too_long(&mut alice, &id, "23 characters");
        has_left(&mut alice, 1);
    }

    fn a_long_nickname_already_held_can_still_change_status(prosody: Prosody) {
        let server = bucket_of(prosody, 2).start();
        let mut owner = server.open_room();
        owner.set_affiliation("alice@localhost", "member");
        let nick = "a".repeat(30);
        let mut alice = server.enter("alice", &nick);
        owner.set_affiliation("alice@localhost", "none");
        alice.drain();
        alice.present(&nick, "<show>away</show>");
        alice.expect("<presence><show>away</show></presence>");
    }

    fn a_message_that_costs_more_than_the_bucket_holds_passes_when_it_is_full(prosody: Prosody) {
        let server = bucket_of(prosody, 3).option("muc_line_count_multiplier", 5).start();
        let mut owner = server.open_room();
        owner.set_affiliation("alice@localhost", "member");
        let mut alice = server.enter("alice", "Alice");
        owner.set_affiliation("alice@localhost", "none");
        alice.speaks(&["line"; 23].join("\n"));
        has_left(&mut alice, 0);
    }
}
