//! Who is told that moderation is active, and when.

use crate::scene::*;

/// The `start` and `stop` among some stanzas, in order.
fn actions(stanzas: &[Element]) -> Vec<&'static str> {
    let action = |stanza| ["start", "stop"].into_iter().find(|action| matches(stanza, &presence(action)));
    stanzas.iter().filter_map(action).collect()
}

#[track_caller]
fn told(client: &mut Client, expected: &[&str]) {
    assert_eq!(actions(&client.drain()), expected, "{}", client.jid);
}

spec! {
    fn each_joining_session_of_a_visitor_or_moderator_is_told(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        for (account, nick) in [("new", "New"), ("hag/phone", "Hag"), ("owner/phone", "Owner")] {
            let answer = scene.server.connect(account).join(nick);
            assert_eq!(actions(&answer), ["start"]);
            assert_matches(answer.last().unwrap(), &presence("start"));
        }
        assert!(actions(&scene.server.connect("member/phone").join("Member")).is_empty());
        told(&mut scene.hag, &[]);
        assert_eq!(actions(&scene.hag.join("Hag")), ["start"], "a resync");
    }

    fn moderation_follows_the_last_and_the_first_moderator(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let mut crone = scene.second_moderator();
        scene.owner.leave("Owner");
        told(&mut scene.hag, &[]);
        crone.leave("Crone");
        told(&mut scene.hag, &["stop"]);
        assert!(actions(&scene.server.connect("late").join("Late")).is_empty());
        assert_eq!(actions(&crone.join("Crone")), ["start"]);
        told(&mut scene.hag, &["start"]);
        told(&mut scene.member, &[]);
    }

    fn one_who_takes_such_a_role_later_is_told(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        for (role, expected) in [("visitor", &["start"][..]), ("participant", &[]), ("moderator", &["start"])] {
            scene.owner.set_role("Member", role);
            told(&mut scene.member, expected);
        }
        scene.owner.set_affiliation("member@localhost", "none");
        told(&mut scene.member, &["start"]);
        told(&mut scene.hag, &[]);
    }

    fn a_change_of_role_can_start_and_stop_moderation(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        scene.owner.leave("Owner");
        scene.quiet();
        scene.owner.set_affiliation("member@localhost", "admin");
        told(&mut scene.member, &["start"]);
        told(&mut scene.hag, &["start"]);
        scene.owner.set_affiliation("member@localhost", "none");
        told(&mut scene.member, &["stop"]);
        told(&mut scene.hag, &["stop"]);
    }

    fn nicknames_statuses_eviction_and_reloads_change_nothing(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.option("muc_msg_moderate_grace", 0));
        let id = scene.hold("waiting");
        scene.owner.present("Chair", "");
        scene.owner.present("Chair", "<show>away</show>");
        scene.hag.present("Witch", "");
        scene.server.evict_rooms();
        scene.hag.present("Witch", "<show>away</show>");
        told(&mut scene.owner, &[]);
        told(&mut scene.hag, &[]);
        scene.server.reload_module(MODULE);
        assert_eq!(scene.owner.queue(), [id]);
        scene.owner.leave("Chair");
        assert_eq!(actions(&scene.hag.drain()).last(), Some(&"stop"));
    }

    fn a_visitor_in_an_unmoderated_room_is_not_invited_to_submit(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        scene.owner.set_role("Hag", "visitor");
        told(&mut scene.hag, &[]);
        scene.owner.configure(&[(MODERATED, "1")]);
        told(&mut scene.hag, &["start"]);
        scene.owner.configure(&[(MODERATED, "0")]);
        told(&mut scene.hag, &["stop"]);
        told(&mut scene.owner, &[]);
    }
}
