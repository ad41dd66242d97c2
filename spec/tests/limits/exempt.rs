//! `muc_guard_exempt`.

use crate::*;

spec! {
    fn exempt_accounts_and_domains_escape_limits_and_slow_mode_but_not_the_queue(prosody: Prosody) {
        let prosody = bucket_of(prosody, 9).with("muc_guard").option("muc_slow_mode_duration", 600);
        let prosody = prosody.option("muc_guard_exempt", "{ ' BÖT@LocalHost '; 'Bridge.localhost.' }");
        let server = prosody.append("VirtualHost 'bridge.localhost'").start();
        let mut owner = server.open_room();
        let (mut bot, mut alice) = (server.enter("böt", &"B".repeat(60)), server.enter("alice", "Alice"));
        let mut puppet = server.enter("irc@bridge.localhost", "Puppet");
        assert_eq!([&mut bot, &mut puppet, &mut alice].map(|client| burst(client, 20)), [20, 20, 1]);

        bot.drain();
        for _ in 0..15 {
            bot.send(&format!("<iq type='get' id='v' to='{ROOM}/Alice'><query xmlns='jabber:iq:version'/></iq>"));
            let question = alice.skip_to("<iq type='get'/>");
            let [id, from] = ["id", "from"].map(|name| question.attr(name).unwrap());
            alice.send(&format!("<iq type='result' id='{id}' to='{from}'/>"));
            bot.expect("<iq type='result' id='v'/>");
        }

        owner.configure(&[("{urn:x-muc-guard:0}premoderation", "unaffiliated")]);
        bot.say("for review");
        owner.skip_to("<message><held xmlns='urn:x-muc-guard:0'/></message>");
    }

    /// A model of Jitsi's signalling, with the manual's set-up for it.
    fn limiting_only_joins_lets_a_burst_of_jingle_through(prosody: Prosody) {
        let mut server = prosody.with("muc_guard").start();
        let _owner = server.open_room();
        let (mut alice, mut bob) = (server.enter("alice", "Alice"), server.enter("bob", "Bob"));
        let mut arrivals = || {
            let jingle = "<jingle xmlns='urn:xmpp:jingle:1' action='transport-info' sid='call'/>";
            alice.send(&format!("<iq type='set' id='j' to='{ROOM}/Bob'>{jingle}</iq>").repeat(10));
            bob.drain().iter().filter(|stanza| stanza.name() == "iq").count()
        };
        assert!(arrivals() < 10);
        server.reconfigure(|prosody| prosody.option("muc_limit_joins_only", true));
        assert_eq!(arrivals(), 10);
    }

    fn a_list_with_a_bad_address_is_logged_and_exempts_nobody(prosody: Prosody) {
        let prosody = prosody.with("muc_slow_mode").option("muc_slow_mode_duration", 600);
        let mut server = prosody.option("muc_guard_exempt", "{ 'bot@localhost'; '@localhost' }").start();
        server.expect_log(r#"Ignoring muc_guard_exempt = { "bot@localhost", "@localhost (no address)" }: expected a list"#);
        let _owner = server.open_room();
        let mut bot = server.enter("bot", "Bot");
        assert_eq!(burst(&mut bot, 3), 1);
        server.reconfigure(|prosody| prosody.option("muc_guard_exempt", "'bot@localhost'"));
        assert_eq!(burst(&mut bot, 3), 3);
    }
}
