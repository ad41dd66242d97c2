//! The links in a text: what a client would make clickable, and the [names of sites](super::site_names).

use std::net::Ipv4Addr;
use std::ops::Range;

use linkify::{LinkFinder, LinkKind};

use super::letters::is_unspaced;
use super::site_names;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    /// In lower case. It may be empty.
    pub scheme: String,
    /// In lower case, and without `www.`.
    pub host: String,
    /// What it names at that host: a path and a query, or an XMPP address's own part. It may be empty.
    pub page: String,
    site_start: usize,
}

impl Link {
    /// Of a URL, or of an XMPP address.
    pub fn new(written: &str) -> Self {
        let written = &*percent_decoded(written.split('#').next().unwrap_or(written));
        let (scheme, address) = written.split_at(scheme_end(written).unwrap_or(0));
        let scheme = scheme.trim_end_matches([':', '/']).to_ascii_lowercase();
        // Browsers take a backslash for a slash.
        let (authority, page) = address.split_at(address.find(['/', '?', '\\']).unwrap_or(address.len()));
        let (user, host) = authority.rsplit_once('@').unwrap_or(("", authority));
        let host = host.split(':').next().unwrap_or(host).trim_matches(is_punctuation).to_lowercase();
        let host = host.strip_prefix("www.").map_or(host.clone(), str::to_owned);
        let site = psl::domain_str(&host).filter(|_| host.parse::<Ipv4Addr>().is_err());
        let page = if scheme == "xmpp" { user } else { page.trim_matches(is_punctuation) };
        Self { site_start: site.map_or(0, |site| host.len() - site.len()), page: page.to_owned(), scheme, host }
    }

    /// The part of the host that someone has registered, so that a random subdomain changes nothing.
    pub fn site(&self) -> &str {
        &self.host[self.site_start..]
    }

    /// The same for one page, under any host of its site.
    pub fn address(&self) -> String {
        format!("{}/{}", self.site(), self.page)
    }
}

/// So that a client neither makes its links clickable nor shows what is behind them.
pub fn defused(text: &str) -> String {
    let (mut defused, mut end) = (String::new(), 0);
    for (at, _) in find(text) {
        defused.extend([&text[end..at.start], &text[at.clone()].replace('.', "[.]").replace("://", "[://]")]);
        end = at.end;
    }
    defused + &text[end..]
}

/// For a word that someone means as a site or a link, under any public suffix.
pub fn named_site(word: &str) -> Option<Link> {
    let link = Some(word).filter(|word| word.contains('.') && !word.contains(char::is_whitespace)).map(Link::new)?;
    let is_host = link.host.contains('.') && link.host.chars().all(|c| c.is_alphanumeric() || ".-".contains(c));
    let is_reserved = [".example", ".test", ".invalid"].iter().any(|suffix| link.host.ends_with(suffix));
    let is_public = has_known_suffix(&link) || is_reserved || link.host.parse::<Ipv4Addr>().is_ok();
    (is_host && (!link.scheme.is_empty() || (is_public && !word.contains('@')))).then_some(link)
}

/// Only letters, digits and dots. Any other character would change where a link's parts end.
fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        let byte = piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok());
        match byte.map(char::from).filter(|c| c.is_ascii_alphanumeric() || *c == '.') {
            Some(c) => text + c.encode_utf8(&mut [0; 4]) + &piece[2..],
            None => text + "%" + piece,
        }
    })
}

fn has_known_suffix(link: &Link) -> bool {
    psl::suffix(link.host.as_bytes()).is_some_and(|suffix| suffix.is_known())
}

/// The links in order, each with where it stands. It takes time in proportion to the text's length.
pub fn find(text: &str) -> Vec<(Range<usize>, Link)> {
    let (mut links, mut end) = (Vec::new(), 0);
    // Most texts have nothing that a clickable one needs.
    if memchr::memchr3(b':', b'/', b'?', text.as_bytes()).is_some() || text.contains("www.") {
        for written in text.split(|c: char| c.is_whitespace() || "，、！？（）".contains(c)).flat_map(clickable) {
            let (range, link) = (range_in(text, written), Link::new(written));
            if link.host.contains('.') || (!link.scheme.is_empty() && !link.host.is_empty()) {
                links.extend(site_names::find(text, end..range.start).map(|(at, name)| (at, Link::new(&name))));
                end = range.end;
                links.push((range, link));
            }
        }
    }
    links.extend(site_names::find(text, end..text.len()).map(|(at, name)| (at, Link::new(&name))));
    links
}

fn clickable(word: &str) -> Vec<&str> {
    // Such as one that only ends a sentence.
    if !word.bytes().any(|byte| b":/?".contains(&byte)) && !word.contains("www.") {
        return Vec::new();
    }
    let mut links = Vec::new();
    // linkify would end such a host at its first percent sign.
    if word.split("://").nth(1).and_then(|rest| rest.split('/').next()).is_some_and(|host| host.contains('%')) {
        return Vec::from_iter(unusual(word));
    }
    // Those with a scheme first, or "see.this:https" would be taken for a host and its port.
    for span in finder(true).spans(word) {
        let text = span.as_str();
        match span.kind().map(|_| text).or_else(|| unusual(text)) {
            Some(link) => links.push(link),
            None => links.extend(without_scheme(text)),
        }
    }
    links
}

/// What linkify leaves out and clients do not: `xmpp:` addresses, and hosts such as `пример.рф`.
fn unusual(text: &str) -> Option<&str> {
    let text = text.trim_matches(is_punctuation);
    let start = match text.find("://") {
        Some(colon) => text[..colon].trim_end_matches(|c: char| c.is_ascii_alphabetic()).len(),
        None => text.find("xmpp:").or(text.find("XMPP:")).or(text.starts_with("www.").then_some(0))?,
    };
    Some(&text[start..])
}

/// A host alone may be a file's name, or two sentences without a space.
fn without_scheme(text: &str) -> impl Iterator<Item = &str> {
    let is_link = |text: &&str| {
        let link = Link::new(text);
        text.starts_with("www.") || (!link.page.is_empty() && has_known_suffix(&link))
    };
    // linkify reads on past : and [ from every dot, in quadratic time. It would also take Chinese for a host.
    text.split(|c| ":[：".contains(c) || is_unspaced(c))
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
    rest.or(link.strip_prefix("xmpp:")).or(link.strip_prefix("XMPP:")).map(|rest| link.len() - rest.len())
}

/// Where a slice of a text stands in it.
pub fn range_in(whole: &str, slice: &str) -> Range<usize> {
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

    fn links(text: &str) -> Vec<[String; 2]> {
        find(text).into_iter().map(|(_, link)| [link.site().to_owned(), link.page]).collect()
    }

    #[test]
    fn a_link_is_found_with_or_without_its_scheme() {
        for (text, site, page) in [
            ("https://a.b.spam.example/x?y=1#z", "spam.example", "x?y=1"),
            ("(http://user@spam.example:8080/)", "spam.example", ""),
            ("请看t.me/spam，谢谢", "t.me", "spam"),
            ("www.spam.co.uk,", "spam.co.uk", ""),
            ("t.me/spam", "t.me", "spam"),
            ("xmpp:spam@rooms.example.com?join", "example.com", "spam"),
            ("https://а.пример.рф/x", "пример.рф", "x"),
            ("HTTP://A.SPAM.CO.UK", "spam.co.uk", ""),
            ("http://a.xyz.io", "xyz.io", ""),
            ("http://192.0.2.1/x", "192.0.2.1", "x"),
            ("https://pots%2Eexample/%78", "pots.example", "x"),
            ("XMPP:spam@t.me", "t.me", "spam"),
            ("_potshop.com_", "potshop.com", ""),
            ("potshop.com(best)", "potshop.com", ""),
            ("potshop.com.Buy", "potshop.com", ""),
            ("HTTP://3221225985/x", "3221225985", "x"),
        ] {
            assert_eq!(links(text), [[site, page]], "{text}");
        }
        assert_eq!(Link::new("https://spam.example\\@good.example").site(), "spam.example");
        for text in ["node.js", "node.js/deno", "3.5/10", "well...", "either/or", "12:30", "://", "é.é/é", "a@b.com"]
        {
            assert_eq!(find(text), [], "{text}");
        }
    }

    #[test]
    fn a_site_is_found_by_its_name_however_that_is_written() {
        for dot in [".", " .", " . ", "[.]", " (.) ", "(dot)", " dot ", " DOT ", "。", "．", "\u{200B}.\u{200B}"] {
            assert_eq!(links(&format!("at a.PotShop{dot}com, today")), [["potshop.com", ""]], "{dot}");
        }
        assert_eq!(links("看kettle55.ru吧 or pots .com/buy"), [["kettle55.ru", ""], ["pots.com", "buy"]]);
        for text in [
            "main.rs setup.py a.sh README.md",
            "tudo bem. com certeza",
            "use .net",
            "ASP.NET System.IO java.io logger.info self.top .env.example",
            "ok . top",
            "Yes.Live it",
        ] {
            assert_eq!(find(text), [], "{text}");
        }
    }

    #[test]
    fn a_link_is_found_straight_after_a_colon() {
        for link in ["https://t.me/spam", "t.me/spam", "www.t.me", "xmpp:spam@t.me", "spam.com"] {
            for before in ["see:", "see.this:", "看:", "看："] {
                let word = format!("{before}{link}");
                assert_eq!(find(&word), [(before.len()..word.len(), Link::new(link))], "{word}");
            }
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn links_are_in_order_and_each_has_a_site(text in r"(https?://|xmpp:|www\.|t\.me/|\.com|pots|dot|[aЯ1.。:/@#?()\[, -]){0,12}") {
            prop_assert!(find(&text).windows(2).all(|pair| pair[0].0.end <= pair[1].0.start));
            prop_assert!(links(&text).iter().all(|[site, _]| !site.is_empty()));
        }
    }
}
