use proptest::prelude::*;

use super::{Content, Origin, Part, Word};
use crate::base::letters::letter;
use crate::xmpp::tree::xml;

fn message(payload: &str) -> Content {
    Content::of(&mut xml(&format!("<message>{payload}</message>")))
}

fn reply(body: &str, start: usize, end: usize) -> Content {
    message(&format!(
        "<body>{body}</body><reply xmlns='urn:xmpp:reply:0'/>\
        <fallback xmlns='urn:xmpp:fallback:0' for='urn:xmpp:reply:0'><body start='{start}' end='{end}'/></fallback>"
    ))
}

fn parts(content: &Content) -> Vec<(Origin, &str)> {
    content.parts().map(|part| (part.origin, part.written)).collect()
}

fn words(content: &Content, is_wanted: fn(&Word) -> bool) -> Vec<String> {
    content.parts().flat_map(Part::words).filter(is_wanted).map(|word| word.written.to_owned()).collect()
}

#[test]
fn all_that_a_client_could_show_is_a_part() {
    let content = message(
        "<subject>topic</subject><body>first</body><body xml:lang='de'>zweit</body><body> </body><thread>t</thread>\
        <html xmlns='x'><body xmlns='y'><p>o<a href='link'>n</a>e</p>two<img src='image'/></body></html>\
        <x xmlns='jabber:x:oob'><url>file</url></x><reference xmlns='z' type='mention' uri='xmpp:room@muc/hag'/>",
    );
    let texts =
        [(Origin::Body, "first"), (Origin::Subject, "topic"), (Origin::Body, "zweit"), (Origin::Body, "\none\ntwo")];
    assert_eq!(parts(&content), [&texts[..], &["link", "image", "file"].map(|url| (Origin::Url, url))].concat());
    let labels = message("<spoiler xmlns='a'>hint</spoiler><x xmlns='b'><desc>caption</desc><size>1</size></x>");
    assert_eq!(parts(&labels), [(Origin::Label, "hint"), (Origin::Label, "caption")]);
    let presence = Content::of(&mut xml("<presence><status>away</status><show>xa</show></presence>"));
    assert_eq!(parts(&presence), [(Origin::Status, "away")]);
}

#[test]
fn a_message_may_have_a_body_and_show_nothing_new() {
    assert!(message("<body>👍</body>").is_new_text() && reply("a b", 0, 2).is_new_text());
    assert!(!reply("a b", 0, 3).is_new_text());
    for payload in [
        "<body>\u{200B} \u{2800}\u{301}</body>",
        "<body xmlns='other'>a</body>",
        "<body>a</body><retract xmlns='urn:xmpp:message-retract:1' id='x'/>",
        "<body>a</body><reactions xmlns='urn:xmpp:reactions:0' id='x'/>",
        "<body>a</body><replace xmlns='urn:xmpp:message-correct:0' id='x'/>",
        "<body>a</body><fallback xmlns='urn:xmpp:fallback:0' for='other'/>",
    ] {
        assert!(!message(payload).is_new_text(), "{payload}");
    }
}

#[test]
fn a_link_is_a_word_of_its_own() {
    let content = message("<body>Sée:https://t.me/spam, node.js.</body>");
    assert_eq!(words(&content, |_| true), ["Sée:", "https://t.me/spam", ",", "node.js."]);
    assert_eq!(words(&content, |word| word.link.is_some()), ["https://t.me/spam"]);
    assert_eq!(words(&content, |word| word.letters == "see"), ["Sée:"]);
}

#[test]
fn quotes_are_marked_by_line_or_by_the_range_of_a_reply() {
    let quoted = |content: Content| {
        let lines = content.parts().flat_map(Part::lines).filter(|line| line.is_quoted());
        lines.flat_map(Part::words).map(|word| word.written.to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(quoted(message("<body>a > b\n>c d\ne</body>")), [">c", "d"]);
    assert_eq!(quoted(reply("яя яя mine", 0, 7)), ["яя", "яя"]);
    assert_eq!(quoted(reply("a b", 2, 900)), ["b"]);
    assert_eq!(quoted(reply("a b", 3, 0)), [""; 0]);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn the_words_have_all_of_a_text_once(body in "(https://|t\\.me/|xmpp:|[aÉя1.:>( \n\u{A0}\u{200B}]){0,20}", start in 0..30_usize, end in 0..30_usize) {
        let content = reply(&body, start, end);
        prop_assert_eq!(words(&content, |_| true).concat(), body.split_whitespace().collect::<String>());
        let letters: String = content.parts().flat_map(Part::words).map(|word| word.letters).collect();
        prop_assert_eq!(letters, body.chars().filter_map(letter).collect::<String>());
    }
}
