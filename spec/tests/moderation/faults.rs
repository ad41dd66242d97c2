//! Storage that fails, code that fails, and modules that come and go.

use crate::scene::*;

spec! {
    fn while_writes_fail_everyone_gets_an_error_and_nothing_changes(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.storage(Storage::Unreliable));
        let id = scene.hold("stored");
        scene.server.break_storage(STORE, "writes");
        for request in [scene.hag.submit("not stored"), scene.hag.cancel(&id)] {
            scene.hag.expect_error(&request, "wait", "internal-server-error");
        }
        assert_refused(&scene.owner.try_decide(&id, "accept"), "internal-server-error");
        for client in [&mut scene.owner, &mut scene.member, &mut scene.hag] {
            client.expect_nothing();
        }
        assert_eq!(scene.server.log().matches("the disk is on fire").count(), 1);

        scene.server.mend_storage();
        assert_eq!(scene.owner.queue(), std::slice::from_ref(&id));
        scene.owner.decide(&id, "accept");
        scene.member.hears("Hag", "stored");
    }

    fn a_room_that_cannot_be_saved_holds_nothing_yet(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.storage(Storage::Unreliable));
        scene.server.break_storage("^config$", "writes");
        let refused = scene.hag.submit("first");
        scene.hag.expect_error(&refused, "wait", "internal-server-error");
        scene.server.mend_storage();
        scene.hold("first");
    }

    fn a_kick_ends_a_message_at_once_and_erases_it_when_it_can(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.storage(Storage::Unreliable));
        let id = scene.hold("rude");
        scene.server.break_storage(STORE, "writes");
        scene.owner.set_role("Hag", "none");
        scene.hag.expect(&outcome("error", &id));
        scene.server.reload_module(MODULE);
        assert!(scene.owner.queue().is_empty());
        scene.server.mend_storage();
        eventually("the record to go", || stored_keys(&scene.server) == "ids");
    }

    fn a_queue_that_cannot_be_read_is_closed_until_it_can(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody.storage(Storage::Unreliable));
        let id = scene.hold("stored");
        scene.server.break_storage(STORE, "reads");
        scene.server.reload_module(MODULE);
        let refused = scene.hag.say("unreviewed");
        scene.hag.expect_error(&refused, "wait", "internal-server-error");
        assert_refused(&scene.owner.page(""), "internal-server-error");
        scene.member.expect_nothing();
        scene.server.mend_storage();
        eventually("the queue to be read", || ids_of("held", &scene.owner.page("")) == [id.clone()]);
    }

    fn an_error_in_rust_or_in_a_filter_lets_nothing_through(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.server.tolerate_tracebacks();
        let id = scene.hold("held earlier");
        // Rust refuses text that is not UTF-8 with an error: in triage if it is there early, and otherwise in admit.
        let spoil = "event.stanza.attr.spoilt = '\\255'";
        for (fault, priority) in [(spoil, 2000), (spoil, 0), ("error('on purpose')", 0)] {
            scene.server.lua(&format!(
                "local this = {{}}; fault = this;
                hook('muc-occupant-groupchat', function (event) if fault == this then {fault} end end, {priority})"
            ));
            let refused = scene.hag.say("unreviewed");
            scene.hag.expect_error(&refused, "wait", "internal-server-error");
        }
        assert_refused(&scene.owner.try_decide(&id, "accept"), "not-allowed");
        scene.hag.expect(&outcome("error", &id));
        scene.member.expect_nothing();
        assert!(scene.owner.queue().is_empty());
    }

    fn unloading_stops_moderation_and_keeps_the_queue(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let mut other = scene.enter("other", "Other");
        let id = scene.hold("kept");
        let banned = other.submits("banned meanwhile");
        scene.server.evict_rooms();
        scene.server.unload_module(MODULE);
        scene.hag.expect(&presence("stop"));
        scene.member.speaks("the room works without the module");
        scene.owner.set_affiliation("other@localhost", "outcast");

        scene.server.load_module(MODULE);
        scene.hag.skip_to(&presence("start"));
        scene.quiet();
        assert_refused(&scene.owner.try_decide(&banned, "accept"), "item-not-found");
        scene.owner.decide(&id, "accept");
        scene.member.hears("Hag", "kept");
    }

    fn reloads_under_traffic_lose_and_leak_nothing(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody.option("muc_msg_moderate_account_messages", 100));
        let message = format!("<message to='{ROOM}' type='groupchat'><body>unreviewed</body></message>");
        for module in [MODULE, "muc", "muc_guard_filter", MODULE, "muc"] {
            scene.hag.send_raw(&message.repeat(10));
            scene.server.reload_module(module);
        }
        let pending: Vec<_> = scene.hag.drain().iter().flat_map(|stanza| ids_of("action", stanza)).collect();
        assert_eq!(pending.len(), 50);
        assert_eq!(scene.owner.queue(), pending);
        scene.member.expect_nothing();

        scene.server.unload_module("muc");
        scene.server.load_module(MODULE);
        assert_eq!(scene.owner.queue(), pending);
    }
}
