//! Invitations and declines, which go out from the room's own address.

use crate::scene::*;

const VERBS: [&str; 2] = ["invite", "decline"];

fn verbs_of(sender: &Client, server: &Server) -> &'static [&'static str] {
    let is_outsider = ["outsider", "another", "stranger"].iter().any(|name| sender.jid.starts_with(name));
    if is_outsider && server.is_13_0_8_or_later() { &["decline"] } else { &VERBS }
}

/// Invites and declines in turn. Returns how many reached the recipient; the sender was told of each of the others.
#[track_caller]
fn pester(server: &Server, sender: &mut Client, recipient: &mut Client, times: usize) -> usize {
    sender.drain();
    recipient.drain();
    for verb in verbs_of(sender, server).iter().cycle().take(times) {
        sender.mediate(verb, &recipient.jid, "come");
    }
    let passed = recipient.drain().len();
    assert_eq!(passed + count(&sender.drain(), &over_the_rate("message")), times);
    passed
}

spec! {
    fn an_outcast_can_neither_invite_nor_decline(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_guard"), &[]);
        scene.owner.set_affiliation("mallory@localhost", "outcast");
        let mut mallory = scene.server.connect("mallory");
        for setting in [OPEN_SUBJECT, MEMBERS_ONLY] {
            scene.owner.configure(&[setting]);
            scene.quiet();
            for verb in VERBS {
                for to in [format!("{ROOM}/Member"), scene.member.jid.clone()] {
                    let id = mallory.mediate(verb, &to, "let me back");
                    scene.member.expect_nothing();
                    mallory.expect_error(&id, "auth", "forbidden");
                }
            }
        }
    }

    fn only_the_address_and_one_line_of_reason_are_relayed(prosody: Prosody) {
        let Scene { server, owner, member, guest } = Scene::new(prosody.with("muc_guard"), &[PUBLIC_ADDRESSES]);
        let mut friend = server.connect("friend");
        for mut sender in [server.connect("outsider"), guest, member, owner] {
            for verb in verbs_of(&sender, &server) {
                sender.emit("message", "", "mood='FOREIGN' xmlns:e='urn:example' e:mood='FOREIGN'", &format!(
                    "FOREIGN<body>FOREIGN</body><body xmlns=''>FOREIGN</body><subject>FOREIGN</subject>
                    <x xmlns='{MUC_NS}#user'><{verb} to='{}' mood='FOREIGN'><reason>tea\nat five</reason><a>FOREIGN</a></{verb}></x>
                    <x xmlns='jabber:x:oob'><url>https://example.com/FOREIGN</url></x>
                    <x xmlns='jabber:x:conference' jid='FOREIGN@muc.localhost'/>",
                    friend.jid
                ));
                let relayed = friend.expect(&format!(
                    "<message from='{ROOM}'><body>{from} {verb}d*</body>
                    <x xmlns='{MUC_NS}#user'><{verb} from='{from}'><reason>tea*at five</reason></{verb}></x></message>",
                    from = sender.jid
                ));
                let xml = String::from(&relayed);
                assert!(!xml.contains("FOREIGN") && !xml.contains('\n'), "{xml}");
            }
        }
    }

    fn an_invitation_still_carries_the_password_and_makes_a_member(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_guard"), &[]);
        scene.owner.configure(&[MEMBERS_ONLY, ("muc#roomconfig_roomsecret", "sesame")]);
        let mut friend = scene.server.connect("friend");
        scene.owner.mediate("invite", &friend.jid, "come");
        friend.expect(&format!("<message><x xmlns='{MUC_NS}#user'><password>sesame</password></x></message>"));
        friend.present("Friend", &format!("<x xmlns='{MUC_NS}'><password>sesame</password></x>"));
        scene.member.skip_to(&format!("<presence from='{ROOM}/Friend'/>"));
    }

    fn an_outsider_cannot_invite_themselves_to_learn_the_password(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_guard"), &[]);
        scene.owner.configure(&[("muc#roomconfig_roomsecret", "sesame")]);
        let mut outsider = scene.server.connect("outsider");
        let id = outsider.mediate("invite", &outsider.jid.clone(), "");
        outsider.expect_error(&id, "auth", "forbidden");
        outsider.expect_nothing();
    }

    fn a_reason_has_at_most_1024_bytes_and_the_id_is_no_way_around(prosody: Prosody) {
        let Scene { server, mut guest, mut member, owner: _owner } = Scene::new(prosody.with("muc_guard"), &[]);
        let (mut outsider, to) = (server.connect("outsider"), member.jid.clone());
        for sender in [&mut outsider, &mut guest] {
            for verb in verbs_of(sender, &server) {
                let id = sender.mediate(verb, &to, &format!("{}!", "é".repeat(512)));
                member.expect_nothing();
                sender.is_too_large(&id);
                sender.mediate(verb, &to, &"é".repeat(512));
                member.expect(&format!("<message><body>*{}*</body></message>", "é".repeat(512)));
            }
        }

        // This client could not read an answer that repeats such an id.
        outsider.send_raw(&format!("<message to='{ROOM}' id='{}'>{}</message>", filler(50_000), mediated("invite", &to, "")));
        outsider.send_raw(&format!("<message to='{to}' id='done'/>"));
        let relayed = std::iter::repeat_with(|| member.receive()).take_while(|stanza| stanza.attr("id") != Some("done"));
        assert_eq!(relayed.map(|stanza| size(&stanza)).find(|&bytes| bytes > MAX_PAYLOAD), None);
    }

    fn an_outsider_has_five_over_all_rooms_and_devices(prosody: Prosody) {
        let mut scene = Scene::new(prosody.with("muc_guard"), &[]);
        let _elsewhere = scene.open_other_room();
        let (mut desk, mut phone) = (scene.server.connect("outsider"), scene.server.connect("outsider/phone"));
        phone.room = OTHER_ROOM.to_owned();
        let start = Instant::now();
        let passed = pester(&scene.server, &mut desk, &mut scene.member, 3) + pester(&scene.server, &mut phone, &mut scene.member, 30);
        Allowance(5, 60.0).was_spent(passed, start);
        assert_eq!(pester(&scene.server, &mut scene.server.connect("another"), &mut scene.member, 2), 2);
    }

    /// Prosody serves this room from events of its own. Only its creator can be in it.
    fn the_room_at_the_components_own_address_is_no_way_around(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let mut creator = server.enter_at(MUC, "creator", "Creator");
        let mut outsider = server.connect("outsider");
        outsider.room = MUC.to_owned();
        let start = Instant::now();
        Allowance(5, 60.0).was_spent(pester(&server, &mut outsider, &mut creator, 30), start);
        let id = outsider.request_voice();
        assert!(!server.log().contains("traceback"));
        outsider.expect_error(&id, "cancel", "not-acceptable");
    }

    fn a_guest_has_twenty_over_all_rooms_and_a_member_any_number(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 2), &[]);
        let mut elsewhere = scene.open_other_room();
        let mut phone = admit(&scene.server, &mut elsewhere, "guest/phone", "Guest");
        let mut friend = scene.server.connect("friend");
        let start = Instant::now();
        let passed = pester(&scene.server, &mut scene.guest, &mut friend, 12) + pester(&scene.server, &mut phone, &mut friend, 30);
        Allowance(20, 10.0).was_spent(passed, start);
        assert_eq!(pester(&scene.server, &mut scene.member, &mut friend, 50), 50);
        scene.guest.has_left(2);
    }

    fn outsiders_share_twenty_in_a_room_and_take_nothing_from_occupants(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 2), &[]);
        let mut crowd: Vec<_> = (0..8).map(|n| scene.server.connect(&format!("outsider{n}"))).collect();
        let start = Instant::now();
        let passed = crowd.iter_mut().map(|outsider| pester(&scene.server, outsider, &mut scene.member, 5)).sum();
        Allowance(20, 5.0).was_spent(passed, start);

        assert_eq!(pester(&scene.server, &mut scene.guest, &mut scene.member, 20), 20);
        scene.guest.has_left(2);
        let _elsewhere = scene.open_other_room();
        let mut stranger = scene.server.connect("stranger");
        stranger.room = OTHER_ROOM.to_owned();
        assert_eq!(pester(&scene.server, &mut stranger, &mut scene.member, 5), 5);
    }
}
