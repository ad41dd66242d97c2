//! Who has voice, and asking for it.

use crate::scene::*;

const PRIORITIES: [&str; 4] = ["math.huge", "1000", "0", "-1000"];

fn forms(moderator: &mut Client) -> usize {
    moderator.drain().iter().filter(|stanza| form_field(stanza, "muc#request_allow").is_some()).count()
}

spec! {
    fn voice_is_noticed_whatever_handlers_do_to_the_presence(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).with("neighbour_meddler"), &[QUEUE]);
        for habit in ["hides_the_actor", "ends_the_event", "waves_through"] {
            for priority in PRIORITIES {
                scene.meddle(habit, "muc-broadcast-presence", priority);
                scene.guest.present("Guest", "<show>chat</show>");
                let held = scene.guest.is_held("a change of status gives no voice");
                scene.owner.accept(&held);

                scene.owner.set_role("Guest", "participant");
                scene.guest.speaks(&format!("beside one that {habit} at {priority}"));
                scene.guest.leave("Guest");
                scene.guest.join("Guest");
            }
        }
    }

    fn voice_ends_at_a_leave_whatever_handlers_do_to_it(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).with("neighbour_meddler"), &[QUEUE]);
        for priority in PRIORITIES {
            scene.meddle("ends_the_event", "muc-occupant-left", priority);
            scene.owner.set_role("Guest", "participant");
            scene.guest.present("Renamed", "");
            scene.guest.speaks("a new nickname keeps it");
            scene.guest.leave("Renamed");
            scene.guest.join("Guest");
            scene.guest.is_held("a leave does not");
        }
    }

    fn an_account_asks_a_room_for_voice_once_a_minute(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[MODERATED]);
        scene.guest.request_voice();
        scene.guest.expect_nothing();
        assert_eq!(forms(&mut scene.owner), 1);

        let id = scene.guest.request_voice();
        scene.guest.expect_error(&id, "wait", "policy-violation");
        scene.guest.leave("Guest");
        let mut phone = scene.server.enter("guest/phone", "Disguise");
        let id = phone.request_voice();
        phone.expect_error(&id, "wait", "policy-violation");
        assert_eq!(forms(&mut scene.owner), 0);

        let mut elsewhere = scene.open_other_room();
        elsewhere.configure(&[MODERATED]);
        let mut tablet = scene.server.enter_at(OTHER_ROOM, "guest/tablet", "Guest");
        tablet.request_voice();
        assert_eq!(forms(&mut elsewhere), 1);
    }

    fn a_crowd_sends_moderators_twenty_forms_and_all_can_be_answered(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[MODERATED]);
        let mut crowd: Vec<_> = (0..25).map(|n| scene.server.enter(&format!("fan{n}"), &format!("Fan{n}"))).collect();
        let start = Instant::now();
        crowd.iter_mut().for_each(|fan| drop(fan.request_voice()));
        let passed = forms(&mut scene.owner);
        Allowance(20, 5.0).was_spent(passed, start);
        let refused: usize = crowd.iter_mut().map(|fan| count(&fan.drain(), &over_the_rate("message"))).sum();
        assert_eq!(passed + refused, crowd.len());

        scene.owner.set_role("Guest", "moderator");
        for fan in &mut crowd {
            let answer = voice_form(&[("muc#jid", &fan.jid), ("muc#request_allow", "1")]);
            scene.guest.emit("message", "", "", &answer);
            fan.speaks("thank you");
        }
    }

    fn a_voice_request_from_outside_is_refused(prosody: Prosody) {
        for module in ["muc_guard", "muc_limits"] {
            let mut scene = Scene::new(prosody.clone().with(module), &[MODERATED]);
            let mut outsider = scene.server.connect("outsider");
            let id = outsider.request_voice();
            assert!(!scene.server.log().contains("traceback"));
            outsider.expect_error(&id, "cancel", "not-acceptable");
            scene.owner.expect_nothing();
        }
    }
}
