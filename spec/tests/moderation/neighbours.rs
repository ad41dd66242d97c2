//! Beside our other modules, and Debian's.

use crate::scene::*;

spec! {
    fn slow_mode_applies_at_submission_and_not_at_acceptance(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.with("muc_slow_mode").option("muc_msg_moderate_account_bytes", 1000));
        scene.owner.configure(&[("muc#roomconfig_slow_mode_duration", "600")]);
        scene.quiet();
        let too_large = scene.hag.submit(&"x".repeat(1000));
        scene.hag.expect_error(&too_large, "wait", "resource-constraint");
        let id = scene.hold("a refusal started no timer");
        let too_soon = scene.hag.submit("too soon");
        scene.hag.expect_error(&too_soon, "wait", "policy-violation");
        scene.owner.decide(&id, "accept");
        scene.member.hears("Hag", "a refusal started no timer");
    }

    fn limits_apply_at_submission_and_not_at_acceptance(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.server.reconfigure(|prosody| prosody.option("muc_event_rate", 0.01).option("muc_burst_factor", 500));
        scene.server.load_module("muc_limits");
        (0..8).for_each(|_| drop(scene.hag.say("flood")));
        let answers = scene.hag.drain();
        let ids = scene.owner.queue();
        assert!((1..8).contains(&ids.len()));
        assert_eq!(count(&answers, "<message type='error'/>"), 8 - ids.len());
        for id in ids {
            scene.owner.decide(&id, "accept");
            scene.member.hears("Hag", "flood");
        }
    }

    fn forged_terms_reach_neither_moderators_nor_the_room(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        let forgery = "<body>rules</body><x-livechat-terms type='muc'/>";
        scene.hag.post(forgery);
        scene.server.load_module("muc_terms");
        scene.quiet();
        scene.hag.post(forgery);
        scene.owner.say("!queue 1");
        let page = scene.owner.page("");
        scene.owner.queue().iter().for_each(|id| scene.owner.decide(id, "accept"));

        let (shown, heard) = (scene.owner.drain(), scene.member.drain());
        assert_eq!((count(&shown, &held("*")), heard.len()), (2, 2));
        assert!(!shown.iter().chain(&heard).chain([&page]).flat_map(descendants).any(|element| element.name() == "x-livechat-terms"));
    }

    fn a_blocklist_applies_at_submission_and_again_at_acceptance(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.community_modules().with("muc_rtbl").option("muc_rtbl_jid", "'localhost'"));
        let id = scene.hold("before the listing");
        scene.server.lua("mod('muc_rtbl').module:shared('banned_hashes')[require 'util.hashes'.sha256('hag@localhost', true)] = true");
        let refused = scene.hag.submit("after the listing");
        scene.hag.expect_error(&refused, "cancel", "forbidden");
        scene.owner.expect_nothing();

        assert_refused(&scene.owner.try_decide(&id, "accept"), "not-allowed");
        scene.owner.expect(&settled(&id, "outcome='error' cause='refused'"));
        scene.hag.expect(&outcome("error", &id));
        scene.hag.expect_nothing();
        scene.member.expect_nothing();
    }

    fn an_accepted_message_can_be_retracted_by_muc_moderation(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.community_modules().with("muc_mam").with("muc_moderation"));
        let id = scene.hold("a mistake");
        scene.owner.decide(&id, "accept");
        let stanza_id = ids_of("stanza-id", &scene.member.hears("Hag", "a mistake")).remove(0);
        scene.owner.ask_room("set", &format!(
            "<moderate xmlns='urn:xmpp:message-moderate:1' id='{stanza_id}'><retract xmlns='urn:xmpp:message-retract:1'/></moderate>"
        ));
        scene.member.expect(&format!("<message><retract xmlns='urn:xmpp:message-retract:1' id='{stanza_id}'/></message>"));
        assert!(!archive(&scene.server).contains(&"a mistake".to_owned()));
    }
}
