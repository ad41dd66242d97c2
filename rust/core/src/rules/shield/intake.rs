//! What becomes of a newcomer's message that the shield has held.

use super::Shield;
use super::watch::Utterance;
use crate::base::key::SenderKey;
use crate::checkpoint::rule::{Arrival, Intake};
use crate::checkpoint::verdict::Refusal;
use crate::msg;

impl Shield {
    /// The ID under which an earlier copy of this account's latest message was held.
    pub(super) fn original(&self, who: SenderKey) -> Option<u64> {
        let watch = self.watches.get(&who.room)?;
        let folds = &watch.alarm.as_ref()?.folds;
        watch.latest(who.account)?.marks().find_map(|mark| folds.get(&mark)).copied()
    }

    pub(super) fn take_in(
        &mut self,
        &Arrival { sender, room, is_attended, is_correction, waits, now, .. }: &Arrival,
    ) -> Intake {
        let mode = self.mode(room);
        let Some(watch) = self.watches.get(&sender.room).filter(|_| is_attended) else {
            return Intake::Refuse(self.turn_away(sender.room, mode, now));
        };
        let is_repeated = watch.latest(sender.account).is_some_and(|latest| latest.wave.is_some());
        match self.original(sender) {
            Some(id) if waits(id) && !is_correction => {
                Intake::Copy(id, Refusal { text: msg!("shield-copy"), ..self.turn_away(sender.room, mode, now) })
            }
            // Moderators decide on a wave's text once, and need not read what else its accounts write.
            Some(_) if is_repeated => Intake::Refuse(self.turn_away(sender.room, mode, now)),
            _ if !is_repeated && watch.is_suspect(sender.account) => {
                Intake::Refuse(self.turn_away(sender.room, mode, now))
            }
            _ => Intake::Queue,
        }
    }

    /// The queue has given the newcomer's message this ID.
    pub(super) fn note_held(&mut self, who: SenderKey, id: u64) {
        let Some(watch) = self.watches.get_mut(&who.room) else { return };
        let marks = watch.latest(who.account).map(Utterance::marks);
        if let Some(alarm) = &mut watch.alarm {
            alarm.held += 1;
            marks.into_iter().flatten().for_each(|mark| alarm.fold_into(mark, id));
        }
    }
}
