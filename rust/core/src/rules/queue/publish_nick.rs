//! Which nickname an accepted message goes out under.

use super::entry::Entry;
use super::error::QueueError;
use crate::checkpoint::room::Room;

/// Leaves room for a suffix in a nickname's 1,023 bytes.
const MAX_STEM_CHARS: usize = 200;

/// The author's nickname now, or the one that they had if they have left and nobody else has taken it.
///
/// An anonymous author who comes back is another account, and cannot be told from an impostor. So a moderator who
/// `insists` gets a nickname that is nobody's.
pub fn publish_nick(Entry { id, held }: &Entry, room: &dyn Room, insists: bool) -> Result<String, QueueError> {
    let own = || room.occupants_of(held.account()).into_iter().max_by_key(|occupant| occupant.nick == held.nick);
    if let Some(occupant) = room.occupant_at(&held.session).or_else(own) {
        return Ok(occupant.nick);
    }
    // A nickname is part of an address, so no translation has a say in it.
    let stem: String = held.nick.chars().take(MAX_STEM_CHARS).collect();
    let stand_ins = [format!("{stem} (earlier)"), format!("{stem} (earlier, {id})")];
    let mut nicks = [held.nick.clone()].into_iter().chain(stand_ins.into_iter().filter(|_| insists));
    nicks.find(|nick| room.is_free(nick, held.account())).ok_or(QueueError::NicknameTaken(*id))
}
