//! The view of a message's text, and the links and names of sites in it.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::base::letters::letter;
use muc_guard_core::base::links;
use muc_guard_core::checkpoint::reading::{Content, Origin};
use muc_guard_core::xmpp::xml::is_text;
use muc_guard_fuzz::stanzas::reply;

fuzz_target!(|input: (Option<(u8, u8)>, &str)| {
    let (quote, text) = input;
    if is_text(text) {
        check_links(text);
        check_view(&Content::of(&mut reply(text, Some("Eve"), quote)));
    }
});

fn check_links(text: &str) {
    let found = links::find(text);
    assert!(found.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start), "in order, and apart");
    for (range, link) in &found {
        assert!(!text[range.clone()].is_empty() && !link.site().is_empty() && link.host.ends_with(link.site()));
    }
    let without_brackets = |text: &str| text.replace(['[', ']'], "");
    assert_eq!(without_brackets(&links::defused(text)), without_brackets(text), "defusing only adds brackets");
    assert!(links::named_site(text).is_none_or(|link| link.site().contains('.')));
}

fn check_view(content: &Content) {
    let without_space = |text: &str| text.replace(char::is_whitespace, "");
    let Some(body) = content.parts().find(|part| part.origin == Origin::Body) else {
        return assert_eq!(without_space(&content.body), "");
    };
    let written: String = body.lines().flat_map(|line| line.words()).map(|word| word.written).collect();
    assert_eq!(without_space(&written), without_space(&content.body), "no text is outside a word");
    assert_eq!(body.letters(), String::from_iter(content.body.chars().filter_map(letter)));
    assert_eq!(body.links().count(), links::find(&content.body).len());
}
