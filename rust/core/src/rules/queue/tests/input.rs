use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::super::notice::Notices;
use super::*;

fn decision(body: &str) -> Decision {
    match parse_command(body) {
        Ok(Some(Command::Decide(decision))) => decision,
        other => panic!("{body:?} gave {other:?}"),
    }
}

#[test]
fn commands_are_read_as_people_type_them() {
    for body in ["!accept 17", "  !ACCEPT\t17 \n", "! Accept\u{A0}17", "> Message 17 waits\n> !reject 17\n!accept 17"] {
        assert_eq!(
            decision(body),
            Decision { selection: Selection::One(Id(17)), accept: true, insists: false, reason: None }
        );
    }
    assert_eq!(decision("!reject 17  off\r\ntopic ").reason.unwrap(), "off topic");
    assert_eq!(decision(&format!("!reject 17 {}", "é".repeat(600))).reason.unwrap().chars().count(), 500);
    for body in ["", "!", "accept 17", "!accepted", "type !queue", "> !accept 17"] {
        assert_eq!(parse_command(body), Ok(None), "{body}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

    #[test]
    fn users_text_appears_only_on_quoted_lines(texts in prop::array::uniform3("[§a> \n\r\u{85}\u{2028}\u{2029}\u{202E}]{1,20}")) {
        let [nick, body, extra] = texts;
        let message = message(&body).child(Xml::leaf("extra", &extra).with("key", &extra));
        let mut queues = Queues::default();
        let id = submit(&mut queues, Held { nick, message, ..held(ROOM, "hag@x/pda", at(0)) }).unwrap();
        let notices = Notices::of(&queues);
        for notice in [notices.held(queues.get(ROOM, id).unwrap(), false), notices.summary(ROOM, false)] {
            let text = payload::body(&notice).unwrap();
            prop_assert!(!text.contains(['\r', '\u{85}', '\u{2028}', '\u{2029}', '\u{202E}']), "{:?}", text);
            prop_assert!(text.lines().all(|line| line.starts_with("> ") || !line.contains('§')), "{:?}", text);
        }
    }
}
