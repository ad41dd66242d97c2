//! The addresses and domains that admins type.

use jid::Jid;

use super::person::{Person, Trace};
use crate::checkpoint::room::Room;
use crate::checkpoint::verdict::Refusal;
use crate::msg;
use crate::xmpp::address::{bare, domain};
use crate::xmpp::muc::Affiliation;

pub fn is_address(word: &str) -> bool {
    word.find('@').is_some_and(|at| at > 0)
}

/// Reads `account@domain` or `*@domain`. Prosody would take nearly any slip for an address, and `*` for an account.
pub fn read(room: &dyn Room, word: &str) -> Result<Person, Refusal> {
    let word = word.trim_start_matches('<').trim_end_matches(['>', ',', ':', ';', '.', '!']);
    let text = bare(word.strip_prefix("xmpp:").unwrap_or(word));
    let (text, trace) = match text.strip_prefix("*@") {
        Some(domain) if !domain.contains('@') => (domain, Trace::Domain { is_contested: false }),
        _ => (text, Trace::Address),
    };
    let is_valid = !text.contains('*') && Jid::new(text).is_ok();
    let address = room.prepare(text).filter(|address| is_valid || is_in_use(room, address));
    let address = address.ok_or_else(|| Refusal::bad_request(msg!("address-malformed")))?;
    Ok(Person::new(&address, None, trace))
}

/// Prosody has the last word, and serves some addresses that the standard does not allow.
fn is_in_use(room: &dyn Room, address: &str) -> bool {
    let is_at = |account: &str| account == address || domain(account) == address;
    room.listed(address) != Affiliation::None || room.occupants().iter().any(|occupant| is_at(&occupant.account))
}
