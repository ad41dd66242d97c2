use crate::*;

fn slow_room(prosody: Prosody) -> (Server, Client) {
    let server = prosody.with("muc_slow_mode").start();
    let mut owner = server.open_room();
    owner.configure(&[(FIELD, "600")]);
    (server, owner)
}

spec! {
    fn a_second_message_bounces_with_the_duration_and_the_time_left(prosody: Prosody) {
        let (server, mut owner) = slow_room(prosody);
        let (mut alice, mut bob) = (server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        alice.speaks("first");
        owner.drain();
        let id = alice.say("second");
        alice.expect(&format!(
            "<message type='error' id='{id}' from='{ROOM}' to='alice@localhost/desk'>
                <error type='wait'>
                    <policy-violation xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/>
                    <text xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'>*every 600 seconds. Try again in * seconds.</text>
                </error>
            </message>"
        ));
        owner.expect_nothing();
        bob.speaks("my timer is my own");
    }

    fn the_wait_ends_and_a_refusal_does_not_prolong_it(prosody: Prosody) {
        let (server, mut owner) = slow_room(prosody);
        owner.configure(&[(FIELD, "1")]);
        let mut alice = server.enter("alice", "Alice");
        alice.speaks("first");
        eventually("the timer to end", || {
            alice.say("now?");
            alice.receive().attr("type") == Some("groupchat")
        });
    }

    fn an_account_has_one_timer_across_devices_nicknames_and_rejoins(prosody: Prosody) {
        let (server, _owner) = slow_room(prosody);
        let mut desk = server.enter("alice/desk", "Alice");
        desk.speaks("first");
        must_wait(&mut server.enter("alice/phone", "Someone else"));
        desk.present("Alicia", "");
        must_wait(&mut desk);
        desk.leave("Alicia");
        desk.join("Alice");
        must_wait(&mut desk);
    }

    fn any_body_counts_and_nothing_else_does(prosody: Prosody) {
        let (server, _owner) = slow_room(prosody);
        let mut alice = server.enter("alice", "Alice");
        let typing = "<composing xmlns='http://jabber.org/protocol/chatstates'/>";
        alice.post(typing);
        alice.whisper("Owner", "<body>private</body>");
        alice.speaks("first");
        for payload in ["<body/>", "<body/><body xml:lang='en'>hidden</body>", "<body xmlns='jabber:server'>hidden</body>"] {
            let id = alice.post(payload);
            alice.expect_error(&id, "wait", "policy-violation");
        }
        alice.post(typing);
        alice.expect(&format!("<message type='groupchat'>{typing}</message>"));
    }

    fn moderators_admins_and_owners_are_exempt_and_members_are_not(prosody: Prosody) {
        let (server, mut owner) = slow_room(prosody);
        owner.set_affiliation("alice@localhost", "member");
        owner.set_affiliation("bob@localhost", "admin");
        let (mut alice, mut bob) = (server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        alice.speaks("first");
        (0..30).for_each(|_| _ = must_wait(&mut alice));
        owner.set_role("Alice", "moderator");
        owner.set_role("Bob", "participant");
        for client in [&mut alice, &mut bob, &mut owner] {
            client.speaks("one");
            client.speaks("two");
        }
    }

    fn a_poll_vote_is_taken_before_slow_mode_sees_it(prosody: Prosody) {
        let (server, _owner) = slow_room(prosody);
        server.lua(
            "votes = 0
            hook('muc-occupant-groupchat', function (event)
                if event.stanza:get_child_text('body') == '!1' then votes = votes + 1; return true end
            end, 40)",
        );
        let mut alice = server.enter("alice", "Alice");
        alice.say("!1");
        alice.speaks("the vote started no timer");
        (0..5).for_each(|_| _ = must_wait(&mut alice));
        alice.say("!1");
        alice.expect_nothing();
        assert_eq!(server.lua("return votes"), "2");
    }

    fn a_timer_outlives_reloads_and_eviction_and_ends_with_the_module(prosody: Prosody) {
        let (server, _owner) = slow_room(prosody);
        let mut alice = server.enter("alice", "Alice");
        alice.speaks("first");
        server.evict_rooms();
        ["muc_slow_mode", "muc"].iter().for_each(|name| server.reload_module(name));
        alice.expect_nothing();
        must_wait(&mut alice);
        server.unload_module("muc_slow_mode");
        alice.speaks("free");
    }
}
