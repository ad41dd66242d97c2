//! The queue for bots: `<queue/>`, a page at a time.

use minidom::Element;

use super::error::QueueError;
use super::id::Id;
use super::notice::held_element;
use super::queues::Queues;
use crate::msg;
use crate::xmpp::dom::{element, leaf};
use crate::xmpp::ns;
use crate::xmpp::xml::{MAX_WEIGHT, Xml};

const MAX_MESSAGES: usize = 50;
const MAX_PAGE_WEIGHT: usize = 2 * MAX_WEIGHT;

#[derive(Debug, PartialEq, Eq)]
pub struct PageRequest {
    after: Id,
    max: usize,
}

pub struct Page {
    pub xml: Xml,
    /// The newest message on it.
    pub last: Option<Id>,
}

impl PageRequest {
    /// Reads `<queue/>` and its XEP-0059 `<set/>`.
    pub fn parse(queue: &Element) -> Result<Self, QueueError> {
        const UNSUPPORTED: QueueError = QueueError::Malformed(msg!("queue-bad-page"));
        let mut request = Self { after: Id::default(), max: MAX_MESSAGES };
        for element in queue.get_child("set", ns::PAGING).into_iter().flat_map(Element::children) {
            let text = element.text();
            match element.name() {
                "after" => request.after = text.trim().parse().map_err(|_| UNSUPPORTED)?,
                "max" => request.max = MAX_MESSAGES.min(text.trim().parse().map_err(|_| UNSUPPORTED)?),
                _ => return Err(UNSUPPORTED),
            }
        }
        Ok(request)
    }

    pub fn page(&self, queues: &Queues, room: &str) -> Page {
        let mut remaining = queues.after(room, self.after).peekable();
        let (mut entries, mut weight) = (Vec::new(), 0);
        while entries.len() < self.max && weight < MAX_PAGE_WEIGHT {
            let Some(entry) = remaining.next() else { break };
            weight += entry.held.message.weight();
            entries.push(entry);
        }
        let last = entries.last().map(|entry| entry.id);
        let set = element("set", ns::PAGING)
            .append_all(entries.first().map(|entry| leaf("first", ns::PAGING, entry.id)))
            .append_all(last.map(|id| leaf("last", ns::PAGING, id)))
            .append(leaf("count", ns::PAGING, queues.listed(room).count()));
        let queue = Xml::in_namespace("queue", ns::GUARD).with("complete", remaining.peek().is_none());
        Page { xml: queue.children(entries.into_iter().map(held_element)).child(set.into()), last }
    }
}
