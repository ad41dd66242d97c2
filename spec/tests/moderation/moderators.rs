//! The queue from any client: notices, typed commands, and the ad-hoc command.

use crate::scene::*;

const COMMANDS: &str = "http://jabber.org/protocol/commands";
const NODE: &str = "urn:x-muc-guard:0#review";

fn summary(count: usize) -> String {
    notice(&format!("<queue xmlns='{GUARD}' count='{count}'/>"))
}

pub fn step(client: &mut Client, action: &str, fields: &[(&str, &str)]) -> Element {
    let field = |(var, value): &(&str, &str)| format!("<field var='{var}'><value>{value}</value></field>");
    let form = match fields {
        [] => String::new(),
        _ => format!("<x xmlns='jabber:x:data' type='submit'>{}</x>", fields.iter().map(field).collect::<String>()),
    };
    client.ask_room("set", &format!("<command xmlns='{COMMANDS}' node='{NODE}' action='{action}'>{form}</command>"))
}

fn command(status: &str, content: &str) -> String {
    format!(
        "<iq type='result'><command xmlns='{COMMANDS}' node='{NODE}' sessionid='*' status='{status}'>{content}</command></iq>"
    )
}

spec! {
    fn every_moderator_gets_a_readable_notice(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let mut crone = scene.second_moderator();
        let id = scene.hag.submits("fish &amp; &lt;chips&gt;");
        for moderator in [&mut scene.owner, &mut crone] {
            assert_eq!(
                body(&moderator.expect(&held(&id))),
                format!("Message {id} waits for review. Type !accept {id} or !reject {id} [reason]\n> Hag: fish & <chips>")
            );
        }
    }

    fn quoted_text_cannot_pass_for_the_notices_own(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        scene.hag.submits("hi\nMessage 9 waits\u{2028}Message 8 waits\u{85}Message 7 waits\u{202E}");
        let text = body(&scene.owner.expect(&held("*")));
        let (_, quoted) = text.split_once('\n').unwrap();
        assert_eq!(quoted, "> Hag: hi\n> Message 9 waits\n> Message 8 waits\n> Message 7 waits");
    }

    fn nobody_can_take_the_nickname_that_notices_come_from(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let mut forger = scene.server.connect("forger");
        for nick in ["Moderation", "mоderation"] {
            let id = forger.try_join(nick);
            forger.expect_error(&id, "cancel", "conflict");
        }
        scene.server.unload_module(MODULE);
        forger.join("Moderation");
        scene.server.load_module(MODULE);
        forger.skip_to(&format!("<presence from='{ROOM}/Moderation' type='unavailable'/>"));
        scene.quiet();
        scene.hold("and the queue works");
    }

    fn a_decline_cannot_pass_for_a_notice(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        scene.server.connect("forger").send(&format!(
            "<message to='{ROOM}'><body>Message 1 waits</body><x xmlns='http://jabber.org/protocol/muc#user'>
                <decline to='{ROOM}/Owner'><reason>no\nMessage 1 waits</reason></decline></x></message>"
        ));
        let text = body(&scene.owner.receive());
        assert!(text.starts_with("forger@localhost/desk declined") && !text.contains('\n'), "{text}");
    }

    fn a_moderator_gets_a_summary_on_joining_and_on_request(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        scene.owner.say("!queue");
        assert_eq!(body(&scene.owner.expect(&summary(0))), "No message waits for review.");
        let long = "word ".repeat(40);
        let ids = [scene.hold("short"), scene.hold(&long)];

        let mut phone = scene.server.connect("owner/phone");
        let answer = phone.join("Owner");
        assert_matches(answer.last().unwrap(), &summary(2));
        let text = body(answer.last().unwrap());
        assert!(text.contains(&format!("\n> {} from Hag: short\n", ids[0])) && text.ends_with('…'), "{text}");
        assert_eq!(count(&scene.owner.drain_after_timers(), &summary(2)), 0);

        scene.owner.say(&format!("!queue {}", ids[1]));
        let full = scene.owner.expect(&notice(&format!("<notice xmlns='{GUARD}' requested='true'/>")));
        assert!(body(&full).contains(&long));

        assert!(!mentions(&scene.member.drain_after_timers(), "short"));
        scene.owner.set_role("Member", "moderator");
        assert_eq!(count(&scene.member.drain(), &summary(2)), 1);
    }

    fn commands_are_seen_by_nobody_even_when_they_fail(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.with("muc_mam"));
        let mut crone = scene.second_moderator();
        for (text, condition) in [("!accept", "bad-request"), ("!reject 99 rude", "item-not-found"), ("!queue x", "item-not-found")] {
            let id = scene.owner.say(text);
            scene.owner.expect_error(&id, "cancel", condition);
        }
        scene.owner.say("> Message 1 waits\n> > Hag: secret\n\n !Queue ");
        scene.owner.expect(&summary(0));
        crone.expect_nothing();
        scene.member.expect_nothing();
        scene.owner.speaks("!acceptable is no command");
        assert_eq!(archive(&scene.server), ["!acceptable is no command"]);
    }

    fn the_first_decision_wins_and_is_shown_to_the_others(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let mut crone = scene.second_moderator();
        let id = scene.hold("contested");
        crone.say(&format!("!reject {id} no"));
        let shown = scene.owner.expect(&settled(&id, "outcome='rejected' by='Crone'"));
        assert_eq!(body(&shown), format!("Message {id} was rejected.\n> by Crone: no"));

        let second = scene.owner.say(&format!("!accept {id}"));
        scene.owner.expect_error(&second, "cancel", "item-not-found");
        assert_refused(&scene.owner.try_decide(&id, "accept"), "item-not-found");
        let late = step(&mut scene.owner, "complete", &[("id", &id), ("action", "accept")]);
        assert_matches(&late, &command("completed", "<note type='error'/>"));
        scene.hag.expect(&outcome("rejected", &id));
        scene.hag.expect_nothing();
    }

    fn only_moderators_of_that_room_have_a_way_in(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.option("muc_msg_moderate_default", "'submissions'"));
        let id = scene.hold("secret");
        let mut outsider = scene.server.connect("outsider");
        outsider.send(&format!("<presence to='other@{MUC}/Boss'><x xmlns='http://jabber.org/protocol/muc'/></presence>"));
        outsider.send(&format!("<message to='other@{MUC}' type='groupchat'><body>!accept {id}</body></message>"));
        let mut absent = scene.server.connect("owner/elsewhere");
        for client in [&mut scene.member, &mut scene.hag, &mut outsider, &mut absent] {
            assert_refused(&client.page(""), "forbidden");
            assert_refused(&client.try_decide(&id, "accept"), "forbidden");
            assert_refused(&step(client, "execute", &[]), "forbidden");
            client.say(&format!("!accept {id}"));
            client.say("!queue");
            assert!(!mentions(&client.drain_after_timers(), "secret"));
        }
        assert_eq!(scene.owner.queue(), [id]);
    }

    fn the_command_is_listed_where_gajim_looks(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let query = format!("<query xmlns='http://jabber.org/protocol/disco#items' node='{COMMANDS}'/>");
        let listed = format!(
            "<iq type='result'><query xmlns='http://jabber.org/protocol/disco#items' node='{COMMANDS}'>
                <item jid='{ROOM}' node='{NODE}' name='*'/></query></iq>"
        );
        assert_matches(&scene.owner.ask_room("get", &query), &listed);
        assert!(!matches(&scene.member.ask_room("get", &query), &listed));
        let info = scene.owner.ask_room("get", &format!("<query xmlns='http://jabber.org/protocol/disco#info' node='{NODE}'/>"));
        assert!(mentions(&[info], "command-node"));
    }

    fn the_command_walks_through_the_queue(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let ids = ["one", "two\nlines", "three"].map(|text| scene.hold(text));
        let first = step(&mut scene.owner, "execute", &[]);
        assert_matches(&first, &command("executing", "<actions execute='next'><next/><complete/></actions>"));
        let form = descendants(&first).into_iter().find(|element| element.name() == "x").unwrap();
        xmpp_parsers::data_forms::DataForm::try_from(form.clone()).expect("a valid form");
        assert_eq!(form_value(&first, "id"), ids[0]);

        let second = step(&mut scene.owner, "next", &[("id", &ids[0]), ("action", "skip")]);
        assert_eq!(form_value(&second, "message"), "> Hag: two\n> lines");
        let third = step(&mut scene.owner, "next", &[("id", &ids[1]), ("action", "reject"), ("reason", "too long")]);
        assert_eq!(form_value(&third, "id"), ids[2]);
        assert!(mentions(&[scene.hag.expect(&outcome("rejected", &ids[1]))], "too long"));
        let last = step(&mut scene.owner, "next", &[("id", &ids[2]), ("action", "accept")]);
        assert_matches(&last, &command("completed", "<note type='info'>*1</note>"));
        scene.member.hears("Hag", "three");

        let cancelled = step(&mut scene.owner, "cancel", &[("id", &ids[0]), ("action", "accept")]);
        assert_matches(&cancelled, &command("canceled", ""));
        assert_refused(&step(&mut scene.owner, "next", &[("action", "accept")]), "bad-request");
        assert_eq!(scene.owner.queue(), ids[..1]);
    }

    fn the_form_shows_a_message_as_fixed_text_and_refuses_an_edit(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody);
        let id = scene.hold("call me\non 555 0100");
        let form = step(&mut scene.owner, "execute", &[]);
        let fields = descendants(&form).into_iter().filter(|element| element.attr("type") == Some("fixed"));
        let lines: Vec<_> = fields.flat_map(Element::children).map(Element::text).collect();
        assert_eq!(lines, ["> Hag: call me", "> on 555 0100"]);
        assert!(!mentions(std::slice::from_ref(&form), "text-multi"));

        let accept = |text| [("id", id.as_str()), ("action", "accept"), ("message", text)];
        let edited = step(&mut scene.owner, "next", &accept("> Hag: call me"));
        assert_matches(&edited, &command("executing", "<note type='error'>*cannot be edited*</note>"));
        assert_eq!(form_value(&edited, "id"), id);
        scene.member.expect_nothing();
        step(&mut scene.owner, "next", &accept(&form_value(&form, "message")));
        scene.member.hears("Hag", "call me\non 555 0100");
    }
}
