//! What is stored, and what becomes of stored data that cannot be used.

use std::fs;

use crate::scene::*;

const STORAGES: [Storage; 3] = [Storage::Internal, Storage::Sqlite, Storage::Postgres];

fn put(server: &Server, key: &str, json: &str) {
    with_store(server, &format!("assert(store:set('{key}', {{ json = [==[{json}]==] }}))"));
}

fn get(server: &Server, key: &str) -> String {
    with_store(server, &format!("return store:get('{key}').json"))
}

fn load_sample(server: &Server, name: &str) {
    let sample = fs::read_to_string(project_path(&format!("spec/samples/{name}.json"))).unwrap();
    let sample: serde_json::Value = serde_json::from_str(&sample).unwrap();
    server.lua("room()._data.muc_guard_queue_token = 'sample-token'");
    for (key, record) in sample.as_object().unwrap() {
        // Or it would have expired.
        let now = server.lua("return os.time()") + "000";
        put(server, key, &record.to_string().replace("1767225600000", &now));
    }
    server.reload_module(MODULE);
}

spec! {
    fn a_message_outlives_eviction_reloads_restarts_and_crashes(prosody: Prosody) {
        for storage in STORAGES {
            let mut scene = Scene::submissions(prosody.clone().storage(storage));
            let text = "tough 🧙 \\ \"'\n]]";
            let id = scene.hold(text);
            scene.server.evict_rooms();
            scene.server.reload_module(MODULE);
            scene.server.reload_module("muc");
            assert_eq!(scene.owner.queue(), std::slice::from_ref(&id), "{storage:?}");
            scene.server.restart();
            scene.server.kill();
            scene.server.boot();
            scene.come_back();
            scene.owner.decide(&id, "accept");
            scene.hag.expect(&outcome("accepted", &id));
            scene.member.hears("Hag", text);

            // The queue is empty now, and still the ID is not used again.
            scene.server.kill();
            scene.server.boot();
            scene.come_back();
            assert!(scene.owner.queue().is_empty());
            assert_ne!(scene.hold("next"), id);
        }
    }

    fn a_submission_and_a_decision_write_only_their_own_record(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        scene.hold("the first also reserves IDs");
        scene.server.lua(
            "written = {};
            require 'util.datamanager'.add_callback(function (key, host, store, data)
                table.insert(written, store..'/'..tostring(key));
                return key, host, store, data;
            end)",
        );
        let id = scene.hold("second");
        scene.owner.decide(&id, "accept");
        assert_eq!(scene.server.lua("return table.concat(written, ' ')"), [&*format!("{STORE}/{id}"); 3].join(" "), "held, marked, erased");
    }

    fn the_committed_sample_opens(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        load_sample(&scene.server, "moderation-1");
        assert_eq!(scene.owner.queue(), ["17", "18"]);
        scene.owner.decide("17", "accept");
        scene.member.expect(&format!(
            "<message from='{ROOM}/Hag' id='client-id' xml:lang='en'><body>Harpier cries</body>
                <x xmlns='jabber:x:oob'><url>https://example.com/cauldron.png</url></x></message>"
        ));
        scene.quiet();
        scene.owner.decide("18", "reject");
        scene.hag.expect(&notice(""));
        scene.quiet();
        assert_eq!(scene.hold("new"), "101");
    }

    fn the_marked_sample_opens(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        load_sample(&scene.server, "moderation-1-marked");
        assert_refused(&scene.owner.try_decide("19", "accept"), "conflict");
        scene.owner.say("!accept 19 anyway");
        scene.member.hears("Hag", "Round about the cauldron go");
    }

    fn an_empty_record_is_an_erased_one(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("being erased");
        scene.server.kill();
        fs::write(scene.server.dir().join(format!("data/muc%2elocalhost/{STORE}/{id}.dat")), "return {};\n").unwrap();
        scene.server.boot();
        assert_eq!(stored_keys(&scene.server), "ids");
        assert!(!scene.server.log().contains("untouched and unused"));
    }

    fn damaged_and_newer_records_are_reported_and_kept(prosody: Prosody) {
        for storage in STORAGES {
            let mut scene = Scene::submissions(prosody.clone().storage(storage));
            let id = scene.hold("sound");
            let unusable = [("101", r#"{"format":1,"room":"#), ("102", r#"{"format":2,"text":"later"}"#)];
            unusable.iter().for_each(|(key, json)| put(&scene.server, key, json));
            scene.server.reload_module(MODULE);
            scene.server.expect_log(r#"record "101" of the store muc_guard_held untouched and unused: it is damaged"#);
            scene.server.expect_log(r#"record "102" of the store muc_guard_held untouched and unused: it has format 2"#);

            assert_eq!(scene.owner.queue(), [id]);
            scene.quiet();
            assert_eq!(scene.hold("new"), "103");
            assert_refused(&scene.owner.try_decide("101", "reject"), "item-not-found");
            scene.owner.destroy_room();
            unusable.iter().for_each(|(key, json)| assert_eq!(get(&scene.server, key), *json));
        }
    }

    fn a_file_that_prosody_cannot_read_is_kept(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("about to be damaged");
        let path = scene.server.dir().join(format!("data/muc%2elocalhost/{STORE}/{id}.dat"));
        let original = fs::read(&path).unwrap();
        fs::write(&path, "return {{{").unwrap();
        scene.server.reload_module(MODULE);
        scene.server.expect_log("untouched and unused");
        scene.quiet();
        scene.hold("new");
        assert_eq!(fs::read_to_string(&path).unwrap(), "return {{{");
        fs::write(&path, original).unwrap();
        eventually("the mended file to be read", || scene.owner.queue().contains(&id));
    }

    fn without_a_readable_id_record_nothing_new_is_held(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("sound");
        put(&scene.server, "ids", r#"{"format":2}"#);
        scene.server.reload_module(MODULE);
        scene.quiet();
        let refused = scene.hag.submit("new");
        scene.hag.expect_error(&refused, "wait", "internal-server-error");
        scene.owner.decide(&id, "accept");
        assert_eq!(get(&scene.server, "ids"), r#"{"format":2}"#);
    }

    fn an_unknown_setting_is_kept_and_counts_as_the_strictest(prosody: Prosody) {
        let mut scene = Scene::new(prosody, "off", "0");
        scene.server.lua("room()._data.muc_guard_premoderation = 'everyone'; evict_rooms()");
        scene.hag.say("unreviewed");
        scene.hag.expect(&outcome("pending", "*"));
        scene.server.expect_log(r#"unknown muc_guard_premoderation "everyone""#);
        let shown = form_value(&scene.owner.room_form(), SETTING);
        scene.owner.configure(&[(SETTING, &shown)]);
        assert_eq!(scene.server.lua("return room()._data.muc_guard_premoderation"), "everyone");
    }
}
