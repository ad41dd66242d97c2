//! The limits on what a queue holds.

use crate::scene::*;

#[track_caller]
fn is_full(client: &mut Client, text: &str) {
    client.drain();
    let id = client.submit(text);
    client.expect_error(&id, "wait", "resource-constraint");
}

spec! {
    fn each_bound_refuses_and_loses_nothing(prosody: Prosody) {
        let text = "x".repeat(1000);
        for scope in ["account", "room", "component"] {
            for (unit, bound) in [("messages", 2), ("bytes", 3500)] {
                let mut scene = Scene::submissions(prosody.clone().option(&format!("muc_msg_moderate_{scope}_{unit}"), bound));
                let mut other = scene.enter("other", "Other");
                let ids = [scene.hold(&text), scene.hold(&text)];
                is_full(&mut scene.hag, &text);
                assert_eq!(scene.owner.queue(), ids);
                if scope == "account" {
                    other.submits(&text);
                } else {
                    is_full(&mut other, &text);
                }
                scene.owner.decide(&ids[0], "reject");
                scene.quiet();
                scene.hold(&text);
            }
        }
    }

    fn what_would_break_a_moderators_stream_is_not_held(prosody: Prosody) {
        let mut scene = Scene::unaffiliated(prosody);
        for payload in ["<body xml:odd='1'>hi</body>", "<body>hi</body><xml:odd/>"] {
            scene.hag.post(payload);
            let notice = String::from(&scene.owner.expect("<message><held xmlns='urn:x-muc-guard:0'/></message>"));
            // A random id may have these three letters.
            assert!(notice.contains(">hi<") && ![":odd", "<odd"].iter().any(|name| notice.contains(name)), "{notice}");
        }
    }

    fn a_message_that_would_swell_in_a_notice_is_refused(prosody: Prosody) {
        let mut scene = Scene::submissions(prosody.option("muc_msg_moderate_account_bytes", 10_000_000));
        is_full(&mut scene.hag, &"'".repeat(20_000));
        let swollen = format!("<body>hi</body><a xmlns='{}'>{}</a>", "n".repeat(2000), "<b/>".repeat(2000));
        let id = scene.hag.post(&format!("{swollen}<x xmlns='{MM}'/>"));
        scene.hag.expect_error(&id, "wait", "resource-constraint");
        scene.owner.expect_nothing();
    }
}
