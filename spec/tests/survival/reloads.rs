use crate::scene::*;
use crate::siege::{LURKER, Siege};
use crate::unattended::*;

const LIMITS: &str = "muc_limits";
const SLOW: &str = "muc_slow_mode";
const TERMS: &str = "muc_terms";
const VERSIONING: &str = "muc_affiliations_versioning";
const QUEUE: &str = "muc_msg_moderate";
const TOOLS: &str = "muc_moderator_tools";
const SHIELD: &str = "muc_shield";
const AUDIENCE: &str = "muc_audience";
const BROADCAST: &str = "muc_guard_broadcast";
const FEATURES: [&str; 9] = [LIMITS, SLOW, TERMS, VERSIONING, QUEUE, TOOLS, SHIELD, AUDIENCE, BROADCAST];

/// A room with no moderator in it, for the features that would hide the others' work.
const FORT: &str = "fort@muc.localhost";

/// Each module, and the features that go when it is unloaded.
const MODULES: [(&str, &[&str]); 14] = [
    (LIMITS, &[LIMITS]),
    (SLOW, &[SLOW]),
    (TERMS, &[TERMS]),
    (VERSIONING, &[VERSIONING]),
    (QUEUE, &[QUEUE]),
    (TOOLS, &[TOOLS]),
    (SHIELD, &[SHIELD]),
    (AUDIENCE, &[AUDIENCE]),
    (BROADCAST, &[BROADCAST]),
    ("muc_guard_gate", &[LIMITS, SLOW]),
    ("muc_guard_checkpoint", &[LIMITS, SLOW, QUEUE, TOOLS, SHIELD, AUDIENCE]),
    ("muc_guard_filter", &[LIMITS, SLOW, TERMS, VERSIONING, QUEUE, TOOLS, SHIELD, AUDIENCE]),
    ("muc_guard", &[]),
    ("muc", &FEATURES),
];

/// The same for an [`Unattended`] room.
const UNATTENDED_MODULES: [(&str, &[&str]); 12] = [
    (SPAM_FILTER, &[SPAM_FILTER]),
    (LINKS, &[LINKS]),
    (WORDS, &[WORDS]),
    (REPORTS, &[REPORTS]),
    (MODERATORS_ROOM, &[MODERATORS_ROOM]),
    (QUEUE, &[]),
    (TOOLS, &[REPORTS, MODERATORS_ROOM]),
    ("muc_guard_checkpoint", &UNATTENDED_FEATURES),
    ("muc_guard_filter", &UNATTENDED_FEATURES),
    ("muc_guard_runtime", &UNATTENDED_FEATURES),
    ("muc_guard", &[]),
    ("muc", &UNATTENDED_FEATURES),
];

/// Nothing on the wire shows the broadcast, so this looks for the functions that it lends. It sends nothing.
const IS_BROADCAST_FAST: &str = "
    local own, is_lent = st.clone, false;
    room():broadcast(st.message(), function () is_lent = st.clone ~= own; end);
    return is_lent";

/// Sends messages and forgeries without waiting, so that they are under way during what follows. Returns the bodies.
fn chatter(client: &mut Client, topic: &str) -> Vec<String> {
    let bodies: Vec<_> = (0..5).map(|number| format!("{topic} {number}")).collect();
    for body in &bodies {
        client.send_raw(&format!("<message to='{ROOM}' type='groupchat'><body>{body}</body>{FORGERIES}</message>"));
    }
    bodies
}

fn with_fort(prosody: Prosody) -> Scene {
    let server = guarded(prosody).start();
    let mut owner = server.open_room_at(FORT);
    owner.configure(&[(SHIELD_MODE, "on"), (THRESHOLD, "1")]);
    owner.commands("timeout eve@localhost 1h", "Timed out");
    owner.leave("Owner");
    Scene::new(server)
}

/// Tries each feature with a new account, and returns those that act.
fn features_at_work(scene: &mut Scene, account: &str) -> Vec<&'static str> {
    scene.owner.drain();
    scene.owner.present("Owner", &join_since(""));
    let is_versioned = mentions(&scene.owner.drain(), "until=");

    let mut guest = scene.server.connect(account);
    let has_terms = mentions(&guest.join(account), "Be kind.");
    scene.owner.post("<body>forgery</body><x-livechat-terms type='FORGED'/>");
    assert_eq!(mentions(&guest.drain(), FORGED), !has_terms);
    guest.say("first");
    let is_held = said_by(account, &guest.drain()).is_empty();
    guest.say("second");
    let is_slowed = mentions(&guest.drain(), "Slow mode allows");
    guest.try_join(&format!("{account} with a nickname too long"));
    let is_limited = mentions(&guest.drain(), "nickname is too long");

    let mut eve = scene.server.enter_at(FORT, &format!("eve/{account}"), "Guest 1");
    guest.room = FORT.to_owned();
    guest.join(account);
    let is_hidden = !mentions(&eve.drain(), &format!("{FORT}/{account}"));
    guest.say("new here");
    let is_shielded = mentions(&guest.drain(), "newcomers can only read");
    eve.say("still here");
    let is_timed_out = mentions(&eve.drain(), "timed you out");
    let is_fast = scene.server.lua(IS_BROADCAST_FAST) == "true";

    let at_work =
        [is_limited, is_slowed, has_terms, is_versioned, is_held, is_timed_out, is_shielded, is_hidden, is_fast];
    FEATURES.into_iter().zip(at_work).filter_map(|(name, is_at_work)| is_at_work.then_some(name)).collect()
}

spec! {
    fn reloads_under_traffic_lose_nothing_and_let_nothing_through(prosody: Prosody) {
        let Scene { server, mut owner, mut member, mut stranger } = Scene::new(guarded(prosody).start());
        owner.present("Owner", &join_since(""));
        let first_version = values(&owner.drain(), &format!("<mav xmlns='{MAV}'/>"), "until").remove(0);

        let (mut spoken, mut submitted) = (Vec::new(), Vec::new());
        for (module, _) in MODULES {
            for moment in ["before", "after"] {
                spoken.extend(chatter(&mut member, &format!("{moment} {module}")));
                submitted.extend(chatter(&mut stranger, &format!("unreviewed {moment} {module}")));
                if moment == "before" {
                    server.reload_module(module);
                }
            }
            owner.set_affiliation(&format!("{module}@localhost"), "member");
        }

        let held = pending(&stranger.drain());
        let heard = member.drain();
        assert_eq!(said_by("Member", &heard), spoken);
        assert_lacks(&heard, "unreviewed");
        assert_lacks(&heard, FORGED);

        let seen = owner.drain();
        assert_lacks(&seen, FORGED);
        let [since, until] = ["since", "until"].map(|end| values(&seen, &format!("<mav xmlns='{MAV}'/>"), end));
        assert_eq!((since.len(), &since[0], &since[1..]), (MODULES.len(), &first_version, &until[..until.len() - 1]));

        for id in &held {
            owner.ask_room("set", &decision(id, "accept"));
        }
        let heard = member.drain();
        assert_eq!(said_by("Stranger", &heard), submitted);
        assert_lacks(&heard, FORGED);
    }

    fn each_feature_is_at_work_after_each_reload(prosody: Prosody) {
        let mut scene = with_fort(prosody);
        scene.owner.configure(&[(SLOW_MODE, "600")]);
        scene.member.speaks("starts the timer");
        for (round, (module, _)) in MODULES.iter().enumerate() {
            scene.server.reload_module(module);
            assert_eq!(features_at_work(&mut scene, &format!("guest{round}")), FEATURES, "{module}");
            scene.member.drain();
            scene.member.say("too soon");
            assert!(mentions(&scene.member.drain(), "Slow mode allows"), "{module}");
        }
    }

    fn a_raised_shield_holds_over_each_reload_and_eviction(prosody: Prosody) {
        for mode in ["on", "auto"] {
            let mut siege = Siege::new(prosody.clone(), mode);
            let _lurker = guest(&siege.server, LURKER);
            for (module, _) in MODULES {
                siege.server.reload_module(module);
                siege.holds(&format!("after {module}"));
                siege.server.evict_rooms();
                siege.server.reload_module(module);
                siege.holds(&format!("evicted before {module}"));
            }
            assert_eq!(siege.server.log().matches("The shield is").count(), 1, "{mode}");
            siege.accept_the_question();
        }
    }

    fn what_a_room_knows_of_people_outlasts_each_unloading(prosody: Prosody) {
        let mut siege = Siege::new(prosody, "on");
        for (module, _) in MODULES.into_iter().filter(|&(module, _)| module != "muc") {
            siege.server.unload_module(module);
            siege.server.load_module("muc_guard");
            siege.holds(&format!("after {module}"));
        }
        for (number, module) in UNATTENDED_FEATURES.into_iter().enumerate() {
            siege.server.unload_module(module);
            siege.holds(&format!("without feature {number}"));
        }
        siege.accept_the_question();
    }

    fn unloading_under_traffic_stops_only_what_depends_on_the_module(prosody: Prosody) {
        let mut scene = with_fort(prosody);
        scene.stranger.say("waits through it all");
        let held = pending(&scene.stranger.drain());
        scene.owner.configure(&[(SLOW_MODE, "600")]);

        for (round, (module, gone)) in MODULES.into_iter().enumerate() {
            scene.quiet();
            chatter(&mut scene.member, "refused");
            let spoken = chatter(&mut scene.owner, module);
            scene.server.unload_module(module);
            if module == "muc" {
                scene.server.load_module("muc");
            } else {
                assert_eq!(said_by("Owner", &scene.owner.drain()), spoken);
            }
            scene.quiet();
            let left: Vec<_> = FEATURES.into_iter().filter(|name| !gone.contains(name)).collect();
            assert_eq!(features_at_work(&mut scene, &format!("without{round}")), left, "without {module}");

            scene.server.load_module("muc_guard");
            assert_eq!(features_at_work(&mut scene, &format!("with{round}")), FEATURES, "after {module}");
        }
        scene.quiet();
        scene.owner.ask_room("set", &decision(&held[0], "accept"));
        scene.member.hears("Stranger", "waits through it all");
    }

    fn an_unattended_room_holds_over_each_reload_and_eviction(prosody: Prosody) {
        let mut scene = Unattended::new(unattended(prosody).start());
        let (mut reader, mut nina) = (guest(&scene.server, "Reader"), guest(&scene.server, "Nina"));
        for (module, _) in UNATTENDED_MODULES {
            chatter(&mut nina, BLOCKED);
            let spoken = chatter(&mut nina, module);
            scene.server.reload_module(module);
            nina.drain();
            let heard = reader.drain();
            assert_eq!(said_by("Nina", &heard), spoken);
            assert_lacks(&heard, FORGED);
            scene.holds(&format!("after {module}"));
        }
        for module in UNATTENDED_FEATURES {
            scene.server.evict_rooms();
            scene.server.reload_module(module);
            scene.holds(&format!("evicted before {module}"));
        }
    }

    fn what_an_unattended_room_knows_outlasts_each_unloading(prosody: Prosody) {
        let mut scene = Unattended::new(unattended(prosody).start());
        for (module, gone) in UNATTENDED_MODULES.into_iter().filter(|&(module, _)| module != "muc") {
            scene.server.unload_module(module);
            let left: Vec<_> = UNATTENDED_FEATURES.into_iter().filter(|name| !gone.contains(name)).collect();
            assert_eq!(scene.at_work(), left, "without {module}");
            scene.server.load_module("muc_guard");
            scene.holds(&format!("after {module}"));
        }
    }
}
