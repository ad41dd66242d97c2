//! The ways a message ends with no decision.

use crate::scene::*;

/// The author gets one `error`, the moderator learns the cause, and nothing stays in storage.
#[track_caller]
fn has_ended(scene: &mut Scene, id: &str, cause: &str) {
    scene.owner.skip_to(&settled(id, &format!("outcome='error' cause='{cause}'")));
    assert_eq!(count(&scene.hag.drain(), &outcome("error", id)), 1);
    assert_eq!(stored_keys(&scene.server), "ids");
}

spec! {
    fn on_expiry(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.option("muc_msg_moderate_expiry", "'1 second'"));
        let id = scene.hold("forgotten");
        scene.server.evict_rooms();
        has_ended(&mut scene, &id, "expired");
    }

    fn on_a_kick_and_only_for_the_one_kicked(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let mut other = scene.enter("other", "Other");
        let id = scene.hold("rude");
        let kept = other.submits("polite");
        scene.owner.set_role("Hag", "none");
        assert_eq!(scene.owner.queue(), std::slice::from_ref(&kept));
        other.cancel(&kept);
        has_ended(&mut scene, &id, "removed");
    }

    fn on_a_ban_of_the_author_present_or_not_or_of_their_domain(prosody: Prosody) {
        let prosody = prosody.append("VirtualHost 'far.localhost'");
        let mut scene = Scene::submissions(prosody);
        scene.hag.leave("Hag");
        scene.hag = scene.server.connect("hag@far.localhost");
        for (banned, leaves) in [("hag@far.localhost", false), ("hag@far.localhost", true), ("far.localhost", true)] {
            scene.hag.join("Hag");
            scene.quiet();
            let id = scene.hold("rude");
            if leaves {
                scene.hag.leave("Hag");
            }
            scene.owner.set_affiliation(banned, "outcast");
            has_ended(&mut scene, &id, "removed");
            scene.owner.set_affiliation(banned, "none");
        }
    }

    fn when_the_room_becomes_members_only(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("let me in");
        scene.owner.configure(&[("muc#roomconfig_membersonly", "1")]);
        has_ended(&mut scene, &id, "removed");
    }

    fn when_the_setting_goes_off(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let ids = [scene.hold("one"), scene.hold("two")];
        scene.owner.configure(&[(SETTING, "unaffiliated")]);
        assert_eq!(scene.owner.queue(), ids);
        scene.owner.configure(&[(SETTING, "off")]);
        has_ended(&mut scene, &ids[1], "disabled");
    }

    fn when_the_room_is_destroyed(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("last words");
        scene.owner.destroy_room();
        has_ended(&mut scene, &id, "destroyed");
    }

    fn when_a_temporary_room_empties(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("last words");
        scene.owner.configure(&[("muc#roomconfig_persistentroom", "0")]);
        scene.hag.leave("Hag");
        scene.member.leave("Member");
        scene.owner.leave("Owner");
        scene.hag.expect(&outcome("error", &id));
        assert_eq!(stored_keys(&scene.server), "ids");
    }

    fn not_while_a_moderator_may_still_return(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("patient");
        scene.owner.leave("Owner");
        scene.owner.join("Owner");
        // Had the return not stopped the clock, this would end it at once.
        scene.server.reconfigure(|prosody| prosody.option("muc_msg_moderate_grace", 0));
        assert_eq!(scene.owner.queue(), [id]);
    }

    fn after_a_restart_that_no_moderator_follows(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("patient");
        scene.server.restart();
        let mut hag = scene.server.enter("hag/new", "Hag");
        assert_eq!(stored_keys(&scene.server), format!("{id} ids"));
        scene.server.reconfigure(|prosody| prosody.option("muc_msg_moderate_grace", 1));
        hag.expect(&outcome("error", &id));
        assert_eq!(stored_keys(&scene.server), "ids");
    }

    fn a_new_room_at_the_same_address_inherits_nothing(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.option("muc_msg_moderate_default", "'submissions'"));
        scene.hold("secret");
        scene.owner.configure(&[("muc#roomconfig_persistentroom", "0")]);
        scene.server.kill();
        scene.server.boot();
        let mut squatter = scene.server.connect("squatter");
        assert!(!mentions(&squatter.join("Squatter"), "secret"));
        assert!(squatter.queue().is_empty());
        assert_eq!(stored_keys(&scene.server), "ids");
    }
}
