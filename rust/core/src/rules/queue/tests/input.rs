use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

#[test]
fn a_reason_is_one_short_line() {
    let reason = |typed: &str| Decision::new(Selection::All, false, typed).reason.unwrap();
    assert_eq!(reason(" off\r\ntopic "), "off topic");
    assert_eq!(reason(&"é".repeat(600)).chars().count(), 500);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

    #[test]
    fn users_text_appears_only_on_quoted_lines(texts in prop::array::uniform3("[§a> \n\r\u{85}\u{2028}\u{2029}\u{202E}]{1,20}")) {
        let [nick, body, extra] = texts;
        let message = message(&body).child(Xml::leaf("extra", &extra).with("key", &extra));
        let mut queues = Queues::default();
        let id = submit(&mut queues, Held { nick, message, ..held(ROOM, "hag@x/pda", at(0)) }).unwrap();
        let entry = queues.get(ROOM, id).unwrap();
        for text in [notice::review_text(entry), notice::summary_text(&queues, ROOM)].map(|text| text.english()) {
            prop_assert!(!text.contains(['\r', '\u{85}', '\u{2028}', '\u{2029}', '\u{202E}']), "{:?}", text);
            prop_assert!(text.lines().all(|line| line.starts_with("> ") || !line.contains('§')), "{:?}", text);
        }
    }
}
