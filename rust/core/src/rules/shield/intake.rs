//! What becomes of a newcomer's message that the shield has held.

use super::Shield;
use super::watch::Utterance;
use crate::base::key::SenderKey;
use crate::base::time::Instant;
use crate::checkpoint::verdict::Refusal;
use crate::config::setting::RoomData;

#[derive(Debug, PartialEq, Eq)]
pub enum Intake {
    /// It gets a place in the queue.
    Queue,
    /// It adds to the count of its [original](Shield::original), and its author gets the refusal.
    Copy(Refusal),
    Refuse(Refusal),
}

impl Shield {
    /// The ID under which an earlier copy of this account's latest message was held.
    pub fn original(&self, who: SenderKey) -> Option<&str> {
        let watch = self.watches.get(&who.room)?;
        let folds = &watch.alarm.as_ref()?.folds;
        watch.latest(who.account)?.marks().find_map(|mark| folds.get(&mark)).map(String::as_str)
    }

    /// `can_review` says whether the queue is loaded and a moderator present.
    pub fn take_in(
        &mut self,
        who: SenderKey,
        data: &dyn RoomData,
        can_review: bool,
        original_waits: bool,
        now: Instant,
    ) -> Intake {
        let mode = self.mode(data);
        let Some(watch) = self.watches.get(&who.room).filter(|_| can_review) else {
            return Intake::Refuse(self.turn_away(who.room, mode, now));
        };
        let is_repeated = watch.latest(who.account).is_some_and(|latest| latest.wave.is_some());
        match self.original(who) {
            Some(_) if original_waits => {
                let text = "A message like this one already waits for a moderator. Say it in your own words.";
                Intake::Copy(Refusal { text: text.into(), ..self.turn_away(who.room, mode, now) })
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
        let marks = watch.latest(who.account).map(Utterance::marks);
        if let Some(alarm) = &mut watch.alarm {
            alarm.held += 1;
            marks.into_iter().flatten().for_each(|mark| alarm.fold_into(mark, id.clone()));
        }
    }
}
