//! Clients that keep terms as messages, and the memory of people behind that.

use std::fs;

use crate::*;

const FIELD: &str = "{urn:x-muc-guard:0}terms";
const GAJIM: &str = "https://gajim.org";
const NONE: [&str; 0] = [];

fn with_terms(prosody: Prosody) -> (Server, Client) {
    let server = prosody.with("muc_terms").option("muc_terms_global", "'Be kind.'").start();
    let mut owner = server.open_room();
    owner.configure(&[(FIELD, "No spoilers.")]);
    (server, owner)
}

fn terms_for(client: &mut Client) -> Vec<String> {
    let stanzas = client.drain();
    let terms = stanzas.iter().filter(|stanza| has_terms_markup(stanza));
    terms.map(|stanza| stanza.get_child("body", "jabber:client").unwrap().text()).collect()
}

/// Joins as Alice, and returns the terms that came.
fn join(client: &mut Client, node: &str) -> Vec<String> {
    let caps = format!("<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='{node}' ver='v'/>");
    client.present("Alice", &format!("<x xmlns='http://jabber.org/protocol/muc'/>{caps}"));
    terms_for(client)
}

fn visit(server: &Server) -> Vec<String> {
    let mut alice = server.connect("alice");
    let terms = join(&mut alice, GAJIM);
    alice.leave("Alice");
    terms
}

fn with_store(server: &Server, code: &str) -> String {
    server.lua(&format!("local store = mod('muc').module:open_store('muc_guard_people'); {code}"))
}

/// Restarts with this Lua value as the room's record.
fn restart_with(server: &mut Server, record: &str) {
    server.unload_module("muc_terms");
    with_store(server, &format!("assert(store:set('receipts/room', {record}))"));
    server.kill();
    server.boot();
}

spec! {
    fn an_account_gets_each_text_once_and_other_clients_at_every_join(prosody: Prosody) {
        let (server, mut owner) = with_terms(prosody);
        let mut web = server.connect("alice/web");
        for _ in 0..2 {
            assert_eq!(join(&mut web, "https://conversejs.org"), ["Be kind.", "No spoilers."]);
        }
        assert_eq!(visit(&server), ["Be kind.", "No spoilers."]);
        assert_eq!(visit(&server), NONE);

        let mut phone = server.connect("alice/phone");
        assert_eq!(join(&mut phone, "http://conversations.im"), NONE);
        phone.try_join("Alice");
        assert_eq!(terms_for(&mut phone), NONE, "a resync without a caps node");

        owner.configure(&[(FIELD, "No ads.")]);
        assert_eq!([terms_for(&mut phone), terms_for(&mut web)], [["No ads."], ["No ads."]]);
        assert_eq!(visit(&server), NONE);
        phone.leave("Alice");
        owner.configure(&[(FIELD, "No bots.")]);
        assert_eq!(visit(&server), ["No bots."]);
    }

    fn the_global_terms_come_once_for_all_rooms(prosody: Prosody) {
        let (mut server, _owner) = with_terms(prosody);
        let mut alice = server.connect("alice");
        assert_eq!(join(&mut alice, GAJIM), ["Be kind.", "No spoilers."]);
        alice.room = format!("other@{MUC}");
        assert_eq!(join(&mut alice, GAJIM), NONE);
        server.reconfigure(|prosody| prosody.option("muc_terms_global", "'Be fair.'"));
        assert_eq!(terms_for(&mut alice), ["Be fair."]);
        server.reconfigure(|prosody| prosody.option("muc_terms_once_clients", "{}"));
        assert_eq!(join(&mut alice, GAJIM), ["Be fair."]);
    }

    fn receipts_outlive_eviction_reloads_restarts_and_crashes_but_not_the_room(prosody: Prosody) {
        for storage in [Storage::Internal, Storage::Sqlite] {
            let (mut server, _owner) = with_terms(prosody.clone().storage(storage));
            assert_eq!(visit(&server).len(), 2);
            server.evict_rooms();
            assert_eq!(visit(&server), NONE);
            server.restart();
            assert_eq!(visit(&server), NONE, "{storage:?}");
            server.evict_rooms();
            server.reload_module("muc_terms");
            assert_eq!(visit(&server), NONE);
            server.kill();
            server.boot();
            assert_eq!(visit(&server), NONE);

            server.connect("owner").destroy_room();
            assert_eq!(with_store(&server, "return store:get('receipts/room')"), "nil");
        }
    }

    fn the_committed_sample_opens_and_an_unusable_record_is_kept(prosody: Prosody) {
        let (mut server, _owner) = with_terms(prosody);
        let sample = fs::read_to_string(project_path("spec/samples/terms-receipts-1.json")).unwrap();
        restart_with(&mut server, &format!("{{ json = [[{sample}]] }}"));
        assert_eq!(visit(&server), ["Be kind."]);

        for (json, complaint) in [(r#"{"format":1,"notes":"#, "it is damaged"), (r#"{"format":2}"#, "it has format 2")] {
            restart_with(&mut server, &format!("{{ json = [[{json}]] }}"));
            assert_eq!(visit(&server), ["No spoilers."]);
            assert_eq!(visit(&server), NONE, "the notes are kept in memory");
            server.reload_module("muc_terms");
            server.expect_log(&format!("cannot be read ({complaint}"));
            assert_eq!(with_store(&server, "return store:get('receipts/room').json"), json);
        }
    }
}
