//! Which nickname an accepted message goes out under.

use super::{Held, Refusal};

/// An occupant.
#[derive(Clone, Debug)]
pub struct Seat {
    pub nick: String,
    pub account: String,
    /// Whether the device that sent the held message sits there.
    pub has_session: bool,
}

/// The author's nickname now, or the one that they had if they have left and nobody else has taken it.
/// `registrant` is the account that has registered that one.
pub fn byline<'a>(held: &'a Held, seats: &'a [Seat], registrant: Option<&str>) -> Result<&'a str, Refusal> {
    let own = seats.iter().filter(|seat| seat.account == held.account());
    if let Some(seat) = own.max_by_key(|seat| (seat.has_session, seat.nick == held.nick)) {
        return Ok(&seat.nick);
    }
    let is_taken = seats.iter().any(|seat| seat.nick == held.nick) || registrant.is_some_and(|it| it != held.account());
    if is_taken { Err(Refusal::NicknameTaken) } else { Ok(&held.nick) }
}
