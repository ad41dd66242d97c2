//! What becomes of a newcomer's message that the shield has held.

use super::Shield;
use crate::key::SenderKey;
use crate::setting::RoomData;
use crate::time::Instant;
use crate::verdict::Refusal;

#[derive(Debug, PartialEq, Eq)]
pub enum Intake {
    /// It gets a place in the queue.
    Queue,
    /// It adds to the count of the held message with this ID, and its author gets the refusal.
    Copy(String, Refusal),
    Refuse(Refusal),
}

impl Shield {
    /// `can_review` says whether the queue is loaded and a moderator present, and `waits` whether an ID is in it.
    pub fn take_in(
        &mut self,
        who: SenderKey,
        data: &dyn RoomData,
        can_review: bool,
        waits: impl Fn(&str) -> bool,
        now: Instant,
    ) -> Intake {
        let mode = self.mode(data);
        let Some(watch) = self.watches.get(&who.room).filter(|_| can_review) else {
            return Intake::Refuse(self.turn_away(who.room, mode, now));
        };
        let latest = watch.latest(who.account);
        let original = latest.zip(watch.alarm.as_ref()).and_then(|(latest, alarm)| alarm.folds.get(&latest.mark));
        let is_repeated = latest.is_some_and(|latest| latest.is_repeated);
        match original.cloned() {
            Some(id) if waits(&id) => {
                let text = "A message like this one already waits for a moderator. Say it in your own words.";
                Intake::Copy(id, Refusal { text: text.into(), ..self.turn_away(who.room, mode, now) })
            }
            // Moderators decide on a wave's text once, and need not read what else its accounts write.
            Some(_) if is_repeated => Intake::Refuse(self.turn_away(who.room, mode, now)),
            _ if !is_repeated && watch.is_suspect(who.account) => Intake::Refuse(self.turn_away(who.room, mode, now)),
            _ => Intake::Queue,
        }
    }

    /// The queue has given the newcomer's message this ID.
    pub fn note_held(&mut self, who: SenderKey, id: String) {
        let Some(watch) = self.watches.get_mut(&who.room) else { return };
        let mark = watch.latest(who.account).map(|latest| latest.mark);
        if let Some(alarm) = &mut watch.alarm {
            alarm.held += 1;
            mark.into_iter().for_each(|mark| alarm.fold_into(mark, id.clone()));
        }
    }
}
