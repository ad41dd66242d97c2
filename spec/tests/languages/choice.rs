//! Which language someone reads.

use crate::*;

spec! {
    fn the_stanza_decides_then_the_stream_then_the_room_then_english(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let mut owner = server.open_room();
        let (mut french, mut italian) = (server.connect_in("fr-CA", "a"), server.connect_in("it", "b"));
        let (mut english, mut silent) = (server.connect_in("en", "c"), server.connect("d"));
        let in_english = words("en", "This nickname is reserved");
        let in_german = words("de", "Dieser Spitzname ist reserviert");

        assert_eq!(refusal(&mut french, ""), words("fr", "Ce pseudo est réservé"));
        assert_eq!(refusal(&mut french, "xml:lang='de'"), in_german);
        assert_eq!(refusal(&mut italian, ""), in_english);
        assert_eq!(refusal(&mut silent, ""), in_english);

        owner.configure(&[("muc#roomconfig_lang", "de")]);
        assert_eq!(refusal(&mut italian, ""), in_german);
        assert_eq!(refusal(&mut silent, ""), in_german);
        assert_eq!(refusal(&mut silent, &format!("xml:lang='{}'", "x-".repeat(2000))), in_german);
        assert_eq!(refusal(&mut english, ""), in_english);
        for tag in ["fr", "es", "ru", "zh"] {
            let (marked, text) = refusal(&mut silent, &format!("xml:lang='{tag}'"));
            assert!(marked == tag && text != in_english.1 && text != in_german.1, "{marked}: {text}");
        }

        owner.configure(&[("muc#roomconfig_lang", "tlh")]);
        assert_eq!(refusal(&mut italian, ""), in_english);
    }

    fn prosodys_own_errors_stay_unmarked(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let _owner = server.open_room();
        let mut alice = server.connect_in("fr", "alice");
        assert_eq!(refusal(&mut alice, "").0, "fr");
        alice.try_join("Owner");
        let conflict = alice.expect("<presence type='error'/>");
        assert!(descendants(&conflict).into_iter().all(|it| language_of(it).is_none()), "{}", String::from(&conflict));
    }

    fn someone_on_another_server_reads_their_own(prosody: Prosody) {
        let (server, remote) = prosody.with("muc_guard").start_federated();
        let _owner = server.open_room();
        let mut alice = remote.connect_remote("alice");
        assert_eq!(refusal(&mut alice, "xml:lang='fr'"), words("fr", "Ce pseudo est réservé"));
    }

    fn each_answer_to_a_flood_is_in_its_senders_language(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        server.open_room().configure(&[("muc#roomconfig_lang", "de")]);
        let flooders = [(enter_in(&server, "fr", "Ana"), "fr", "Vous écrivez"), (server.enter("bob", "Bob"), "de", "Du sendest")];
        for (mut flooder, tag, start) in flooders {
            flooder.send(&format!("<message to='{ROOM}' type='groupchat'><body>tea</body></message>").repeat(100));
            let errors = flooder.drain().into_iter().filter(|stanza| stanza.attr("type") == Some("error"));
            let answers = Vec::from_iter(errors.map(|stanza| words_of(&stanza)));
            assert!(answers.len() > 50 && answers.iter().all(|it| it.0 == tag && it.1.starts_with(start)), "{answers:?}");
        }
    }

    fn a_stanza_that_no_room_sees_is_refused_in_its_language(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let mut alice = server.connect_in("de", "alice");
        for to in ["muc.localhost", "nowhere@muc.localhost"] {
            alice.send(&format!("<message to='{to}'>{}{}</message>", "<a>".repeat(70), "</a>".repeat(70)));
            let (tag, text) = words_of(&alice.expect("<message type='error'/>"));
            assert!(tag == "de" && text.starts_with("Elemente dürfen"), "{text}");
        }
    }
}
