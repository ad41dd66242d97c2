//! The messages that carry lists and diffs.

use super::request::Form;
use super::room::Item;
use super::version::Stamp;

/// Prosody's default limit for a client's stanza, and the least that servers commonly accept.
const STANZA_LIMIT: usize = 256 * 1024;
/// All but the items, with the longest addresses that there can be, every character escaped.
const ENVELOPE: usize = 12 * 1024;

/// The `since` and `until` of a stanza.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Markup {
    pub form: Form,
    pub since: Option<String>,
    pub until: String,
}

impl Markup {
    pub(super) fn new(form: Form, since: Option<Stamp>, until: Stamp) -> Self {
        Self { form, since: since.map(|since| since.to_string()), until: until.to_string() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub to: String,
    pub markup: Option<Markup>,
    pub items: Vec<Item>,
}

/// What a device is told, for the metrics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Current,
    Diff,
    Full,
    Forbidden,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Current => "current",
            Self::Diff => "diff",
            Self::Full => "full",
            Self::Forbidden => "forbidden",
        }
    }
}

/// One message, or as few as the items need, each `since` being the `until` before it.
pub(super) fn chain(to: &str, form: Form, since: Option<Stamp>, until: Stamp, items: Vec<Item>) -> Vec<Message> {
    let parts = split(items);
    let count = parts.len();
    let link = |(part, items)| {
        let mut markup = Markup::new(form, since, until);
        if part > 1 {
            markup.since = Some(until.partial(part - 1));
        }
        if part < count {
            markup.until = until.partial(part);
        }
        Message { to: to.to_owned(), markup: Some(markup), items }
    };
    (1..).zip(parts).map(link).collect()
}

/// At least one part, even of no items.
fn split(items: Vec<Item>) -> Vec<Vec<Item>> {
    let (mut parts, mut part, mut size) = (Vec::new(), Vec::new(), ENVELOPE);
    for item in items {
        let item_size = wire_size(&item);
        if size + item_size > STANZA_LIMIT {
            parts.push(std::mem::take(&mut part));
            size = ENVELOPE;
        }
        size += item_size;
        part.push(item);
    }
    parts.push(part);
    parts
}

fn wire_size(item: &Item) -> usize {
    let escapes = item.address.bytes().filter(|byte| matches!(byte, b'\'' | b'"' | b'&' | b'<' | b'>')).count();
    let address = item.address.len() + escapes * ("&quot;".len() - 1);
    "<item jid='' affiliation=''/>".len() + address + item.affiliation.name().len()
}
