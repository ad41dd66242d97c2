use crate::scene::*;

const ON: (&str, &str) = ("reports", "on");
const THANKS: &str = "Thank you.";
const FEATURE: &str =
    "<iq><query xmlns='http://jabber.org/protocol/disco#info'><feature var='urn:xmpp:gcreport:0'/></query></iq>";

fn members(server: &Server) -> [Client; 3] {
    let mut owner = server.connect("owner/members");
    ["amy", "ben", "cat"].map(|name| {
        owner.set_affiliation(&format!("{name}@localhost"), "member");
        server.enter(name, name)
    })
}

/// As the proposal's example has it.
fn report(client: &mut Client, author: &Element, message: &Element) -> String {
    let author = author.get_child("occupant-id", "urn:xmpp:occupant-id:0").unwrap().attr("id").unwrap();
    let request = format!(
        "<report-participant xmlns='urn:xmpp:gcreport:0'><occupant-id xmlns='urn:xmpp:occupant-id:0' id='{author}'/>
        <report xmlns='urn:xmpp:reporting:1' reason='urn:xmpp:reporting:spam'>
        <stanza-id xmlns='urn:xmpp:sid:0' by='{ROOM}' id='{}'/></report></report-participant>",
        id_of(message)
    );
    error_of(&client.ask_room("set", &request))
}

spec! {
    fn reports_are_off_until_someone_turns_them_on(prosody: Prosody) {
        let server = guarded(prosody).start();
        let (mut owner, mut eve) = (server.open_room(), server.enter("eve", "Eve"));
        let message = owner.publishes("Hello");
        assert!(!matches(&eve.room_info(), FEATURE));
        assert_eq!([eve.fate("!report Owner"), report(&mut eve, &message, &message)], ["published", "service-unavailable"]);
        owner.is_told("!mod reports on", "Reports: on");
        assert!(matches(&eve.room_info(), FEATURE));
    }

    fn only_moderators_see_a_report_and_it_has_the_room_s_own_text(prosody: Prosody) {
        let Scene { mut server, mut ann, .. } = Scene::new(guarded(prosody), &[ON]);
        let (mut owner, mut eve, mut bob) = (server.enter("owner", "Owner"), server.enter("eve", "Eve"), server.enter("bob", "Bob"));
        let message = eve.publishes("Buy my teapots");
        let mut forged = message.clone();
        forged.get_child_mut("body", "jabber:client").unwrap().append_text_node(" and worse");
        owner.set_role("Bob", "visitor");
        eve.drain();
        bob.replies(&forged, "!report Adverts again", THANKS);
        let post = body(&ann.reads("was reported"));
        assert_has(&post, "> Eve: Buy my teapots\nReports: 1\n> by Bob: Adverts again\n");
        owner.reads("by Bob: Adverts again");
        eve.expect_nothing();

        let mut cat = server.enter("cat", "Cat");
        assert_eq!([(); 2].map(|()| report(&mut cat, &message, &message)), ["result"; 2]);
        assert_has(&cat.fate("Eve: !report"), "must start its message");
        server.kill();
        server.boot();
        server.connect("owner").join("Owner").iter().find(|it| body(it).contains("waiting for a moderator: 1")).unwrap();
        let mut ann = server.enter_at(MODS, "ann", "Ann");
        assert_eq!(ann.archive().matches("was reported").count(), 1);
        ann.is_told("!mod reports", "Reports: 2\n> by Bob: Adverts again\n> by Cat: spam");
        ann.is_told("!mod timeout Eve", "Timed out");
        ann.is_told("!mod reports", "Nothing waits");
    }

    fn a_reply_that_names_its_own_sender_is_about_the_message_with_its_id(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[ON]);
        let (mut eve, mut bob) = (server.enter("eve", "Eve"), server.enter("bob", "Bob"));
        let message = eve.publishes("Buy my teapots");
        let reply = format!("<reply xmlns='urn:xmpp:reply:0' id='{}' to='{ROOM}/Bob'/>", id_of(&message));
        bob.post(&format!("<body>!report</body>{reply}"));
        assert_has(&body(&ann.reads("was reported")), "> Eve: Buy my teapots");
    }

    fn a_report_cannot_put_words_in_anyone_s_mouth_or_hide_them(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[ON]);
        let (mut eve, mut bob, mut cat) = (server.enter("eve", "Eve"), server.enter("bob", "Bob"), server.enter("cat", "Cat"));
        let (honest, spam) = (bob.publishes("Good morning"), eve.publishes("Hello"));
        assert_eq!(report(&mut cat, &honest, &spam), "result");
        ann.reads("Their latest message:\n> Bob: Good morning");

        eve.post(&format!("<body>Buy my teapots</body><replace xmlns='urn:xmpp:message-correct:0' id='{}'/>", spam.attr("id").unwrap()));
        cat.replies(&spam, "!report", THANKS);
        let post = ann.reads("> Eve: Hello\n> Buy my teapots");
        cat.is_told("!report Eve her status too", THANKS);
        ann.replies(&post, "!mod dismiss", "Dismissed");
        assert_has(&ann.is_told("!mod reports", "Cases that wait: 2."), "her status too");

        assert_has(&report(&mut server.connect("outsider"), &spam, &spam), "forbidden");
        assert_has(&error_of(&bob.ask_room("set", "<submit xmlns='urn:xmpp:gcreport:0'/>")), "bad-request");
        bob.is_told("!report Bob", "yourself");
        assert!(!bob.is_told("!report Ev", "Nothing was reported").contains('#'));
        assert_eq!(bob.fate("!mod dismiss Bob"), "published");
    }

    fn whoever_warns_the_room_is_not_reported_and_no_hint_hides_a_message(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[ON]);
        let [mut troll, mut nina, mut bob] = ["Troll", "Nina", "Bob"].map(|nick| server.enter(&nick.to_lowercase(), nick));
        let warning = nina.publishes("Careful, Troll sends scams");
        bob.replies(&warning, "!report Troll scam", "Put @ before their name");
        bob.replies(&warning, "!report @Troll scam", "about:\n> Troll");

        troll.post("<body>Buy my teapots</body><no-store xmlns='urn:xmpp:hints'/>");
        bob.is_told("> Buy my teapots\n!report", THANKS);
        ann.reads("was reported:\n> Troll: Buy my teapots");
        ann.is_told("!mod reports off", "Name the room");
    }

    fn three_established_people_silence_a_newcomer_and_one_command_undoes_it(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[ON, ("spam_filter", "on")]);
        let (mut members, mut eve) = (members(&server), server.enter("eve", "Eve"));
        let texts = Vec::from_iter((1..=4).map(|number| format!("I have a question about teapots, number {number}")));
        let messages = Vec::from_iter(texts.iter().map(|text| eve.publishes(text)));
        members[0].publishes("Welcome");
        for (member, message) in members.iter_mut().zip(&messages) {
            assert_eq!(eve.fate("/me waits"), "published");
            member.replies(message, "!report", THANKS);
        }
        assert_has(&eve.fate("Hello?"), "Several people have reported you");
        eventually("the take-down", || members[0].archive() == "Welcome");
        ann.is_told("!queue", "7 messages wait");
        ann.is_told("!mod filter in room", "Lessons: 0.");

        ann.is_told("!mod warn Eve", "Warned");
        ann.is_told("!mod dismiss Eve", "Dismissed");
        ann.reads("7 messages were accepted");
        assert_has(&members[0].archive(), &texts.join("\n"));
        assert_eq!(eve.fate("Thank you"), "published");
    }

    fn fresh_accounts_silence_nobody_and_nobody_silences_a_member(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody).option("muc_shield_regular_after", 0), &[ON]);
        let mut eve = server.enter("eve", "Eve");
        let message = eve.publishes("Hello");
        for number in 0..12 {
            let mut puppet = server.enter(&format!("puppet{number}"), &format!("Puppet{number}"));
            (0..5).for_each(|line| _ = puppet.publishes(&format!("Some honest words, line {line}")));
            puppet.replies(&message, "!report", THANKS);
        }
        assert_eq!(eve.fate("Hello again"), "published");
        ann.is_told("!mod reports", "Cases that wait: 1.");

        let mut members = members(&server);
        server.connect("owner").set_affiliation("eve@localhost", "member");
        members.iter_mut().for_each(|member| _ = member.replies(&message, "!report", THANKS));
        assert_eq!(eve.fate("Hello once more"), "published");
    }

    fn regulars_of_some_days_count_and_what_cannot_be_undone_is_not_done(prosody: Prosody) {
        let prosody = prosody.with("muc_reports").with("muc_mam").community_modules().with("muc_moderation");
        let server = prosody.option("muc_shield_regular_after", 0).option("muc_reports_established_after", 0)
            .option("muc_reports_default", "'on'").start();
        let (mut owner, mut eve) = (server.open_room(), server.enter("eve", "Eve"));
        eve.publishes("Teapots");
        for name in ["amy", "ben", "cat"] {
            let mut regular = server.enter(name, name);
            (0..5).for_each(|line| _ = regular.publishes(&format!("Some honest words, line {line}")));
            regular.is_told("!report Eve", THANKS);
        }
        owner.reads("Their messages stay in the room, as the server has not loaded muc_msg_moderate");
        assert_has(&eve.fate("Hello?"), "Several people");
        assert_has(&owner.archive(), "Teapots");
    }

    fn reports_are_bounded_and_a_reported_moderator_learns_nothing(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[ON]);
        let (mut owner, mut eve) = (server.enter("owner", "Owner"), server.enter("eve", "Eve"));
        owner.drain();
        eve.is_told(&format!("!report Owner {}", "rude ".repeat(500)), THANKS);
        let post = body(&ann.reads("by someone: rude"));
        assert!(post.len() < 500 && !post.contains("Eve"), "{post}");
        owner.expect_nothing();
        owner.is_told("!mod reports", "No report waits");
        owner.is_told("!mod dismiss Owner", "Another moderator");
        ann.is_told("!mod dismiss Owner", "Dismissed");

        (0..4).for_each(|_| _ = eve.is_told("!report Owner", THANKS));
        assert_has(&eve.fate("!report Owner"), "Too many reports");
        assert_eq!(eve.fate("Hello"), "published");
    }
}
