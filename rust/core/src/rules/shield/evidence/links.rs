//! The links in a text. Only what a client would make clickable is one; the rest is text.

pub struct Link<'a> {
    /// Without its scheme and fragment.
    pub address: &'a str,
    /// The part of its host that someone has registered, so that a random subdomain changes nothing.
    pub site: &'a str,
}

impl<'a> Link<'a> {
    pub fn in_word(word: &'a str) -> Option<Self> {
        // Most words have neither, and this is the check that they pay for.
        let mark = word.bytes().position(|byte| matches!(byte, b'.' | b':'))?;
        let rest = word[mark..].strip_prefix("://").or(word.strip_prefix("xmpp:"));
        let address = rest.unwrap_or(word).split('#').next()?.trim_matches(|c: char| !c.is_alphanumeric());
        let host = address.split(['/', '?']).next()?;
        let is_link = rest.is_some() || host.starts_with("www.") || (host != address && ends_like_a_host(host));
        (is_link && host.contains('.')).then(|| Self { address, site: site_of(host) })
    }
}

fn ends_like_a_host(host: &str) -> bool {
    host.rsplit_once('.').is_some_and(|(_, top)| top.len() >= 2 && top.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// Of a host, or of an account or a room. A short label before a country's is taken for one like `co.uk`.
pub fn site_of(address: &str) -> &str {
    let host = address.rsplit('@').next().unwrap_or(address);
    let host = host.split(':').next().unwrap_or(host);
    let mut labels = host.rsplit('.');
    let (top, second) = (labels.next().unwrap_or_default(), labels.next().unwrap_or_default());
    let count = if top.len() == 2 && (2..=3).contains(&second.len()) { 3 } else { 2 };
    host.rmatch_indices('.').nth(count - 1).map_or(host, |(dot, _)| &host[dot + 1..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_is_found_with_or_without_its_scheme() {
        for (word, address, site) in [
            ("https://a.b.spam.example/x?y=1#z", "a.b.spam.example/x?y=1", "spam.example"),
            ("(http://user@spam.example:8080/)", "user@spam.example:8080", "spam.example"),
            ("www.spam.co.uk,", "www.spam.co.uk", "spam.co.uk"),
            ("t.me/spam", "t.me/spam", "t.me"),
            ("xmpp:spam@rooms.example.com?join", "spam@rooms.example.com?join", "example.com"),
        ] {
            assert_eq!(Link::in_word(word).map(|link| (link.address, link.site)), Some((address, site)));
        }
        for word in ["node.js", "3.5/10", "well...", "either/or", "12:30", "://", "é.é/é"] {
            assert!(Link::in_word(word).is_none(), "{word}");
        }
    }
}
