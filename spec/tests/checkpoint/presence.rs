//! The size of a presence, and of what a leave carries.

use crate::scene::*;

fn status(text: &str) -> String {
    format!("<status>{text}</status>")
}

fn oversized() -> [String; 5] {
    let half = filler(MAX_TEXT / 2);
    [
        status(&filler(200_000)),
        status(&filler(MAX_TEXT + 1)),
        status(&["line"; 24].join("\n")),
        format!("<status>{half}</status><status xml:lang='fr'>{half}!</status>"),
        format!("<data xmlns='urn:example'>{}</data>", filler(MAX_PAYLOAD + 1)),
    ]
}

/// Guest has left, with nothing large or tall to show for it, and comes back.
#[track_caller]
fn left_without_it(scene: &mut Scene) {
    let leave = scene.member.expect(&format!("<presence from='{ROOM}/Guest' type='unavailable'/>"));
    let xml = String::from(&leave);
    assert!(xml.len() < 1000 && !xml.contains('\n'), "{} bytes: {xml:.300}", xml.len());
    scene.guest.join("Guest");
    scene.quiet();
}

spec! {
    fn a_status_obeys_the_size_limits_at_a_join_and_at_a_change(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[MODERATED]);
        let mut newcomer = scene.server.connect("newcomer");
        let join = format!("<x xmlns='{MUC_NS}'/>");
        for payload in oversized() {
            for (nick, marker) in [("Guest", ""), ("Renamed", ""), ("", ""), ("Guest", &*join)] {
                let id = scene.guest.emit("presence", nick, "", &format!("{marker}{payload}"));
                scene.guest.is_too_large(&id);
            }
            let id = newcomer.present("Newcomer", &format!("{join}{payload}"));
            newcomer.is_too_large(&id);
        }
        scene.member.expect_nothing();

        let usual = "<show>away</show><c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='urn:example' ver='a'/>";
        for text in [filler(MAX_TEXT), ["line"; 23].join("\n")] {
            scene.guest.present("Guest", &format!("{usual}{}", status(&text)));
            scene.member.expect(&format!("<presence>{usual}{}</presence>", status(&text)));
        }
        newcomer.present("Newcomer", &format!("{join}{}", status(&filler(MAX_TEXT))));
        scene.member.expect(&format!("<presence from='{ROOM}/Newcomer'><status/></presence>"));
        scene.member.present("Member", &status(&filler(20_000)));
        assert!(size(&scene.member.expect("<presence><status/></presence>")) > 20_000);
    }

    fn a_leave_always_works_but_loses_an_oversized_payload(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[]);
        for nick in ["Guest", "Elsewhere", ""] {
            for payload in oversized() {
                scene.guest.emit("presence", nick, "type='unavailable'", &payload);
                left_without_it(&mut scene);
            }
            scene.guest.emit("presence", nick, &format!("type='unavailable' mood='{}'", filler(20_000)), "");
            left_without_it(&mut scene);
        }
    }

    fn an_error_takes_its_sender_out_but_loses_an_oversized_text(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[PUBLIC_ADDRESSES]);
        for nick in ["Member", ""] {
            for name in ["presence", "message"] {
                for text in [filler(200_000), ["line"; 30].join("\n")] {
                    scene.guest.emit(name, nick, "type='error'", &error("gone", &text));
                    left_without_it(&mut scene);
                }
            }
        }
        scene.guest.emit("presence", "Guest", "type='error'", &error("gone", "moved house"));
        scene.member.expect("<presence type='unavailable'><status>Kicked: gone: moved house</status></presence>");
    }

    /// Prosody copies the condition's name into the status, in an anonymous room too.
    fn the_name_of_an_errors_condition_is_no_way_around(prosody: Prosody) {
        let mut scene = Scene::new(roomy(prosody), &[]);
        for bytes in [MAX_TEXT + 500, 50_000] {
            scene.guest.emit("presence", "Guest", "type='error'", &error(&filler(bytes), ""));
            left_without_it(&mut scene);
        }
    }

    fn a_farewell_passes_with_the_bucket_empty(prosody: Prosody) {
        let mut scene = Scene::new(bucket_of(prosody, 1), &[]);
        scene.guest.has_left(1);
        scene.quiet();
        scene.guest.emit("presence", "Guest", "type='unavailable'", &status("good night"));
        scene.member.expect("<presence type='unavailable'><status>good night</status></presence>");
    }
}
