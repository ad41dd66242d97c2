//! Other modules, and what the broadcast leaves behind.

use crate::*;

/// The addresses of all that it might replace.
const FINGERPRINT: &str = "
    local parts = {}
    for _, methods in ipairs { mod('muc').room_mt, st, st.stanza_mt } do
        for name, value in pairs(methods) do
            if type(value) == 'function' then parts[#parts + 1] = name..tostring(value) end
        end
    end
    table.sort(parts)
    return table.concat(parts)";

/// Whether a message from the room is written by our code.
fn is_fast(server: &Server, owner: &mut Client) -> bool {
    server.lua(
        "local own, events = st.clone, prosody.hosts.localhost.events
        local function look() prosody.was_fast = st.clone ~= own; events.remove_handler('message/full', look) end
        events.add_handler('message/full', look, 5)",
    );
    owner.speaks("hello");
    server.lua("return prosody.was_fast") == "true"
}

spec! {
    fn unloading_in_any_order_leaves_every_function_as_it_was(prosody: Prosody) {
        let server = prosody.with("muc_guard_checkpoint").start();
        let mut owner = server.open_room();
        let before = server.lua(FINGERPRINT);
        for [first, second] in [[MODULE, "muc_audience"], ["muc_audience", MODULE]] {
            [MODULE, "muc_audience"].iter().for_each(|module| server.load_module(module));
            [first, second].iter().for_each(|module| server.reload_module(module));
            assert!(is_fast(&server, &mut owner));
            server.unload_module(first);
            owner.speaks("between");
            server.unload_module(second);
            assert_eq!(server.lua(FINGERPRINT), before);
        }
    }

    fn the_option_turns_it_off_and_on_at_a_reload(prosody: Prosody) {
        let mut server = prosody.with(MODULE).option("muc_guard_fast_broadcast", false).start();
        let mut owner = server.open_room();
        assert!(!is_fast(&server, &mut owner));
        server.reconfigure(|prosody| prosody.option("muc_guard_fast_broadcast", true));
        assert!(is_fast(&server, &mut owner));
    }

    fn the_option_and_an_unload_turn_it_off_for_the_answers_to_a_flood_too(prosody: Prosody) {
        let mut server = prosody.with(MODULE).with("muc_limits").option("muc_event_rate", 0.01).start();
        let (_owner, mut alice) = (server.open_room(), server.enter("alice", "Alice"));
        server.lua(&format!(
            "local own = st.clone
            require 'util.filters'.add_filter(prosody.full_sessions[{:?}], 'stanzas/out', function (stanza)
                if stanza.attr.type == 'error' then prosody.was_fast = st.clone ~= own end
                return stanza
            end)",
            alice.jid
        ));
        let mut is_flood_fast = |server: &Server| {
            server.lua("prosody.was_fast = nil");
            alice.send(&format!("<message to='{ROOM}' type='groupchat'><body>hello</body></message>").repeat(100));
            server.lua("return prosody.was_fast")
        };
        assert_eq!(is_flood_fast(&server), "true");
        server.unload_module(MODULE);
        assert_eq!(is_flood_fast(&server), "false");
        server.reconfigure(|prosody| prosody.option("muc_guard_fast_broadcast", false));
        server.load_module(MODULE);
        assert_eq!(is_flood_fast(&server), "false");
    }

    fn an_error_in_a_handler_is_logged_and_leaves_nothing_lent(prosody: Prosody) {
        let mut server = prosody.with(MODULE).start();
        server.tolerate_tracebacks();
        let mut owner = server.open_room();
        let before = server.lua(FINGERPRINT);
        server.lua("prosody.hosts.localhost.events.add_handler('message/full', function () error('on purpose') end, 5)");
        owner.say("hello");
        server.expect_log("on purpose");
        assert_eq!(server.lua(FINGERPRINT), before);
    }

    fn a_method_that_another_module_has_replaced_still_runs(prosody: Prosody) {
        let server = prosody.start();
        let mut owner = server.open_room();
        for (holder, method) in [
            ("mod('muc').room_mt", "broadcast"),
            ("mod('muc').room_mt", "each_occupant"),
            ("room()", "route_to_occupant"),
            ("room()", "route_stanza"),
            ("st.stanza_mt", "top_tag"),
        ] {
            for is_earlier in [true, false] {
                let replace = || {
                    server.lua(&format!(
                        "local inner, own = {holder}.{method}, rawget({holder}, '{method}')
                        {holder}.{method} = function (subject, stanza, ...)
                            prosody.has_run = prosody.has_run or subject.name == 'message' or subject.jid ~= nil
                            return inner(subject, stanza, ...)
                        end
                        function prosody.undo() {holder}.{method} = own end"
                    ))
                };
                is_earlier.then(replace);
                server.load_module(MODULE);
                (!is_earlier).then(replace);
                for is_loaded in [true, false] {
                    server.lua("prosody.has_run = false; room():broadcast(st.message({ from = room().jid }, 'hello'))");
                    owner.expect("<message><body>hello</body></message>");
                    assert_eq!(server.lua("return prosody.has_run"), "true", "{method}");
                    is_loaded.then(|| server.unload_module(MODULE));
                }
                server.lua("prosody.undo()");
            }
        }
    }

    fn a_handler_that_waits_holds_up_nobody_else(prosody: Prosody) {
        let server = prosody.with(MODULE).start();
        let (mut owner, mut alice) = (server.open_room(), server.enter("alice", "Alice"));
        let before = server.lua(FINGERPRINT);
        server.lua(
            "prosody.hosts.localhost.events.add_handler('message/full', function ()
                if prosody.go_on then return end
                local wait
                wait, prosody.go_on = require 'util.async'.waiter()
                wait()
            end, 5)",
        );
        owner.send_raw(&format!("<message to='{ROOM}' type='groupchat'><body>first</body></message>"));
        eventually("the handler to wait", || server.lua("return prosody.go_on") != "nil");
        alice.speaks("second");
        server.lua("prosody.go_on()");
        alice.hears("Owner", "first");
        owner.drain();
        assert_eq!(server.lua(FINGERPRINT), before);
    }
}
