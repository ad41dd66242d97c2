//! Iqs between occupants.

use crate::scene::*;

const DISCO: &str = "<query xmlns='http://jabber.org/protocol/disco#info'/>";

fn data(text: &str) -> String {
    format!("<data xmlns='urn:example'>{text}</data>")
}

/// Asks an occupant, and returns the id under which the question arrives.
#[track_caller]
fn ask(asker: &mut Client, nick: &str, asked: &mut Client) -> String {
    asked.drain();
    asker.emit("iq", nick, "type='get'", DISCO);
    asked.expect(&format!("<iq type='get'>{DISCO}</iq>")).attr("id").unwrap().to_owned()
}

fn answer(asked: &mut Client, nick: &str, kind: &str, id: &str, payload: &str) {
    asked.send(&format!("<iq to='{ROOM}/{nick}' type='{kind}' id='{id}'>{payload}</iq>"));
}

spec! {
    fn an_iq_that_pushes_content_is_charged_as_a_private_message(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 4), &[]);
        scene.owner.set_role("Guest", "visitor");
        scene.quiet();
        let pushes = [
            ("type='set'", data("")),
            ("type='get'", data("some text")),
            ("type='get'", format!("<data xmlns='urn:example' text='{}'/>", filler(1100))),
        ];
        for (kind, payload) in &pushes {
            scene.guest.emit("iq", "Member", kind, payload);
            scene.member.expect(&format!("<iq from='{ROOM}/Guest' {kind}>{payload}</iq>"));
        }
        scene.guest.whisper("Member", "<body>the last event</body>");
        scene.member.expect("<message type='chat'/>");
        for (kind, payload) in &pushes {
            let id = scene.guest.emit("iq", "Member", kind, payload);
            scene.member.expect_nothing();
            scene.guest.expect_error(&id, "wait", "policy-violation");
        }
        ask(&mut scene.guest, "Member", &mut scene.member);
    }

    fn an_iq_that_pushes_content_is_sized_as_a_private_message(prosody: Prosody) {
        let Scene { server: _server, mut member, mut guest, owner: _owner } = Scene::new(roomy(prosody), &[]);
        for kind in ["type='get'", "type='set'"] {
            for payload in [data(&filler(20_000)), data(&format!("<body>{}</body>", filler(MAX_TEXT + 1)))] {
                let id = guest.emit("iq", "Member", kind, &payload);
                member.expect_nothing();
                guest.is_too_large(&id);
            }
            let id = filler(MAX_PAYLOAD - 10);
            guest.send(&format!("<iq to='{ROOM}/Member' {kind} id='{id}'>{DISCO}</iq>"));
            member.expect_nothing();
            guest.is_too_large(&id);
        }
        member.emit("iq", "Guest", "type='set'", &data(&filler(20_000)));
        guest.expect("<iq type='set'/>");
    }

    fn an_account_has_twenty_lookups_for_each_recipient(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 2), &[]);
        let mut phone = scene.admit("guest/phone", "Phone");
        let start = Instant::now();
        for _ in 0..20 {
            scene.guest.emit("iq", "Member", "type='get'", DISCO);
            phone.emit("iq", "Member", "type='get'", DISCO);
        }
        let passed = scene.member.drain().len();
        Allowance(20, 2.0).was_spent(passed, start);
        assert_eq!(passed + count(&[scene.guest.drain(), phone.drain()].concat(), &over_the_rate("iq")), 40);

        ask(&mut scene.guest, "Owner", &mut scene.owner);
        let mut other = scene.admit("other", "Other");
        ask(&mut other, "Member", &mut scene.member);
        scene.guest.has_left(2);
    }

    fn a_joining_client_looks_up_every_occupant_and_gets_each_answer(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 2), &[]);
        let nicks: Vec<_> = (0..25).map(|n| format!("Fan{n}")).collect();
        let mut crowd: Vec<_> = nicks.iter().map(|nick| scene.admit(&nick.to_lowercase(), nick)).collect();
        let mut newcomer = scene.server.enter("newcomer", "Newcomer");
        for (nick, fan) in nicks.iter().zip(&mut crowd) {
            // This server keeps no vCards, and says so from the occupant's bare address.
            let id = newcomer.emit("iq", nick, "type='get'", "<vCard xmlns='vcard-temp'/>");
            newcomer.expect_error(&id, "cancel", "service-unavailable");
            let id = ask(&mut newcomer, nick, fan);
            answer(fan, "Newcomer", "result", &id, DISCO);
            newcomer.expect(&format!("<iq type='result' from='{ROOM}/{nick}'>{DISCO}</iq>"));
        }
        newcomer.has_left(1);
    }

    fn self_ping_is_free(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 1), &[]);
        scene.guest.has_left(1);
        for _ in 0..50 {
            let id = scene.guest.emit("iq", "Guest", "type='get'", "<ping xmlns='urn:xmpp:ping'/>");
            scene.guest.expect(&format!("<iq type='result' id='{id}'/>"));
        }
    }

    fn each_question_allows_one_answer_of_any_size(prosody: Prosody) {
        let Scene { server: _server, mut member, mut guest, owner: _owner } = Scene::new(bucket_of(prosody, 1), &[]);
        let ids: Vec<_> = (0..16).map(|_| ask(&mut member, "Guest", &mut guest)).collect();
        let avatar = data(&filler(30_000));
        for (id, kind) in ids.iter().zip(["result", "error"].iter().cycle()) {
            answer(&mut guest, "Member", kind, id, &avatar);
            assert!(size(&member.expect(&format!("<iq type='{kind}'/>"))) > 30_000);
        }

        let start = Instant::now();
        for kind in ["result", "error"].iter().cycle().take(40) {
            answer(&mut guest, "Member", kind, &ids[0], &data("again"));
        }
        Allowance(10, 10.0).was_spent(member.drain().len(), start);
        guest.expect_nothing();

        let id = ask(&mut member, "Guest", &mut guest);
        answer(&mut guest, "Member", "result", &id, &avatar);
        member.expect("<iq type='result'/>");
        guest.has_left(1);
    }

    fn repeated_answers_cannot_crowd_out_those_of_others(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[]);
        let mut honest = scene.admit("honest", "Honest");
        let ids: Vec<_> = (0..15).map(|_| ask(&mut scene.member, "Honest", &mut honest)).collect();
        let id = ask(&mut scene.member, "Guest", &mut scene.guest);
        let start = Instant::now();
        (0..40).for_each(|_| answer(&mut scene.guest, "Member", "result", &id, &data("again")));
        let repeated = scene.member.drain().len();

        ids.iter().for_each(|id| answer(&mut honest, "Member", "result", id, DISCO));
        assert_eq!(scene.member.drain().len(), ids.len());
        Allowance(1 + 10, 10.0).was_spent(repeated, start);
    }
}
