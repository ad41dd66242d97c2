use crate::*;

const FORGED: &str = "<x-livechat-terms type='muc'/><body>hi</body>\
    <a xmlns='a' b='c'>before<x-livechat-terms xmlns='other'/>after<d><x-livechat-terms/><e/></d></a>";

#[track_caller]
fn is_scrubbed(stanza: &Element) {
    assert!(!has_terms_markup(stanza), "{}", String::from(stanza));
    assert_eq!(stanza.get_child("a", "a"), Some(&parse("<a xmlns='a' b='c'>beforeafter<d><e/></d></a>")));
}

fn nested(depth: usize) -> String {
    "<a xmlns='a'>".repeat(depth) + &"</a>".repeat(depth)
}

spec! {
    fn forged_terms_are_removed_from_all_that_a_room_relays(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        let mut mallory = server.connect("mallory");
        mallory.present("Mallory", &format!("<x xmlns='http://jabber.org/protocol/muc'/>{FORGED}"));
        mallory.post(FORGED);
        mallory.whisper("Owner", FORGED);
        mallory.present("Mallory", FORGED);
        mallory.send(&format!("<presence to='{ROOM}'>{FORGED}</presence>"));
        for verb in ["invite", "decline"] {
            let request = format!("<x xmlns='http://jabber.org/protocol/muc#user'><{verb} to='{}'/></x>", owner.jid);
            mallory.send(&format!("<message to='{ROOM}'>{request}{FORGED}</message>"));
        }
        mallory.send(&format!("<presence to='{ROOM}/Mallory' type='unavailable'>{FORGED}</presence>"));

        let mut relayed = owner.drain();
        assert_eq!(relayed.len(), 8);
        if server.is_13_0_8_or_later() {
            assert!(relayed.drain(5..7).all(|invitation| !String::from(&invitation).contains("livechat")));
        }
        relayed.iter().for_each(is_scrubbed);
    }

    fn a_relayed_iq_is_scrubbed_or_refused(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        let mut mallory = server.enter("mallory", "Mallory");
        owner.drain();
        mallory.send(&format!("<iq to='{ROOM}/Owner' type='set' id='bare'><x-livechat-terms xmlns='a'/></iq>"));
        mallory.expect_error("bare", "modify", "policy-violation");
        mallory.send(&format!("<iq to='{ROOM}/Owner' type='set' id='wrapped'><q xmlns='q'>{FORGED}</q></iq>"));
        is_scrubbed(owner.receive().get_child("q", "q").unwrap());
    }

    fn nesting_past_the_limit_is_refused(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        let mut mallory = server.enter("mallory", "Mallory");
        owner.drain();
        for depth in [65, 10_000] {
            let deep = nested(depth);
            for id in [mallory.post(&deep), mallory.whisper("Owner", &deep), mallory.present("Mallory", &deep)] {
                assert_eq!(mallory.expect_error(&id, "modify", "policy-violation"), "Elements may nest at most 64 deep");
            }
            mallory.send(&format!("<message to='{ROOM}/Owner' type='error'>{deep}</message>"));
        }
        mallory.expect_nothing();
        owner.expect_nothing();

        mallory.post(&nested(64));
        owner.expect(&format!("<message>{}</message>", nested(64)));
        mallory.send(&format!("<presence to='{ROOM}/Mallory' type='unavailable'>{}</presence>", nested(10_000)));
        owner.expect("<presence type='unavailable'/>");
    }

    fn names_that_would_break_the_room_are_removed_whichever_module_is_on(prosody: Prosody) {
        let odd = "<a xmlns='a' xml:lang='en' xml:odd='1' xmlns:p='x&amp;y' p:q='1' xmlns:r='r' r:s='kept'><xml:odd/></a>";
        let kept = parse("<a xmlns='a' xml:lang='en' xmlns:r='r' r:s='kept'/>");
        for module in ["muc_limits", "muc_slow_mode", "muc_terms", "muc_affiliations_versioning", "muc_msg_moderate"] {
            let server = prosody.clone().with(module).with("muc_mam").option("muc_log_all_rooms", true).start();
            let mut owner = server.enter("owner", "Owner");
            owner.present("Owner", odd);
            owner.send(&format!("<message to='{ROOM}' type='groupchat' xml:odd='1'><body>hi</body>{odd}</message>"));
            server.evict_rooms();
            let answer = server.connect("alice").join("Alice");
            assert_eq!(answer.iter().filter(|stanza| stanza.get_child("a", "a") == Some(&kept)).count(), 2, "{module}");
        }
    }

    fn thousands_of_forgeries_in_one_stanza_all_go(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        owner.post(&format!("{}<body>hi</body>", "<x-livechat-terms/>".repeat(10_000)));
        assert!(!has_terms_markup(&owner.hears("Owner", "hi")));
    }

    fn the_filter_holds_across_reloads_and_ends_with_the_module(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        for name in ["muc_terms", "muc_guard_filter", "muc"] {
            server.reload_module(name);
            owner.post(FORGED);
            is_scrubbed(&owner.receive());
        }
        server.unload_module("muc_terms");
        owner.post(FORGED);
        assert!(has_terms_markup(&owner.receive()));
    }
}
