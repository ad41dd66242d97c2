//! `kill -9` at seeded random points, while submissions and decisions flow.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;
use std::{iter, thread};

use crate::scene::*;

const CRASHES: usize = 6;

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

    for round in 0..CRASHES {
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

    for id in scene.owner.queue() {
        scene.owner.decide(&id, "accept");
    }
    heard.extend(scene.member.drain().iter().map(body));
    let archived = archive(&scene.server);
    for bodies in [&heard, &archived] {
        assert_eq!(bodies.iter().collect::<BTreeSet<_>>().len(), bodies.len(), "a repeat, with seed {seed}");
    }
    assert!(acknowledged.len() > CRASHES, "the traffic never flowed");
    let cut_short = acknowledged.values().filter(|text| !archived.contains(text)).count();
    assert!(cut_short <= CRASHES, "a crash cuts short one acceptance at most, not {cut_short} in {CRASHES}");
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

    fn between_a_decision_and_its_broadcast_the_message_is_lost_not_repeated(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("unlucky");
        scene.server.lua("hook('muc-broadcast-message', function () os.exit(1) end, 100)");
        scene.owner.send_raw(&format!("<message to='{ROOM}' type='groupchat'><body>!accept {id}</body></message>"));
        assert!(!mentions(&until_closed(&mut scene.member), "unlucky"));
        scene.server.kill();
        scene.server.boot();
        scene.come_back();
        assert_refused(&scene.owner.try_decide(&id, "accept"), "item-not-found");
    }
}
