//! The queue for bots: `<queue/>`, a page at a time.

use super::xml::MAX_WEIGHT;
use super::{Id, Queues, Refusal, Xml, notice, ns};

const MAX_MESSAGES: usize = 50;
const MAX_PAGE_WEIGHT: usize = 2 * MAX_WEIGHT;

#[derive(Debug, PartialEq, Eq)]
pub struct PageRequest {
    after: Id,
    max: usize,
}

/// Reads `<queue/>` and its XEP-0059 `<set/>`.
pub fn parse_page_request(queue: &Xml) -> Result<PageRequest, Refusal> {
    const UNSUPPORTED: Refusal = Refusal::Malformed("Page with a number in <max/> and an ID in <after/>");
    let mut request = PageRequest { after: Id::default(), max: MAX_MESSAGES };
    for element in queue.find("set", ns::PAGING).into_iter().flat_map(Xml::elements) {
        let text = element.text();
        match element.name.as_str() {
            "after" => request.after = text.trim().parse().map_err(|_| UNSUPPORTED)?,
            "max" => request.max = MAX_MESSAGES.min(text.trim().parse().map_err(|_| UNSUPPORTED)?),
            _ => return Err(UNSUPPORTED),
        }
    }
    Ok(request)
}

/// The newest message on a [`page`].
pub fn last_on_page(page: &Xml) -> Option<Id> {
    page.find("set", ns::PAGING)?.find("last", None)?.text().parse().ok()
}

pub fn page(queues: &Queues, room: &str, request: &PageRequest) -> Xml {
    let mut remaining = queues.after(room, request.after).peekable();
    let (mut entries, mut weight) = (Vec::new(), 0);
    while entries.len() < request.max && weight < MAX_PAGE_WEIGHT {
        let Some(entry) = remaining.next() else { break };
        weight += entry.held.message.weight();
        entries.push(entry);
    }
    let set = Xml::in_namespace("set", ns::PAGING)
        .children(entries.first().map(|entry| Xml::leaf("first", entry.id)))
        .children(entries.last().map(|entry| Xml::leaf("last", entry.id)))
        .child(Xml::leaf("count", queues.room_usage(room).messages));
    Xml::in_namespace("queue", ns::GUARD)
        .with("complete", remaining.peek().is_none())
        .children(entries.into_iter().map(notice::held_element))
        .child(set)
}
