//! Stanzas as patterns.

use minidom::Element;

/// Parses a stanza in the `jabber:client` namespace.
#[track_caller]
pub fn parse(xml: &str) -> Element {
    Element::from_reader_with_prefixes(xml.trim().as_bytes(), String::from("jabber:client"))
        .unwrap_or_else(|error| panic!("{error} in {xml}"))
}

/// Whether `stanza` has all the attributes, text and children of `pattern`. It may have more, in any order.
/// In a value or a text, `*` stands for anything.
#[track_caller]
pub fn matches(stanza: &Element, pattern: &str) -> bool {
    covers(stanza, &parse(pattern))
}

/// An element and all that it contains.
pub fn descendants(element: &Element) -> Vec<&Element> {
    let below = element.children().flat_map(descendants);
    [element].into_iter().chain(below).collect()
}

fn covers(element: &Element, pattern: &Element) -> bool {
    let text = pattern.text();
    element.is(pattern.name(), pattern.ns().as_str())
        && (text.trim().is_empty() || glob(&element.text(), &text))
        && pattern.attrs().iter().all(|((namespace, name), wanted)| {
            element.attr_ns(namespace, name).is_some_and(|value| glob(value, wanted))
        })
        && pattern.children().all(|wanted| element.children().any(|child| covers(child, wanted)))
}

fn glob(text: &str, pattern: &str) -> bool {
    let Some((head, tail)) = pattern.split_once('*') else {
        return text == pattern;
    };
    text.strip_prefix(head)
        .is_some_and(|rest| (0..=rest.len()).filter_map(|skipped| rest.get(skipped..)).any(|rest| glob(rest, tail)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_matches_only_stanzas_that_have_all_of_it() {
        let stanza = parse("<message id='a1' type='chat'><body>good day</body><x xmlns='y'/></message>");
        assert!(matches(&stanza, "<message id='a*'><x xmlns='y'/><body>good*</body></message>"));
        for pattern in [
            "<presence/>",
            "<message id='a'/>",
            "<message to='*'/>",
            "<message><x/></message>",
            "<message><body>*night</body></message>",
        ] {
            assert!(!matches(&stanza, pattern), "{pattern}");
        }
    }
}
