//! What a joiner is told of those who have not spoken lately.

use crate::*;

/// Joiners are told of one speaker. Alice is left out, Bob is listed, and Carol has joined since.
fn scene(prosody: Prosody) -> (Scene, Client) {
    let mut scene = Scene::new(prosody.option("muc_audience_listed_speakers", 1));
    scene.bob.say("hello");
    [&mut scene.bob, &mut scene.owner, &mut scene.alice].into_iter().for_each(|client| _ = client.drain());
    let mut carol = scene.server.connect("carol");
    assert_eq!(listed(&carol.join("Carol")), ["+Bob", "+Carol", "+Owner"]);
    (scene, carol)
}

spec! {
    fn a_speaker_is_shown_just_to_those_who_lack_them(prosody: Prosody) {
        let (mut scene, mut carol) = scene(prosody);
        scene.alice.say("again");
        scene.alice.drain();
        assert_eq!(heard(&mut carol), ["+Alice", "Alice: again"]);
        assert_eq!(heard(&mut scene.owner), ["Alice: again"]);

        scene.bob.whisper("Carol", "<body>psst</body>");
        scene.bob.drain();
        assert_eq!(heard(&mut carol), ["Bob: psst"]);
    }

    fn a_leave_reaches_just_those_who_knew(prosody: Prosody) {
        let (mut scene, mut carol) = scene(prosody);
        scene.server.evict_rooms();
        scene.server.reload_module(MODULE);
        scene.alice.leave("Alice");
        assert_eq!(heard(&mut scene.owner), ["-Alice"]);
        carol.expect_nothing();
    }

    fn moderators_get_the_whole_list_and_members_are_on_every_list(prosody: Prosody) {
        let (mut scene, mut carol) = scene(prosody);
        let mut phone = scene.server.connect("owner/phone");
        assert_eq!(listed(&phone.join("Phone")), ["+Alice", "+Bob", "+Owner", "+Phone"]);
        scene.owner.set_affiliation("alice@localhost", "member");
        assert_eq!(heard(&mut carol), ["+Phone", "+Alice"]);
        carol.say("hello");
        carol.drain();
        assert_eq!(listed(&scene.server.connect("dave").join("Dave")), ["+Alice", "+Carol", "+Dave", "+Owner", "+Phone"]);
    }

    fn everyone_learns_of_the_left_out_when_the_option_or_the_module_goes(prosody: Prosody) {
        let alice = format!("<presence from='{ROOM}/Alice'/>");
        let (mut first, mut carol) = scene(prosody.clone());
        first.server.reconfigure(|prosody| prosody.option("muc_audience_listed_speakers", 0));
        carol.expect(&alice);

        let (second, mut carol) = scene(prosody);
        second.server.unload_module(MODULE);
        carol.skip_to(&alice);
    }
}
