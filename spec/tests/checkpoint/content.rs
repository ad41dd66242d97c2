//! Whatever a client could take for a body is one, and all else has a size.

use crate::scene::*;

/// The text, in each place where a client might find a body.
fn disguises(text: &str) -> [String; 4] {
    [
        format!("<body xmlns=''>{text}</body>"),
        format!("<body xmlns='urn:example'>{text}</body>"),
        format!("<a xmlns='urn:example'><b><body>{text}</body></b></a>"),
        format!("<active xmlns='http://jabber.org/protocol/chatstates'><body>{text}</body></active>"),
    ]
}

fn xhtml(markup: &str) -> String {
    format!(
        "<html xmlns='http://jabber.org/protocol/xhtml-im'><body xmlns='http://www.w3.org/1999/xhtml'>{markup}</body></html>"
    )
}

/// Attributes and payloads that are too large without any body.
fn bulk() -> Vec<(String, String)> {
    let long = filler(MAX_PAYLOAD + 1);
    let payloads = [
        format!("<data xmlns='urn:example'>{long}</data>"),
        format!("<data xmlns='urn:example' value='{long}'/>"),
        format!("<data xmlns='urn:example' {long}=''/>"),
        format!("<data xmlns='urn:{long}'/>"),
        format!("<{long} xmlns='urn:example'/>"),
        format!("<thread>{long}</thread>"),
        format!("<body lang='{long}'>short</body>"),
        format!("<body>short<a b='{long}'/></body>"),
        format!("<data xmlns='urn:example'>{}</data>", "<a/>".repeat(MAX_PAYLOAD / 2)),
        // Prosody writes a namespace out again wherever a prefix stood for it.
        format!("<data xmlns='urn:example' xmlns:p='urn:{}'>{}</data>", filler(1000), "<p:a/>".repeat(100)),
        format!("<data xmlns='urn:example' xmlns:p='urn:{}'>{}</data>", filler(1000), "<a p:b=''/>".repeat(100)),
        format!("<data xmlns='urn:example'/>{long}"),
    ];
    let attribute = (format!("mood='{long}'"), "<data xmlns='urn:example'/>".to_owned());
    payloads.into_iter().map(|payload| (String::new(), payload)).chain([attribute]).collect()
}

spec! {
    fn any_element_named_body_counts_for_slow_mode(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[SLOW_MODE]);
        for (n, payload) in disguises("hello").iter().enumerate() {
            let mut guest = scene.admit(&format!("guest{n}"), &format!("Guest{n}"));
            guest.post(payload);
            scene.member.expect("<message type='groupchat'/>");
            guest.must_wait();
            let id = guest.post(payload);
            guest.expect_error(&id, "wait", "policy-violation");

            guest.post("<reactions xmlns='urn:xmpp:reactions:0' id='a'><reaction>+</reaction></reactions>");
            scene.member.expect("<message><reactions xmlns='urn:xmpp:reactions:0'/></message>");
        }
    }

    fn any_element_named_body_obeys_the_size_limits(prosody: Prosody) {
        let Scene { server: _server, mut member, mut guest, owner: _owner } = Scene::new(roomy(prosody), &[]);
        let half = filler(MAX_TEXT / 2);
        let split = [
            format!("<body>{half}</body><body xmlns=''>{half}!</body>"),
            format!("{}{}", xhtml(&half), xhtml(&format!("<p>{half}!</p>"))),
        ];
        let texts = [filler(50_000), filler(MAX_TEXT + 1), ["line"; 24].join("\n")];
        for payload in texts.iter().flat_map(|text| disguises(text)).chain(split) {
            for id in [guest.post(&payload), guest.whisper("Member", &payload)] {
                guest.is_too_large(&id);
            }
        }
        member.expect_nothing();
    }

    fn the_longest_message_passes_with_its_xhtml_copy_and_an_attachment(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[]);
        let oob = "<x xmlns='jabber:x:oob'><url>https://example.com/cat.png</url></x>";
        for text in [filler(MAX_TEXT), ["line"; 23].join("\n")] {
            let payload = format!("<body>{text}</body>{}{oob}", xhtml(&format!("<p>{text}</p>")));
            scene.guest.post(&payload);
            scene.member.expect(&format!("<message>{payload}</message>"));
        }
    }

    fn everything_but_text_is_bounded_by_the_payload_size(prosody: Prosody) {
        let Scene { server: _server, mut member, mut guest, owner: _owner } = Scene::new(roomy(prosody), &[]);
        let routes =
            [("message", "", "type='groupchat'"), ("message", "Member", "type='chat'"), ("presence", "Guest", ""), ("iq", "Member", "type='set'")];
        for (name, nick, kind) in routes {
            for (attribute, payload) in bulk() {
                let id = guest.emit(name, nick, &format!("{kind} {attribute}"), &payload);
                assert!(member.drain_after_timers().is_empty(), "a {name} passed with {attribute:.40} {payload:.80}");
                guest.is_too_large(&id);
            }
            let (id, to) = (filler(MAX_PAYLOAD - 10), format!("{ROOM}/{nick}"));
            guest.send(&format!("<{name} to='{}' {kind} id='{id}'><data xmlns='urn:example'/></{name}>", to.trim_end_matches('/')));
            member.expect_nothing();
            guest.is_too_large(&id);

            let fits = format!("<data xmlns='urn:example'>{}</data>", filler(MAX_PAYLOAD - 500));
            guest.emit(name, nick, kind, &fits);
            member.expect(&format!("<{name}>{fits}</{name}>"));
            guest.drain();
        }
    }

    fn the_payload_size_is_an_option_and_spares_members(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody).option("muc_max_payload_size", 1000), &[]);
        let payload = format!("<data xmlns='urn:example'>{}</data>", filler(1001));
        let id = scene.guest.post(&payload);
        scene.guest.is_too_large(&id);
        scene.member.post(&payload);
        scene.guest.expect(&format!("<message from='{ROOM}/Member'>{payload}</message>"));
        scene.guest.speaks(&filler(MAX_TEXT));

        scene.server.reconfigure(|prosody| prosody.option("muc_max_payload_size", 2000));
        scene.guest.post(&payload);
        scene.guest.expect(&format!("<message from='{ROOM}/Guest'>{payload}</message>"));
    }

    fn a_held_guest_sets_no_subject_with_a_body_that_prosody_does_not_see(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[QUEUE, OPEN_SUBJECT]);
        let foreign = ["jabber:server", "jabber:component:accept"].map(|ns| format!("<body xmlns='{ns}'>x</body>"));
        for body in disguises("x").iter().chain(&foreign) {
            let id = scene.guest.post(&format!("<subject>mine</subject>{body}"));
            scene.member.expect_nothing();
            scene.guest.is_too_large(&id);
        }
        scene.owner.expect_nothing();

        let id = scene.guest.post("<subject>mine</subject><body>an ordinary message</body>");
        let pending = scene.guest.expect(&outcome("pending"));
        assert_eq!(pending.attr("id"), Some(&*id));
        scene.owner.accept(&held_id(&pending));
        scene.member.hears("Guest", "an ordinary message");
        assert_eq!(scene.server.lua("return room()._data.subject"), "nil");

        scene.member.post("<subject>ours</subject>");
        scene.member.expect("<message><subject>ours</subject></message>");
    }
}
