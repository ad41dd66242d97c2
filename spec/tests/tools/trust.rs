use crate::scene::*;

fn role_at_rejoin(eve: &mut Client) -> String {
    eve.leave("Eve");
    let own = eve.join("Eve").into_iter().filter(|stanza| stanza.attr("from") == Some(&format!("{ROOM}/Eve")));
    attribute_in(&own.collect::<Vec<_>>(), "item", "role")
}

spec! {
    fn trust_is_voice_that_outlasts_a_rejoin_until_it_is_taken_away(prosody: Prosody) {
        let Scene { server: _server, mut owner, mut moderator, mut eve } = Scene::new(prosody.with("muc_msg_moderate"));
        owner.configure(&[MODERATED]);
        moderator.is_told("queue on", "unaffiliated");
        assert_eq!(role_at_rejoin(&mut eve), "visitor");

        moderator.is_told("trust Eve", "Trusted:");
        eve.speaks("at once, and past the queue");
        assert_eq!(role_at_rejoin(&mut eve), "participant");
        eve.speaks("again");

        moderator.set_role("Eve", "visitor");
        assert_eq!(role_at_rejoin(&mut eve), "visitor");

        moderator.is_told("trust Eve", "Trusted:");
        moderator.is_told("untrust Eve", "No longer trusted:");
        eve.drain();
        eve.say("held");
        eve.hears("Moderation", "*waits*");

        moderator.is_told("trust Eve", "Trusted:");
        owner.set_affiliation("eve@localhost", "outcast");
        moderator.is_told("", "trusted: 0");
    }
}
