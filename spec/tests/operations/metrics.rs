use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::*;

const MEMORY: &str = "muc_guard_admin__native_memory_bytes";

/// Our samples, without `prosody_mod_`, quotes, and the times at which counters were made.
fn ours(server: &Server) -> BTreeMap<String, f64> {
    let is_ours = |name: &str| name.starts_with("muc_guard") || FEATURES.iter().any(|module| name.starts_with(module));
    let samples = server.metrics().into_iter().filter_map(|(name, value)| {
        let name = name.strip_prefix("prosody_mod_")?.replace('"', "");
        (is_ours(&name) && !name.contains("_created")).then_some((name, value))
    });
    samples.collect()
}

/// The counters of a component that are not 0, without the label `host`.
fn counts(server: &Server, host: &str) -> BTreeMap<String, f64> {
    let label = format!("host={host}");
    let counters = ours(server).into_iter().filter(|(name, _)| name.contains("_total") && name.contains(&label));
    let unlabelled = |name: String| name.replace(&format!("{label},"), "").replace(&format!("{{{label}}}"), "");
    counters.filter(|&(_, value)| value > 0.0).map(|(name, value)| (unlabelled(name), value)).collect()
}

fn gauge(server: &Server, name: &str) -> f64 {
    ours(server)[&format!("{name}{{host={MUC}}}")]
}

/// Raises every counter by one, in a new room.
fn do_everything(server: &Server, room: &str) -> Vec<Client> {
    let mut owner = server.open_room_at(room);
    let first = version_in(&join_since(&mut owner, "Owner", ""));
    join_since(&mut owner, "Owner", &first);
    owner.set_affiliation("member@localhost", "member");
    join_since(&mut owner, "Owner", &first);

    let [mut alice, mut bob] = ["alice", "bob"].map(|name| server.enter_at(room, name, name));
    join_since(&mut alice, "alice", "");
    alice.try_join(&"a".repeat(24));
    alice.say(&"a".repeat(6000));
    alice.say(&"a\n".repeat(30));
    owner.post("<body>hello</body><x-livechat-terms/>");

    owner.configure(&[(PREMODERATION, "unaffiliated")]);
    let cancelled = hold(&mut bob, "cancelled");
    bob.post(&format!(
        "<x xmlns='http://jabber.org/protocol/muc#msg_moderate'><action type='cancel' id='{cancelled}'/></x>"
    ));
    owner.say(&format!("!accept {}", hold(&mut bob, "accepted")));
    owner.say(&format!("!reject {}", hold(&mut bob, "rejected")));
    owner.configure(&[("muc#roomconfig_slow_mode_duration", "600")]);
    hold(&mut alice, "ends with the setting");
    owner.configure(&[(PREMODERATION, "off")]);
    alice.say("too soon");
    // The seven events of the bucket went on three joins and four held messages.
    bob.present("bob", "<show>away</show>");
    vec![owner, alice, bob]
}

fn every_counter_at(value: f64) -> BTreeMap<String, f64> {
    let labelled = [
        (
            "muc_guard_gate__refusals_total{reason",
            &["rate", "slow_mode", "nick_length", "message_length", "line_count"][..],
        ),
        ("muc_msg_moderate__outcomes_total{outcome", &["accepted", "rejected", "cancelled", "error"]),
        ("muc_affiliations_versioning__answers_total{kind", &["current", "diff", "full", "forbidden"]),
    ];
    let names = labelled.iter().flat_map(|(name, labels)| labels.iter().map(move |label| format!("{name}={label}}}")));
    names.chain(["muc_guard_filter__forgeries_removed_total".to_owned()]).map(|name| (name, value)).collect()
}

fn measured(prosody: Prosody) -> Prosody {
    prosody.with_metrics().global_option("muc_event_rate", 0.001).global_option("muc_burst_factor", 7000)
}

spec! {
    fn counters_count_on_over_reloads_and_for_each_component_apart(prosody: Prosody) {
        let server = and_component(measured(prosody).with("muc_guard"), "muc_guard").start();
        let _clients = do_everything(&server, ROOM);
        assert_eq!(counts(&server, MUC), every_counter_at(1.0));
        assert_eq!(counts(&server, OTHER_MUC), BTreeMap::new());

        for module in FEATURES.iter().chain(&["muc_guard_gate", "muc_guard_filter", "muc"]) {
            server.reload_module(module);
            assert_eq!(counts(&server, MUC), every_counter_at(1.0), "after a reload of {module}");
        }
        let _clients = [do_everything(&server, "second@muc.localhost"), do_everything(&server, OTHER_ROOM)];
        assert_eq!(counts(&server, MUC), every_counter_at(2.0));
        assert_eq!(counts(&server, OTHER_MUC), every_counter_at(1.0));
    }

    fn gauges_follow_the_state_over_reloads(prosody: Prosody) {
        let server = guarded(prosody).with_metrics().option("muc_slow_mode_duration", 600).start();
        let mut owner = server.open_room();
        owner.configure(&[(PREMODERATION, "unaffiliated")]);
        let mut alice = server.enter("alice", "Alice");
        let before = ours(&server)[MEMORY];
        let id = hold(&mut alice, &"a".repeat(5000));

        for _ in 0..2 {
            assert_eq!(gauge(&server, "muc_msg_moderate__queue_messages"), 1.0);
            assert!((5000.0..6000.0).contains(&gauge(&server, "muc_msg_moderate__queue_bytes")));
            assert!(gauge(&server, "muc_guard_gate__entries") >= 1.0);
            assert!(ours(&server)[MEMORY] > before + 5000.0);
            server.reload_module("muc");
            server.lua("assert(modulemanager.reload('*', 'muc_guard_admin'))");
        }
        owner.say(&format!("!reject {id}"));
        assert_eq!(gauge(&server, "muc_msg_moderate__queue_messages"), 0.0);
        assert_eq!(gauge(&server, "muc_msg_moderate__queue_bytes"), 0.0);
    }

    fn any_module_exports_the_memory_once(prosody: Prosody) {
        for module in FEATURES {
            let server = and_component(prosody.clone().with(module).with_metrics(), module).start();
            server.unload_module(module);
            let samples: Vec<_> = server.metrics().into_iter().filter(|(name, _)| name.contains(MEMORY)).collect();
            assert!(matches!(&samples[..], [(name, bytes)] if name.ends_with(MEMORY) && *bytes > 0.0), "{module}: {samples:?}");
        }
    }

    fn the_manual_lists_exactly_these_metrics(prosody: Prosody) {
        let server = measured(prosody).with("muc_guard").start();
        let _clients = do_everything(&server, ROOM);
        let samples = ours(&server);
        let exported: BTreeSet<_> = samples.keys().map(|name| name.split('{').next().unwrap()).collect();
        let manual = fs::read_to_string(project_path("docs/operators/operations.md")).unwrap();
        let first_cells = manual.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
        assert_eq!(first_cells.filter(|name| name.contains("__")).collect::<BTreeSet<_>>(), exported);
    }
}
