//! Which nickname an accepted message goes out under.

use super::{Entry, Refusal};

/// Leaves room for a suffix in a nickname's 1,023 bytes.
const MAX_STEM_CHARS: usize = 200;

/// An occupant.
#[derive(Clone, Debug)]
pub struct Seat {
    pub nick: String,
    pub account: String,
    /// Whether the device that sent the held message sits there.
    pub has_session: bool,
}

/// The author's nickname now, or the one that they had if they have left and nobody else has taken it.
///
/// An anonymous author who comes back is another account, and cannot be told from an impostor. So a moderator who
/// `insists` gets a nickname that is nobody's. `registrant` gives the account that has registered a nickname.
pub fn publish_nick(
    Entry { id, held }: &Entry,
    seats: &[Seat],
    insists: bool,
    registrant: impl Fn(&str) -> Option<String>,
) -> Result<String, Refusal> {
    let own = seats.iter().filter(|seat| seat.account == held.account());
    if let Some(seat) = own.max_by_key(|seat| (seat.has_session, seat.nick == held.nick)) {
        return Ok(seat.nick.clone());
    }
    let is_free = |nick: &String| {
        seats.iter().all(|seat| seat.nick != *nick) && registrant(nick).is_none_or(|account| account == held.account())
    };
    let stem: String = held.nick.chars().take(MAX_STEM_CHARS).collect();
    let stand_ins = [format!("{stem} (earlier)"), format!("{stem} (earlier, {id})")].into_iter().filter(|_| insists);
    [held.nick.clone()].into_iter().chain(stand_ins).find(is_free).ok_or(Refusal::NicknameTaken(*id))
}
