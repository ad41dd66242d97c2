//! Messages of type `error` that do not take their sender out of the room.

use crate::scene::*;

fn bounce(client: &mut Client, nick: &str, body: &str) {
    client.emit("message", nick, "type='error'", &format!("<body>{body}</body>{}", error("not-allowed", "no")));
}

spec! {
    fn errors_that_nobody_asked_for_are_dropped_and_cost_nothing(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 2), &[]);
        scene.member.speaks("a room message is no private one");
        scene.quiet();
        for _ in 0..30 {
            bounce(&mut scene.guest, "Member", "an echo");
            bounce(&mut scene.guest, "", "an echo");
        }
        scene.member.expect_nothing();
        scene.guest.expect_nothing();
        scene.guest.has_left(2);
    }

    fn each_private_message_can_bounce_once_and_for_free(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 2), &[]);
        (0..5).for_each(|_| drop(scene.member.whisper("Guest", "<body>psst</body>")));
        for _ in 0..8 {
            bounce(&mut scene.guest, "Member", "psst");
            bounce(&mut scene.guest, "Owner", "psst");
        }
        let bounces = scene.member.drain();
        assert_eq!((bounces.len(), count(&bounces, &format!("<message type='error' from='{ROOM}/Guest'/>"))), (5, 5));
        scene.owner.expect_nothing();
        scene.guest.has_left(2);

        scene.member.whisper("Guest", "<body>and with the bucket empty</body>");
        scene.member.drain();
        bounce(&mut scene.guest, "Member", "and with the bucket empty");
        scene.member.expect("<message type='error'/>");
    }

    fn a_bounce_is_no_way_around_the_size_limits(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[]);
        scene.member.whisper("Guest", "<body>psst</body>");
        scene.guest.emit("message", "Member", "type='error'", &error("not-allowed", &filler(200_000)));
        assert_eq!(scene.member.drain().iter().map(size).find(|&bytes| bytes > 2 * MAX_TEXT + MAX_PAYLOAD), None);
    }

    fn an_error_to_a_free_nickname_raises_none(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_guard"), &[]);
        let mut leaver = scene.admit("leaver", "Leaver");
        leaver.whisper("Guest", "<body>psst</body>");
        leaver.leave("Leaver");
        scene.quiet();
        for client in [&mut scene.guest, &mut scene.member, &mut scene.owner] {
            bounce(client, "Nobody", "an echo");
            bounce(client, "Leaver", "psst");
            client.expect_nothing();
        }
    }

    fn a_join_without_a_nickname_is_malformed(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_guard"), &[]);
        let mut newcomer = scene.server.connect("newcomer");
        for room in ["new@muc.localhost", ROOM] {
            newcomer.room = room.to_owned();
            let id = newcomer.emit("presence", "", "", &format!("<x xmlns='{MUC_NS}'/>"));
            assert!(!scene.server.log().contains("traceback"));
            newcomer.expect_error(&id, "modify", "jid-malformed");
        }
        scene.owner.expect_nothing();
        assert_eq!(scene.server.lua("return room('new@muc.localhost')"), "nil");

        scene.guest.emit("presence", "", "", "<show>away</show>");
        scene.owner.expect(&format!("<presence from='{ROOM}/Guest'><show>away</show></presence>"));
    }
}
