//! Which newcomer's message gives way in a full queue.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::entry::Entry;
use crate::xmpp::address::domain;

/// The oldest of the account that has most, on the server that has most. So a raid displaces its own messages first,
/// and copies before their original.
pub fn least_missed<'a>(entries: impl Iterator<Item = &'a Entry>) -> Option<&'a Entry> {
    let candidates: Vec<_> = entries.filter(|entry| entry.held.gives_way && !entry.held.may_be_published).collect();
    let (mut by_server, mut by_account) = (HashMap::<_, usize>::new(), HashMap::<_, usize>::new());
    for Entry { held, .. } in &candidates {
        *by_server.entry(domain(&held.session)).or_default() += 1;
        *by_account.entry(held.account()).or_default() += 1;
    }
    let rank = |Entry { id, held }: &&Entry| {
        (by_server[domain(&held.session)], by_account[held.account()], held.copy_of.is_some(), Reverse(*id))
    };
    candidates.iter().copied().max_by_key(rank)
}
