use crate::*;

const LOOKALIKES: [&str; 6] = ["Service", "SERVICE", "S e r v i c e", "Serv\u{200B}ice\u{3164}", "Ѕеrvісе", "ServIce"];
const CONFLICT: &str =
    "<iq type='error'><error type='cancel'><conflict xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error></iq>";

fn register(client: &mut Client, nick: &str) -> Element {
    client.ask_room(
        "set",
        &format!(
            "<query xmlns='jabber:iq:register'><x xmlns='jabber:x:data' type='submit'>
            <field var='FORM_TYPE'><value>http://jabber.org/protocol/muc#register</value></field>
            <field var='muc#register_roomnick'><value>{nick}</value></field>
        </x></query>"
        ),
    )
}

spec! {
    fn nobody_joins_as_changes_to_or_registers_a_lookalike(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        let mut mallory = server.connect("mallory");
        for nick in LOOKALIKES {
            let id = mallory.try_join(nick);
            mallory.expect_error(&id, "cancel", "conflict");
            let id = owner.present(nick, "");
            owner.expect_error(&id, "cancel", "conflict");
            assert!(matches(&register(&mut owner, nick), CONFLICT), "{nick}");
        }
    }

    fn an_admin_cannot_register_it_for_a_member(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        let item = |nick| format!(
            "<query xmlns='http://jabber.org/protocol/muc#admin'><item jid='bob@localhost' affiliation='member' nick='{nick}'/></query>"
        );
        owner.ask_room("set", &item("Bob"));
        assert!(matches(&owner.ask_room("set", &item("service")), CONFLICT));
        assert_eq!(server.lua("return room():get_registered_nick('bob@localhost')"), "Bob");
    }

    fn a_refused_first_join_creates_no_room(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut mallory = server.connect("mallory");
        let id = mallory.try_join("Service");
        mallory.expect_error(&id, "cancel", "conflict");
        assert_eq!(server.lua("return room()"), "nil");
    }

    fn merely_similar_names_stay_free(prosody: Prosody) {
        let server = prosody.with("muc_terms").start();
        let mut owner = server.open_room();
        for nick in ["Services", "Room Service", "Servíce"] {
            server.connect("alice").join(nick);
            assert_eq!(register(&mut owner, &format!("{nick}!")).attr("type"), Some("result"));
        }
    }

    fn the_nickname_is_an_option_and_its_former_holder_can_still_be_managed(prosody: Prosody) {
        let mut server = prosody.with("muc_terms").option("muc_terms_global", "'Hello.'").start();
        let mut owner = server.open_room();
        owner.set_affiliation("bob@localhost", "member");
        register(&mut server.connect("bob"), "Front Desk");
        server.reconfigure(|prosody| prosody.option("muc_terms_service_nickname", "'Front Desk'"));

        let answer = server.connect("alice").join("Service");
        assert_eq!(answer.last().unwrap().attr("from"), Some("room@muc.localhost/Front Desk"));
        let mut bob = server.connect("bob");
        let id = bob.try_join("Front Desk");
        bob.expect_error(&id, "cancel", "conflict");
        owner.set_affiliation("bob@localhost", "admin");
        owner.set_affiliation("bob@localhost", "outcast");
    }
}
