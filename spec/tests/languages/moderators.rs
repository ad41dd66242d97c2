//! Notices, commands and forms.

use crate::*;

#[track_caller]
fn reads(client: &mut Client, tag: &str, body: &str) -> Element {
    client.skip_to(&format!("<message xml:lang='{tag}'><body>{body}</body></message>"))
}

#[track_caller]
fn ask_in(client: &mut Client, tag: &str, kind: &str, payload: &str) -> Element {
    client.request(&format!("<iq to='{ROOM}' type='{kind}' id='q' xml:lang='{tag}'>{payload}</iq>"))
}

spec! {
    fn one_event_reaches_each_in_their_own_language(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let mut owner = server.open_room();
        let (mut ana, mut eve) = (enter_in(&server, "de", "Ana"), enter_in(&server, "fr", "Eve"));
        owner.set_affiliation("ana@localhost", "admin");
        owner.configure(&[("{urn:x-muc-guard:0}premoderation", "unaffiliated")]);

        eve.say("Bonjour");
        reads(&mut eve, "fr", "Votre message attend un modérateur.\n&gt; Bonjour");
        reads(&mut ana, "de", "Nachricht 1 wartet auf Prüfung. Tippe !accept 1*");
        reads(&mut owner, "en", "Message 1 waits for review.*");

        ana.say("!mod timeout Eve 90m");
        reads(&mut ana, "de", "Auszeit von 1 * 30 *");
        reads(&mut eve, "fr", "Un modérateur vous a mis en sourdine.*");
        // A timeout empties her presence.
        eve.leave("Eve");
        eve.join("Eve");
        ana.say("!mod warn Eve");
        reads(&mut eve, "fr", "Un modérateur *avert*");

        owner.send(&format!("<message to='{ROOM}' type='groupchat' xml:lang='fr'><body>!mod kick Eve</body></message>"));
        reads(&mut owner, "fr", "Expulsion*");
    }

    fn an_author_who_has_left_and_a_reader_of_the_log_keep_their_own(prosody: Prosody) {
        let server = prosody.with("muc_guard").option("muc_msg_moderate_default", "'unaffiliated'").start();
        let mut owner = server.open_room();
        owner.configure(&[("muc#roomconfig_lang", "de")]);
        let mut eve = enter_in(&server, "fr", "Eve");
        eve.say("Bonjour");
        eve.leave("Eve");
        owner.say("!reject 1");
        reads(&mut eve, "fr", "Votre message a été rejeté.*");

        server.lua("mod('muc_moderator_tools').ban_accounts(room(), { 'a@localhost', 'b@localhost' })");
        owner.send(&format!("<message to='{ROOM}' type='groupchat' xml:lang='fr'><body>!mod log</body></message>"));
        reads(&mut owner, "fr", "*2 comptes*");
    }

    fn forms_and_answers_to_iqs_follow_the_request(prosody: Prosody) {
        let server = prosody.with("muc_guard").option("muc_msg_moderate_default", "'unaffiliated'").start();
        let mut owner = server.open_room();
        let mut eve = server.enter("eve", "Eve");
        eve.say("Hello");
        let command = |node| format!("<command xmlns='http://jabber.org/protocol/commands' node='{GUARD}#{node}'/>");
        let items = "<query xmlns='http://jabber.org/protocol/disco#items' node='http://jabber.org/protocol/commands'/>";
        let requests = [
            ("get", format!("<tools xmlns='{GUARD}'/>"), "Jemandem eine Auszeit geben"),
            ("get", items.into(), "Jemandem eine Auszeit geben"),
            ("set", command("mod-timeout"), "Spitzname oder Kürzel"),
            ("set", command("review"), "Freigeben"),
            ("set", format!("<act xmlns='{GUARD}' action='timeout' nick='Eve'/>"), "Auszeit von"),
        ];
        for (kind, payload, words) in requests {
            let answer = ask_in(&mut owner, "de", kind, &payload);
            let (payload, shown) = (answer.children().next().unwrap(), String::from(&answer));
            assert!(language_of(payload) == Some("de") && shown.contains(words), "{shown}");
        }

        let form = ask_in(&mut owner, "de", "get", "<query xmlns='http://jabber.org/protocol/muc#owner'/>");
        let field = form_field(&form, "muc#roomconfig_slow_mode_duration").unwrap();
        assert_eq!(field.attr("label"), Some("Langsamer Modus (Sekunden)"));
        assert_eq!(words_of(&ask_in(&mut eve, "ru", "get", &format!("<tools xmlns='{GUARD}'/>"))).0, "ru");
    }

    fn a_moderators_room_reads_its_own_language_and_a_quote_of_that_names_the_room(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let mut team = server.open_room_at("team@muc.localhost");
        team.configure(&[("muc#roomconfig_membersonly", "1"), ("muc#roomconfig_lang", "fr")]);
        let mut owners = ["other@muc.localhost", ROOM].map(|room| {
            let mut owner = server.enter_at(room, &format!("owner/{room}"), "Owner");
            let link = ("{urn:x-muc-guard:0}moderators_room", "team@muc.localhost");
            owner.configure(&[("muc#roomconfig_persistentroom", "1"), link]);
            owner
        });
        owners[1].say("!mod slow 5");
        let post = reads(&mut team, "fr", &format!("Dans {ROOM}*"));

        let heading = post.get_child("body", "jabber:client").unwrap().text().lines().next().unwrap().to_owned();
        team.say(&format!("&gt; {heading}\n!mod slow 7"));
        reads(&mut team, "fr", &format!("Dans {ROOM}*7*"));
    }

    fn the_shell_and_the_log_stay_english(prosody: Prosody) {
        let server = prosody.with("muc_guard").with_shell().start();
        let mut owner = server.open_room();
        owner.configure(&[("muc#roomconfig_lang", "de")]);
        let _eve = server.enter("eve", "Eve");
        assert!(server.shell(&["guard", "mod", ROOM, "timeout Eve"]).unwrap().contains("Timed out for 10 min"));
        assert!(server.shell(&["guard", "mod", ROOM, "kick Nobody"]).unwrap_err().contains("Nobody of that name"));
        owner.say("!mod shield on");
        reads(&mut owner, "de", "*");
        server.expect_log("The shield is up");
    }

    fn an_exception_in_another_language_rejects_nothing(prosody: Prosody) {
        let server = prosody.with("muc_guard").option("muc_msg_moderate_default", "'unaffiliated'").start();
        let mut owner = server.open_room();
        let mut eve = server.enter("eve", "Eve");
        eve.say("one");
        eve.say("two");
        for exception in ["sauf le dernier", "außer dem letzten", "excepto el último", "кроме последнего", "除了最后一条"] {
            owner.drain();
            let id = owner.say(&format!("!reject all {exception}"));
            assert!(owner.expect_error(&id, "cancel", "bad-request").starts_with("Nothing was done"));
        }
    }
}
