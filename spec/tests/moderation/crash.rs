//! `kill -9` at seeded random points, while submissions and decisions flow.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;
use std::{env, iter, thread};

use crate::scene::*;

/// `CRASHES=100` asks for a longer run.
fn crashes() -> usize {
    env::var("CRASHES").map_or(6, |count| count.parse().unwrap())
}

fn until_closed(client: &mut Client) -> Vec<Element> {
    iter::from_fn(|| client.try_receive()).collect()
}

fn survives_crashes(prosody: Prosody, seed: u64) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut scene = Scene::submissions(prosody.with("muc_mam").option("muc_msg_moderate_account_messages", 500));
    // A submission's body is also its stanza's id.
    let mut acknowledged = BTreeMap::new();
    let mut decided = BTreeSet::new();
    let mut heard = Vec::new();

    let first = scene.hold("before any crash");
    acknowledged.insert(first, "before any crash".to_owned());

    for round in 0..crashes() {
        // Also those whose acceptance an earlier crash may have cut short.
        let to_accept: Vec<String> = acknowledged.keys().filter(|_| random.bool()).cloned().collect();
        for (number, accept) in to_accept.into_iter().map(Some).chain(iter::repeat_n(None, 20)).enumerate() {
            if let Some(id) = accept {
                scene
                    .owner
                    .send_raw(&format!("<message to='{ROOM}' type='groupchat'><body>!accept {id}</body></message>"));
                decided.insert(id);
            }
            let text = format!("{round}-{number}");
            scene.hag.send_raw(&format!(
                "<message to='{ROOM}' type='groupchat' id='{text}'><body>{text}</body><x xmlns='{MM}'/></message>"
            ));
            if random.u8(..8) == 0 {
                note_pending(&scene.hag.drain(), &mut acknowledged);
            }
        }
        thread::sleep(Duration::from_micros(random.u64(..8_000)));
        scene.server.kill();
        note_pending(&until_closed(&mut scene.hag), &mut acknowledged);
        heard.extend(until_closed(&mut scene.member).iter().map(body));

        scene.server.boot();
        scene.come_back();
        let queue = scene.owner.queue();
        for id in acknowledged.keys() {
            assert!(queue.contains(id) || decided.contains(id), "{id} was lost, with seed {seed}");
        }
    }

    settle_doubts(&mut scene);
    for id in scene.owner.queue() {
        scene.owner.decide(&id, "accept");
    }
    heard.extend(scene.member.drain().iter().map(body));
    let archived = archive(&scene.server);
    for bodies in [&heard, &archived] {
        assert_eq!(bodies.iter().collect::<BTreeSet<_>>().len(), bodies.len(), "a repeat, with seed {seed}");
    }
    assert!(acknowledged.len() > crashes(), "the traffic never flowed");
    let lost: Vec<_> = acknowledged.values().filter(|text| !archived.contains(text)).collect();
    assert!(lost.is_empty(), "{lost:?} were lost, with seed {seed}");
}

/// Does as a moderator is asked to, with each message that may have gone out. Returns how many had, and had not.
fn settle_doubts(scene: &mut Scene) -> [usize; 2] {
    let marked = scene.server.lua(
        "local lines = {};
        for _, held in ipairs(mod'muc_msg_moderate'.list_held(room())) do
            if held.may_be_published then table.insert(lines, held.id..' '..held.body); end
        end
        return table.concat(lines, '\\n');",
    );
    let (archived, mut counts) = (archive(&scene.server), [0, 0]);
    for (id, text) in marked.lines().filter_map(|line| line.split_once(' ')) {
        assert_refused(&scene.owner.try_decide(id, "accept"), "conflict");
        let is_out = archived.iter().any(|body| body == text);
        scene.owner.say(&if is_out { format!("!reject {id}") } else { format!("!accept {id} anyway") });
        counts[usize::from(!is_out)] += 1;
    }
    counts
}

/// Points inside an acceptance: Lua that has `count()` called there, and whether the message has gone out by then.
const POINTS: [(&str, bool); 3] = [
    ("on_sending('hag', function (stanza) return tostring(stanza):find(\"type='accepted'\") end)", false),
    ("on_sending('member', function (stanza) return stanza:get_child('body') end)", true),
    ("hook('muc-broadcast-message', function () count() end, 100)", false),
];

/// Has the server die when it reaches a point for the `nth` time.
fn die_at(server: &Server, point: &str, nth: usize) {
    server.lua(&format!(
        "local left = {nth};
        local function count() left = left - 1; if left == 0 then die() end end
        local function on_sending(user, counts)
            require 'util.filters'.add_filter(prosody.full_sessions[user..'@localhost/desk'], 'stanzas/out', function (stanza)
                if counts(stanza) then count() end
                return stanza;
            end);
        end
        {point}"
    ));
}

/// Each kill comes while a moderator accepts one message after another.
fn survives_crashes_in_mid_acceptance(prosody: Prosody) {
    const MESSAGES: usize = 20;
    let mut random = fastrand::Rng::with_seed(4);
    let mut scene = Scene::submissions(prosody.with("muc_mam").option("muc_msg_moderate_account_messages", 500));
    let mut submitted = Vec::new();
    // Every other kill comes from outside, and so can also cut a write short.
    for point in POINTS.iter().cycle().take(crashes().max(POINTS.len())).flat_map(|point| [Some(point), None]) {
        for _ in scene.owner.queue().len()..MESSAGES {
            submitted.push(format!("text {}", submitted.len()));
            scene.hag.submits(submitted.last().unwrap());
        }
        let accept = |id: &String| format!("<message to='{ROOM}' type='groupchat'><body>!accept {id}</body></message>");
        let queue = scene.owner.queue();
        let commands: String = queue.iter().map(accept).collect();
        let nth = random.usize(1..=MESSAGES);
        if let Some((point, _)) = point {
            die_at(&scene.server, point, nth);
            scene.owner.send_raw(&commands);
            scene.server.expect_death();
        } else {
            scene.owner.send_raw(&commands);
            thread::sleep(Duration::from_micros(random.u64(500..8_000)));
            scene.server.kill();
        }
        scene.server.boot();
        scene.come_back();
        let (waiting, doubts) = (scene.owner.queue(), settle_doubts(&mut scene));
        if let Some(&(point, is_out)) = point {
            assert_eq!(waiting, queue[nth - 1..], "{point}");
            assert_eq!(doubts, [usize::from(is_out), usize::from(!is_out)], "{point}");
        }
        scene.quiet();
    }
    scene.owner.queue().iter().for_each(|id| scene.owner.decide(id, "accept"));
    let mut archived = archive(&scene.server);
    archived.sort();
    submitted.sort();
    assert_eq!(archived, submitted);
    assert!(!scene.server.log().contains("untouched and unused"));
}

fn note_pending(stanzas: &[Element], acknowledged: &mut BTreeMap<String, String>) {
    for pending in stanzas.iter().filter(|stanza| matches(stanza, &outcome("pending", "*"))) {
        let earlier = acknowledged.insert(ids_of("action", pending).remove(0), pending.attr("id").unwrap().to_owned());
        assert_eq!(earlier, None, "an ID was used twice");
    }
}

spec! {
    fn on_internal_storage(prosody: Prosody) {
        survives_crashes(prosody, 1);
    }

    fn on_sqlite(prosody: Prosody) {
        survives_crashes(prosody.storage(Storage::Sqlite), 2);
    }

    fn on_postgresql(prosody: Prosody) {
        survives_crashes(prosody.storage(Storage::Postgres), 3);
    }

    fn in_mid_acceptance(prosody: Prosody) {
        survives_crashes_in_mid_acceptance(prosody);
    }

    fn between_a_decision_and_its_broadcast_the_message_waits_again_marked(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("unlucky");
        scene.server.lua("hook('muc-broadcast-message', die, 100)");
        scene.owner.send_raw(&format!("<message to='{ROOM}' type='groupchat'><body>!accept {id}</body></message>"));
        assert!(!mentions(&until_closed(&mut scene.member), "unlucky"));
        scene.server.expect_death();
        scene.server.boot();
        scene.come_back();
        assert!(mentions(&[scene.owner.page("")], "may-be-published"));
        scene.owner.say("!queue");
        assert!(body(&scene.owner.receive()).contains("(may have gone out already)"));
        assert_refused(&scene.owner.try_decide(&id, "accept"), "conflict");
        scene.owner.decide("all", "accept");
        scene.member.expect_nothing();
        scene.owner.say(&format!("!accept {id} anyway"));
        scene.member.hears("Hag", "unlucky");
    }
}
