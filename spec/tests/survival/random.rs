//! [Noise](crate::noise) at every hook.

use crate::noise::*;
use crate::scene::*;
use crate::siege::Siege;
use crate::unattended::*;

const ROUNDS: usize = 25;

/// Prosody's own MUC raises two errors without us: on an error for a nickname that is free, and on a join without one.
fn assert_no_fault_of_ours(mut server: Server) {
    server.tolerate_tracebacks();
    let log = server.log();
    let known = ["got stanza of type error which must not be replied to", "bad argument #1 to 'resourceprep'"];
    let known: usize = known.iter().map(|message| log.matches(message).count()).sum();
    assert_eq!(log.matches("stack traceback").count(), known);
    assert!(!log.contains("target/plugins") && !log.contains("panicked at"));
}

spec! {
    fn noise_from_strangers_reaches_nobody_forged_or_unreviewed(prosody: Prosody) {
        let Scene { server, mut owner, mut member, mut stranger } = Scene::new(guarded(prosody).with("muc_mam").start());
        let (mut noise, mut outsider) = (noise(), server.connect("outsider"));
        let (mut relayed, mut held) = (0, 0);
        for round in 0..ROUNDS {
            make_noise(&mut noise, &mut stranger, Some("Stranger"));
            make_noise(&mut noise, &mut outsider, None);
            let (heard, reviewed) = (member.drain(), owner.drain());
            assert_lacks(&heard, FORGED);
            assert_lacks(&heard, "UNREVIEWED");
            assert_lacks(&reviewed, FORGED);
            let is_broadcast = |stanza: &&Element| matches(stanza, "<message type='groupchat'/>");
            assert_eq!(heard.iter().find(is_broadcast).map(String::from), None);
            relayed += heard.len();
            held += values(&reviewed, &format!("<held xmlns='{GUARD}'/>"), "id").len();
            if round % 5 == 0 {
                server.evict_rooms();
            }
        }
        assert!(relayed > 20 && held > 10, "the noise must reach the hooks: {relayed} relayed, {held} held");

        server.reload_module("muc");
        member.drain();
        server.lua("for _, held in ipairs(mod('muc_msg_moderate').list_held(room())) do
            mod('muc_msg_moderate').decide_held(room(), held.id, 'accept');
        end");
        let published = member.drain();
        assert!(mentions(&published, "UNREVIEWED"));
        assert_lacks(&published, FORGED);
        assert_no_fault_of_ours(server);
    }

    /// With default options, so joins and changes of status wait in line.
    fn noise_from_newcomers_and_the_timed_out_reaches_nobody(prosody: Prosody) {
        for mode in ["on", "auto"] {
            let mut siege = Siege::new(prosody.clone().with("muc_mam"), mode);
            let (mut noise, mut held) = (noise(), 0);
            let mut senders = Vec::new();
            for round in 0..ROUNDS / 3 {
                let nick = format!("Raider{round}");
                senders.push(siege.server.connect(&nick.to_lowercase()));
                make_noise(&mut noise, &mut senders[round], Some(&nick));
                make_noise(&mut noise, &mut siege.eve, Some("Eve"));
                make_noise(&mut noise, &mut siege.newcomer, None);
                let (heard, reviewed) = (siege.regular.drain(), siege.owner.drain());
                assert_lacks(&heard, FORGED);
                assert_lacks(&heard, "UNREVIEWED");
                assert_lacks(&heard, "!mod");
                assert_lacks(&heard, "Raider");
                assert_lacks(&reviewed, FORGED);
                held += values(&reviewed, &format!("<held xmlns='{GUARD}'/>"), "id").len();
                if round % 3 == 0 {
                    siege.server.evict_rooms();
                }
            }
            assert!(held > 2, "the noise must reach the queue: {held} held");
            siege.regular.say("the room goes on");
            siege.owner.skip_to("<message><body>the room goes on</body></message>");
            assert_no_fault_of_ours(siege.server);
        }
    }

    fn no_command_of_a_moderator_reaches_the_room(prosody: Prosody) {
        let prosody = guarded(prosody).community_modules().with("muc_mam").with("muc_moderation");
        let Scene { server, mut owner, mut member, mut stranger } = Scene::new(prosody.start());
        let mut noise = noise();
        for round in 0..ROUNDS {
            make_noise(&mut noise, &mut stranger, Some("Stranger"));
            member.drain();
            for _ in 0..STANZAS_PER_ROUND {
                let (action, first, second) = (noise.pick(ACTIONS), noise.pick(TEXTS), noise.pick(TEXTS));
                owner.say(&noise.pick(&format!(
                    "!mod {action} {first}|!mod {action} {first} {second}|!mod {action} Stranger|!mod {action} Stranger {first}"
                )));
            }
            let answers = owner.drain().iter().filter(|stanza| matches(stanza, &requested_notice())).count();
            assert!(answers >= STANZAS_PER_ROUND, "{answers} answers in round {round}");
            assert_eq!(said_by("Owner", &member.drain()), [""; 0]);
        }
        assert_no_fault_of_ours(server);
    }

    fn noise_from_those_with_rights_reaches_nobody_forged(prosody: Prosody) {
        let prosody = prosody.with("muc_guard").with("muc_mam").option("muc_event_rate", 20);
        let Scene { server, mut owner, mut member, mut stranger } = Scene::new(prosody.start());
        owner.set_affiliation("second@localhost", "owner");
        let (mut noise, mut second) = (noise(), server.connect("second"));
        for round in 0..ROUNDS {
            let mode = ["off", "submissions", "unaffiliated"][round % 3];
            owner.configure(&[(PREMODERATION, mode), ("muc#roomconfig_moderatedroom", ["0", "1"][round % 2])]);
            owner.configure(&[(SHIELD_MODE, ["off", "auto", "off", "on", "auto"][round % 5]), (THRESHOLD, ["0", "2"][round / 4 % 2])]);
            make_noise(&mut noise, &mut second, Some("Second"));
            make_noise(&mut noise, &mut stranger, Some("Stranger"));
            assert_lacks(&member.drain(), FORGED);
            assert_lacks(&owner.drain(), FORGED);
        }
        owner.speaks("the room goes on");
        assert_no_fault_of_ours(server);
    }

    fn noise_from_newcomers_passes_no_filter_and_shows_no_report(prosody: Prosody) {
        let mut scene = Unattended::new(unattended(prosody).start());
        let (mut noise, mut reader) = (noise().of(&FILTER_TEMPLATES), guest(&scene.server, "Member"));
        let (mut senders, mut relayed, mut answers) = (Vec::new(), 0, Vec::new());
        for round in 0..ROUNDS {
            // Each has its own allowance of reports.
            let nick = format!("Stranger{round}");
            senders.push(guest(&scene.server, &nick));
            answers.extend(make_noise(&mut noise, &mut senders[round], Some(&nick)));
            let heard = reader.drain();
            for text in [FORGED, BLOCKED, "unfamiliar.example", SCAM, "REPORTED"] {
                assert_lacks(&heard, text);
            }
            relayed += said_by(&nick, &heard).len();
            assert_lacks(&scene.ada.drain(), FORGED);
            if round % 5 == 0 {
                scene.server.evict_rooms();
            }
        }
        let reports = answers.iter().filter(|it| matches(it, "<message><body>Thank you.*</body></message>")).count();
        let held = pending(&answers).len();
        assert!(relayed > 5 && held > 10 && reports > 2, "the noise must reach the rules: {relayed}, {held}, {reports}");
        scene.ada.commands("reports in room", "REPORTED");
        assert_no_fault_of_ours(scene.server);
    }

    fn no_command_in_a_moderators_room_reaches_another(prosody: Prosody) {
        let mut scene = Unattended::new(unattended(prosody).start());
        let [mut reader, mut stranger] = ["Reader", "Stranger"].map(|nick| guest(&scene.server, nick));
        let (mut from_stranger, mut from_ada) = (noise().of(&FILTER_TEMPLATES), noise().of(&ROUTED_TEMPLATES));
        let mut routed = 0;
        for _ in 0..ROUNDS / 2 {
            make_noise(&mut from_stranger, &mut stranger, Some("Stranger"));
            let answers = make_noise(&mut from_ada, &mut scene.ada, None);
            assert_eq!(said_by("Ada", &answers), [""; 0]);
            routed += answers.iter().filter(|it| matches(it, &requested_notice()) && String::from(*it).contains(HEADING)).count();
            let heard = reader.drain();
            assert_lacks(&heard, FORGED);
            assert_lacks(&heard, "ROUTED");
        }
        assert!(routed > 20, "the noise must reach the room: {routed} commands");
        assert_no_fault_of_ours(scene.server);
    }
}
