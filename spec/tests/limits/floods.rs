use std::thread;
use std::time::Duration;

use crate::*;

fn spam(messages: usize) -> String {
    format!("<message to='{ROOM}' type='groupchat' id='flood'><body>spam</body></message>").repeat(messages)
}

/// Sends messages all at once, and returns how many bounced.
fn flood(client: &mut Client, messages: usize) -> usize {
    client.send(&spam(messages));
    let bounce = format!(
        "<message type='error' id='flood' from='{ROOM}'>
            <error type='wait'><policy-violation xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/><text xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error>
        </message>"
    );
    client.drain().iter().filter(|stanza| matches(stanza, &bounce)).count()
}

spec! {
    /// The default bucket, at six times the speed. The core tests five minutes of the real one.
    fn one_flooder_cannot_silence_a_room(prosody: Prosody) {
        let server = prosody.with("muc_limits").option("muc_event_rate", 3).option("muc_burst_factor", 1).start();
        let _owner = server.open_room();
        let (mut mallory, mut alice) = (server.enter("mallory", "Mallory"), server.enter("alice", "Alice"));
        for round in 0..5 {
            for _ in 0..20 {
                flood(&mut mallory, 10);
                thread::sleep(Duration::from_millis(35));
            }
            // The bucket must have no time to refill between the flood and her message.
            alice.drain();
            let polite = format!("<message to='{ROOM}' type='groupchat' id='polite'><body>round {round}</body></message>");
            server.send_together(&[(&mallory, &spam(10)), (&alice, &polite)]);
            assert_eq!(alice.skip_to("<message id='polite'/>").attr("type"), Some("groupchat"), "round {round}");
        }
    }

    fn every_stanza_of_a_flood_is_answered_and_few_reach_other_modules(prosody: Prosody) {
        let server = bucket_of(prosody, 2).start();
        server.lua("seen = 0; hook('muc-occupant-groupchat', function () seen = seen + 1 end, 40)");
        let _owner = server.open_room();
        let mut mallory = server.enter("mallory", "Mallory");
        assert_eq!(flood(&mut mallory, 500), 499);
        assert!(server.lua("return seen").parse::<u32>().unwrap() < 100);

        let join = format!("<presence to='{ROOM}/Mallory' id='again'><x xmlns='http://jabber.org/protocol/muc'/></presence>");
        mallory.send(&join.repeat(100));
        (0..100).for_each(|_| _ = mallory.expect_error("again", "wait", "policy-violation"));
        mallory.leave("Mallory");
    }

    fn a_bounce_is_a_stanza_that_other_modules_can_change(prosody: Prosody) {
        let server = bucket_of(prosody, 1).start();
        let _owner = server.open_room();
        let mut mallory = server.enter("mallory", "Mallory");
        server.lua(
            "require 'util.filters'.add_filter(prosody.full_sessions['mallory@localhost/desk'], 'stanzas/out', function (stanza)
                assert(st.is_stanza(stanza))
                stanza.attr.seen = '<&>'
                return stanza.attr.id == 'marked' and stanza:tag('mark', { xmlns = 'spec' }):up() or stanza
            end)",
        );
        let message = |id| format!("<message to='{ROOM}' type='groupchat' id='{id}'><body>spam</body></message>");
        mallory.send(&[message("flood").repeat(50), message("&apos;"), message("marked")].concat());
        mallory.skip_to("<message id='&apos;' seen='&lt;&amp;>'><error type='wait'/></message>");
        mallory.expect("<message id='marked'><error type='wait'/><mark xmlns='spec'/></message>");
    }

    fn a_flooder_who_is_made_a_member_speaks_at_once(prosody: Prosody) {
        let server = bucket_of(prosody, 1).start();
        let mut owner = server.open_room();
        let mut mallory = server.enter("mallory", "Mallory");
        flood(&mut mallory, 30);
        owner.set_affiliation("mallory@localhost", "member");
        mallory.speaks("reformed");
    }

    fn by_option_a_sustained_flood_goes_unanswered(prosody: Prosody) {
        let server = bucket_of(prosody, 1).option("muc_guard_ignore_floods", true).start();
        let _owner = server.open_room();
        let mut mallory = server.enter("mallory", "Mallory");
        assert_eq!(flood(&mut mallory, 200), 19);
        thread::sleep(Duration::from_secs(1));
        is_over_the_rate(&mut mallory);
    }

    fn refusals_are_logged_as_a_summary(prosody: Prosody) {
        let server = bucket_of(prosody, 1).start();
        let _owner = server.open_room();
        flood(&mut server.enter("mallory", "Mallory"), 500);
        server.expect_log("Senders include mallory@localhost in room@muc.localhost");
        assert_eq!(server.log().matches("Refused ").count(), 1);
    }
}
