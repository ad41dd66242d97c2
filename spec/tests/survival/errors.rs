//! An error inside Rust stops the stanza that met it.

use crate::scene::*;

/// Has the filter call Rust with what is no stanza, for as long as the stanza mentions `FORGED` or `broken` is set.
const BREAK_FILTER: &str = "
    local native = package.loaded.muc_guard_native;
    local new_filter = native.filter;
    broken = false;
    function native.filter(features)
        local filter = new_filter(features);
        return function (stanza)
            return filter(not (broken or tostring(stanza):find('FORGED')) and stanza);
        end;
    end";

fn with_broken_filter(prosody: Prosody) -> Scene {
    let mut scene = Scene::new(guarded(prosody).start());
    scene.server.tolerate_tracebacks();
    scene.server.lua(BREAK_FILTER);
    scene.server.reload_module("muc_guard_filter");
    scene.quiet();
    scene
}

spec! {
    fn an_error_in_the_filter_lets_no_forgery_through(prosody: Prosody) {
        let Scene { server, mut owner, mut member, mut stranger } = with_broken_filter(prosody);
        let user = format!("xmlns='{MUC_NS}#user'");
        let attempts = [
            ("message", format!("to='{ROOM}' type='groupchat'"), "<body>hello</body>".to_owned()),
            ("message", format!("to='{ROOM}/Member' type='chat'"), "<body>hello</body>".to_owned()),
            ("message", format!("to='{ROOM}'"), format!("<x {user}><invite to='{}'/></x>", member.jid)),
            ("message", format!("to='{ROOM}'"), format!("<x {user}><decline to='{}'/></x>", member.jid)),
            ("presence", format!("to='{ROOM}/Owner'"), String::new()),
            ("presence", format!("to='{ROOM}/Renamed'"), String::new()),
            ("presence", format!("to='{ROOM}/Owner' type='unavailable'"), String::new()),
        ];
        for (name, attributes, payload) in &attempts {
            owner.send(&format!("<{name} {attributes}>{payload}{FORGERIES}</{name}>"));
        }
        owner.send(&format!("<iq to='{ROOM}/Member' type='set' id='a'><a xmlns='b'>{FORGERIES}</a></iq>"));
        server.connect("newcomer").present("Newcomer", &format!("<x xmlns='{MUC_NS}'/>{FORGERIES}"));
        stranger.post(&format!("<body>to be held</body>{FORGERIES}"));

        member.expect_nothing();
        assert_lacks(&owner.drain_after_timers(), FORGED);
        assert!(server.log().matches("bad argument").count() >= attempts.len() + 3, "each met the error");
        member.speaks("the room goes on");
    }

    fn an_error_in_the_filter_ends_a_message_that_is_being_accepted(prosody: Prosody) {
        let Scene { server, mut owner, mut member, mut stranger } = with_broken_filter(prosody);
        stranger.say("hello");
        let id = pending(&stranger.drain()).remove(0);
        server.lua("broken = true");
        let reply = owner.ask_room("set", &decision(&id, "accept"));

        assert!(mentions(&[reply], "not-allowed"));
        stranger.expect(&format!("<message><x xmlns='{MM}'><action type='error' id='{id}'/></x></message>"));
        member.expect_nothing();
    }
}
