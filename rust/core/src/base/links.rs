//! The links in a text. Only what a client would make clickable is one; the rest is text.

use std::net::Ipv4Addr;
use std::ops::Range;

use linkify::{LinkFinder, LinkKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link<'a> {
    /// Without its scheme and fragment.
    pub address: &'a str,
}

impl<'a> Link<'a> {
    /// Of a text that [`find`] has marked.
    pub fn new(written: &'a str) -> Self {
        let written = written.split('#').next().unwrap_or(written);
        let address = scheme_end(written).map_or(written, |end| &written[end..]);
        Self { address: address.trim_matches(is_punctuation) }
    }

    pub fn site(self) -> &'a str {
        site_of(self.address)
    }
}

/// Where the links are in a word, which has no white space. It takes time in proportion to the word's length.
pub fn find(word: &str) -> Vec<Range<usize>> {
    // Such as one that only ends a sentence.
    if !word.bytes().any(|byte| b":/?".contains(&byte)) && !word.contains("www.") {
        return Vec::new();
    }
    let mut links = Vec::new();
    // Those with a scheme first, or "see.this:https" would be taken for a host and its port.
    for span in finder(true).spans(word) {
        let text = span.as_str();
        match span.kind().map(|_| text).or_else(|| unusual(text)) {
            Some(link) => links.push(link),
            None => links.extend(without_scheme(text)),
        }
    }
    links
        .into_iter()
        .filter(|link| host_of(Link::new(link).address).contains('.'))
        .map(|link| range_in(word, link))
        .collect()
}

/// The part of a host that someone has registered, so that a random subdomain changes nothing.
/// It also takes the address of a link, an account or a room.
pub fn site_of(address: &str) -> &str {
    let host = host_of(address);
    let lower = host.to_ascii_lowercase();
    let site = psl::domain_str(&lower).filter(|_| host.parse::<Ipv4Addr>().is_err());
    site.map_or(host, |site| &host[host.len() - site.len()..])
}

/// What linkify leaves out and clients do not: `xmpp:` addresses, and hosts such as `пример.рф`.
fn unusual(text: &str) -> Option<&str> {
    let text = text.trim_matches(is_punctuation);
    let start = match text.find("://") {
        Some(colon) => text[..colon].trim_end_matches(|c: char| c.is_ascii_alphabetic()).len(),
        None => text.find("xmpp:").or(text.starts_with("www.").then_some(0))?,
    };
    Some(&text[start..])
}

/// A host alone may be a file's name, or two sentences without a space.
fn without_scheme(text: &str) -> impl Iterator<Item = &str> {
    let is_link = |text: &&str| {
        let (address, host) = (Link::new(text).address, host_of(text));
        let has_known_suffix = || psl::suffix(host.to_ascii_lowercase().as_bytes()).is_some_and(|it| it.is_known());
        host.starts_with("www.") || (address != host && has_known_suffix())
    };
    // linkify reads on past these two from every dot, in quadratic time.
    text.split([':', '['])
        .filter(|piece| piece.contains('.'))
        .flat_map(|piece| finder(false).links(piece))
        .map(|link| link.as_str())
        .filter(is_link)
}

fn finder(needs_scheme: bool) -> LinkFinder {
    let mut finder = LinkFinder::new();
    finder.kinds(&[LinkKind::Url]).url_must_have_scheme(needs_scheme);
    finder
}

fn scheme_end(link: &str) -> Option<usize> {
    let rest = link.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+-.".contains(c)).strip_prefix("://");
    rest.or(link.strip_prefix("xmpp:")).map(|rest| link.len() - rest.len())
}

fn host_of(address: &str) -> &str {
    let authority = address.split(['/', '?']).next().unwrap_or(address);
    let host = authority.rsplit('@').next().unwrap_or(authority);
    host.split(':').next().unwrap_or(host).trim_end_matches('.')
}

fn range_in(whole: &str, slice: &str) -> Range<usize> {
    let start = slice.as_ptr().addr() - whole.as_ptr().addr();
    start..start + slice.len()
}

fn is_punctuation(c: char) -> bool {
    !c.is_alphanumeric()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn links(word: &str) -> Vec<(&str, &str)> {
        find(word).into_iter().map(|range| Link::new(&word[range])).map(|link| (link.address, link.site())).collect()
    }

    #[test]
    fn a_link_is_found_with_or_without_its_scheme() {
        for (word, address, site) in [
            ("https://a.b.spam.example/x?y=1#z", "a.b.spam.example/x?y=1", "spam.example"),
            ("(http://user@spam.example:8080/)", "user@spam.example:8080", "spam.example"),
            ("www.spam.co.uk,", "www.spam.co.uk", "spam.co.uk"),
            ("t.me/spam", "t.me/spam", "t.me"),
            ("xmpp:spam@rooms.example.com?join", "spam@rooms.example.com?join", "example.com"),
            ("https://а.пример.рф/x", "а.пример.рф/x", "пример.рф"),
            ("HTTP://A.SPAM.CO.UK", "A.SPAM.CO.UK", "SPAM.CO.UK"),
            ("http://a.bit.ly", "a.bit.ly", "bit.ly"),
            ("http://192.0.2.1/x", "192.0.2.1/x", "192.0.2.1"),
        ] {
            assert_eq!(links(word), [(address, site)]);
        }
        for word in ["node.js", "node.js/deno", "3.5/10", "well...", "either/or", "12:30", "://", "é.é/é", "a@b.com"]
        {
            assert_eq!(links(word), [], "{word}");
        }
    }

    #[test]
    fn a_link_is_found_straight_after_a_colon() {
        for link in ["https://t.me/spam", "t.me/spam", "www.t.me", "xmpp:spam@t.me"] {
            for before in ["see:", "see.this:", "看:"] {
                let word = format!("{before}{link}");
                assert_eq!(find(&word), vec![before.len()..word.len(); 1], "{word}");
            }
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn links_are_in_order_and_each_has_a_site(word in r"(https?://|xmpp:|www\.|t\.me/|\.com|[aЯ1.:/@#?(\[,-]){0,12}") {
            let found = find(&word);
            prop_assert!(found.windows(2).all(|pair| pair[0].end <= pair[1].start));
            prop_assert!(links(&word).iter().all(|(address, site)| !site.is_empty() && address.contains(site)));
        }
    }
}
