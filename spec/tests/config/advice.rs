//! What `guard check` suggests. Each spec takes the advice, and sees it go.

use super::*;

/// Advice is no complaint, so the check must pass.
#[track_caller]
fn advice(server: &Server) -> Vec<String> {
    let output = server.shell(&CHECK).unwrap();
    assert!(output.ends_with("OK: No complaints about the configuration"), "{output}");
    output.lines().filter_map(|line| line.strip_prefix("Advice: ")).map(str::to_owned).collect()
}

fn with_purges(prosody: Prosody) -> Prosody {
    prosody.with_shell().community_modules().with("muc_guard").with("muc_mam").with("muc_moderation")
}

const NONE: [&str; 0] = [];

spec! {
    fn the_modules_that_purges_need_are_named_where_the_tools_are_loaded(prosody: Prosody) {
        let server = prosody.with_shell().community_modules().with("muc_limits").start();
        assert_eq!(advice(&server), NONE);

        let missing = [
            r#"muc.localhost: Purges and sweeps need an archive. Add "muc_mam" to modules_enabled."#,
            "muc.localhost: Purges and sweeps need the community module muc_moderation. Install it, as with \
            `apt install prosody-modules`, and have \"muc_moderation\" in modules_enabled.",
        ];
        server.load_module("muc_moderator_tools");
        assert_eq!(advice(&server), missing);
        server.load_module("muc_mam");
        assert_eq!(advice(&server), missing[1..]);
        server.load_module("muc_moderation");
        assert_eq!(advice(&server), NONE);
    }

    /// A model of Debian 12's own: today's, without its handler for the current protocol.
    fn an_old_muc_moderation_is_named(prosody: Prosody) {
        let server = with_purges(prosody).start();
        server.lua(
            "local events, name = prosody.hosts['muc.localhost'].events, 'iq-set/bare/urn:xmpp:message-moderate:1:moderate'
            events.remove_handler(name, events.get_handlers(name)[1])",
        );
        assert!(matches!(&advice(&server)[..], [line] if line.contains("This muc_moderation is old.")));
    }

    fn options_that_stop_purges_are_named(prosody: Prosody) {
        let set = |prosody: Prosody, value| prosody.global_option("muc_log_by_default", value).option("muc_occupant_id", value);
        let mut server = set(with_purges(prosody), false).start();
        assert_eq!(advice(&server), [
            "muc.localhost: Purges and sweeps need an archive, and rooms keep none by default. Set muc_log_by_default = true.",
            "muc.localhost: Purges and sweeps need occupant IDs. Set muc_occupant_id = true.",
        ]);
        server.reconfigure(|prosody| set(prosody, true));
        assert_eq!(advice(&server), NONE);
    }

    fn a_busy_archive_in_internal_storage_is_named_even_if_its_room_is_not_in_memory(prosody: Prosody) {
        let mut server = with_purges(prosody).start();
        let mut owner = server.open_room();
        owner.speaks("hello");
        assert_eq!(advice(&server), NONE);

        (0..6).for_each(|_| owner.speaks(&"a".repeat(100_000)));
        server.evict_rooms();
        assert_eq!(advice(&server), [
            "muc.localhost: A room's archive has 0.6 MB in internal storage, and the server waits while each retraction \
            rewrites it. Set storage = { muc_log = \"sql\" }, which starts the archives anew."
        ]);

        server.reconfigure(|prosody| prosody.option("storage", r#"{ muc_log = "sql" }"#));
        server.restart();
        assert_eq!(advice(&server), NONE);
        let mut owner = server.enter("owner", "Owner");
        owner.speaks("again");
        owner.ask_room("set", "<query xmlns='urn:xmpp:mam:2'/>");
        let archived: Vec<_> = owner.drain().iter().map(String::from).collect();
        assert!(matches!(&archived[..], [only] if only.contains("again")), "{archived:#?}");
    }

    fn the_settings_for_big_rooms_are_named_once_the_audience_is_on(prosody: Prosody) {
        let mut server = with_purges(prosody).with_global("smacks").option("muc_guard_preset", "'public'").start();
        assert_eq!(advice(&server), NONE);

        server.reconfigure(|prosody| prosody.option("muc_guard_preset", "'stream'"));
        let settings = [
            "gc = { threshold = 200; speed = 20 } in the global section",
            "smacks_max_unacked_stanzas = 10 in the global section",
            // The harness has that table already.
            "opportunistic_writes = true in the global section's network_settings",
        ];
        assert_eq!(advice(&server), settings.map(|it| format!("Big rooms cost less CPU with {it}. Add it, and restart Prosody.")));

        server.reconfigure(|prosody| {
            prosody
                .global_option("gc", "{ threshold = 200; speed = 20 }")
                .global_option("smacks_max_unacked_stanzas", 10)
                .global_option("network_settings", "{ opportunistic_writes = true }")
        });
        server.restart();
        assert_eq!(advice(&server), NONE);
    }

    fn a_room_of_a_hundred_brings_them_up_too(prosody: Prosody) {
        let server = prosody.with_shell().with("muc_terms").start();
        let _owner = server.open_room();
        let _guests: Vec<_> = (2..100).map(|number| server.enter(&format!("guest{number}"), &format!("Guest{number}"))).collect();
        assert_eq!(advice(&server), NONE);

        let _last = server.enter("last", "Last");
        // This server has no stream management.
        let advice = advice(&server);
        assert!(matches!(&advice[..], [gc, writes] if gc.contains("gc = ") && writes.contains("opportunistic")), "{advice:#?}");
    }
}
