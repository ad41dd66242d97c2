use crate::*;

const MARKER: &str = "<displayed xmlns='urn:xmpp:chat-markers:0' id='a'/>";
const REACTION: &str = "<reactions xmlns='urn:xmpp:reactions:0' id='a'><reaction>👍</reaction></reactions>";

spec! {
    fn by_default_three_events_pass_at_once_and_the_bucket_refills(prosody: Prosody) {
        let server = prosody.with("muc_limits").start();
        let _owner = server.open_room();
        let mut alice = server.connect("alice");
        let join = format!("<presence to='{ROOM}/Alice'><x xmlns='http://jabber.org/protocol/muc'/></presence>");
        let message = |id| format!("<message to='{ROOM}' type='groupchat' id='{id}'><body>{id}</body></message>");
        alice.send(&[join, message("a"), message("b"), message("c")].concat());
        alice.skip_to("<message><subject/></message>");
        alice.hears("Alice", "a");
        alice.hears("Alice", "b");
        alice.expect("<message type='error' id='c'><error type='wait'/><body>c</body></message>");

        std::thread::sleep(std::time::Duration::from_secs(2));
        alice.speaks("refilled");
    }

    fn joins_changes_and_both_kinds_of_message_count(prosody: Prosody) {
        let server = bucket_of(prosody, 5).start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        alice.present("Alicia", "");
        alice.present("Alicia", "<show>away</show>");
        alice.whisper("Owner", "<body>psst</body>");
        has_left(&mut alice, 1);
        owner.drain();

        for id in [alice.present("Ali", ""), alice.present("Alicia", ""), alice.whisper("Owner", "<body>psst</body>")] {
            alice.expect_error(&id, "wait", "policy-violation");
        }
        let mut bob = server.connect("bob");
        let id = bob.try_join("Bob");
        bob.expect(&format!(
            "<presence type='error' id='{id}' from='{ROOM}/Bob'>
                <x xmlns='http://jabber.org/protocol/muc'/><error type='wait'/>
            </presence>"
        ));
        owner.expect_nothing();
    }

    fn leaving_is_free_and_always_possible(prosody: Prosody) {
        let server = bucket_of(prosody, 3).start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        server.enter("bob", "Bob").leave("Bob");
        has_left(&mut alice, 1);
        alice.leave("Alice");
        owner.skip_to(&format!("<presence from='{ROOM}/Alice' type='unavailable'/>"));
    }

    fn a_refused_private_message_bounces_to_the_device_that_sent_it(prosody: Prosody) {
        let server = bucket_of(prosody, 2).start();
        let _owner = server.open_room();
        let mut desk = server.enter("alice/desk", "Alice");
        let mut phone = server.enter("alice/phone", "Alice");
        desk.drain();
        let id = phone.whisper("Owner", "<body>psst</body>");
        phone.expect(&format!("<message type='error' id='{id}' from='{ROOM}/Owner' to='alice@localhost/phone'/>"));
        desk.expect_nothing();
    }

    fn members_admins_and_owners_are_exempt_and_take_nothing(prosody: Prosody) {
        let server = bucket_of(prosody, 2).start();
        let mut owner = server.open_room();
        for affiliation in ["member", "admin", "owner"] {
            owner.set_affiliation("bob@localhost", affiliation);
            let mut bob = server.enter("bob", &"B".repeat(50));
            (0..4).for_each(|_| bob.speaks(&"line\n".repeat(2000)));
            bob.leave(&"B".repeat(50));
        }
        has_left(&mut server.enter("alice", "Alice"), 1);
    }

    fn a_server_admin_who_owns_every_room_is_exempt(prosody: Prosody) {
        let prosody = bucket_of(prosody, 1).global_option("admins", "{ 'root@localhost' }");
        let server = prosody.option("component_admins_as_room_owners", true).start();
        let _owner = server.open_room();
        let mut root = server.enter("root", "Root");
        (0..3).for_each(|_| root.speaks("unlimited"));
    }

    fn each_room_has_a_bucket_of_its_own(prosody: Prosody) {
        let server = bucket_of(prosody, 1).start();
        let mut owner = server.open_room();
        let join = format!("<presence to='other@{MUC}/NICK'><x xmlns='http://jabber.org/protocol/muc'/></presence>");
        owner.send(&join.replace("NICK", "Owner"));
        let mut alice = server.enter("alice", "Alice");
        has_left(&mut alice, 0);
        alice.send(&join.replace("NICK", "Alice"));
        alice.expect(&format!("<presence from='other@{MUC}/Owner'/>"));
    }

    fn messages_without_text_have_their_own_allowance(prosody: Prosody) {
        let server = bucket_of(prosody, 2).start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        owner.drain();
        for _ in 0..10 {
            alice.post(TYPING);
            alice.post(MARKER);
        }
        assert_eq!(owner.drain().len(), 8);
        assert!(alice.drain().iter().all(|stanza| stanza.attr("type") == Some("groupchat")));

        let id = alice.post(REACTION);
        alice.expect_error(&id, "wait", "policy-violation");
        has_left(&mut alice, 1);
    }

    fn errors_are_never_bounced(prosody: Prosody) {
        let server = bucket_of(prosody, 1).start();
        let mut owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        owner.drain();
        let error = |condition| format!(
            "<message to='{ROOM}/Owner' type='error'><body>hi</body>
                <error type='cancel'><{condition} xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error>
            </message>"
        );
        alice.send(&error("not-allowed"));
        alice.expect_nothing();
        owner.expect_nothing();

        alice.send(&error("gone"));
        owner.expect(&format!("<presence from='{ROOM}/Alice' type='unavailable'/>"));
    }

    fn with_joins_only_nothing_else_is_limited(prosody: Prosody) {
        let server = bucket_of(prosody, 1).option("muc_limit_joins_only", true).start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        (0..4).for_each(|_| alice.speaks(&"line\n".repeat(30)));
        alice.present("Alice", "<show>away</show>");
        alice.expect("<presence><show>away</show></presence>");
        let mut bob = server.connect("bob");
        let id = bob.try_join("Bob");
        bob.expect_error(&id, "wait", "policy-violation");
    }

    fn an_event_costs_the_base_cost_and_more_for_each_line_break(prosody: Prosody) {
        let server = bucket_of(prosody, 10).option("muc_limit_base_cost", 2).option("muc_line_count_multiplier", 0.5).start();
        let _owner = server.open_room();
        let mut alice = server.enter("alice", "Alice");
        alice.speaks("1\n2\n3\n4\n5");
        has_left(&mut alice, 2);
    }

    fn addresses_that_only_prosody_accepts_are_limited_like_any_other(prosody: Prosody) {
        let server = bucket_of(prosody, 3).append("VirtualHost 'ab--c.localhost'").start();
        let _owner = server.open_room();
        let mut smiley = server.enter("😀", "Smiley");
        let mut dashes = server.enter("a@ab--c.localhost", "Dashes");
        has_left(&mut smiley, 1);
        has_left(&mut dashes, 0);
    }
}
