//! Which of moderators' acts the filter learns from, and how it keeps its score.

use std::time::Duration;

use super::notes::{self, Lesson};
use super::sample::Sample;
use super::{BY_MODEL, BY_TEXT, SpamFilter, is_known, key_of};
use crate::base::key::RoomKey;
use crate::checkpoint::event::{Event, EventContext, Fate};
use crate::checkpoint::people::Topic;
use crate::checkpoint::reading::Content;

impl SpamFilter {
    pub(super) fn follow(&mut self, event: &Event, cx: &mut EventContext) {
        let (room, date, address) = (cx.room, cx.date, self.scope(cx.room.address(), cx.room.key(), cx.linked));
        let scope = key_of(address);
        let is_ours = |name: &str| [BY_TEXT.name, BY_MODEL.name].contains(&name);
        let before = self.notes.lessons.revision(scope);
        match event {
            Event::Opened => _ = self.scopes.entry(scope).or_default(),
            Event::Queued { cause, fate: Fate::Held | Fate::Folded } if is_ours(cause.name) => {
                self.held.add(cause.name, 1);
                self.notes.count(scope, date, |score| &mut score.held);
            }
            Event::Retracted { content: Some(content), .. } => self.note_retraction(scope, content, date),
            Event::Decided { account, content, cause, is_accepted, is_copy: false } => {
                if cause.as_deref().is_some_and(is_ours) {
                    self.decisions.add(if *is_accepted { "accepted" } else { "rejected" }, 1);
                    self.notes.count(scope, date, |it| if *is_accepted { &mut it.accepted } else { &mut it.rejected });
                }
                if *is_accepted {
                    self.learn_honest(scope, Sample::of(content), date);
                } else if !is_known(room, cx.regulars, account, date) {
                    self.learn_sample(scope, Sample::of(content), date);
                }
            }
            _ => {}
        }
        if self.notes.lessons.revision(scope) != before {
            let save = self.saves.save(Lesson::NAME, address, cx.now);
            cx.emit_all(save);
        }
    }

    /// Only what it has judged is a lesson. A regular's message is removed for other reasons.
    fn note_retraction(&mut self, scope: RoomKey, content: &Content, date: Duration) {
        let key = Sample::of(content).key();
        let judged = &mut self.scopes.entry(scope).or_default().judged;
        let was_judged =
            judged.iter().position(|&(other, _)| other == key).and_then(|index| judged.remove(index)).is_some();
        if was_judged || self.notes.newcomers.get(notes::key(scope, key), date).is_some() {
            self.notes.count(scope, date, |score| &mut score.missed);
            self.decisions.add("missed", 1);
            self.learn_sample(scope, Sample::of(content), date);
        } else {
            self.notes.regulars.remove(notes::key(scope, key));
        }
    }
}
