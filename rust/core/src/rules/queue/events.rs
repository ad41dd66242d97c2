//! How the queue follows a room, its setting and its occupants.

use std::time::Duration;

use super::entry::{Ending, ErrorCause, Outcome};
use super::moderators_present::{OccupantChange, StartOrStop};
use super::notice::Remark;
use super::queues::{Queues, RoomState};
use super::{Queue, TOKEN_KEY};
use crate::checkpoint::effect::{Delivery, Effect};
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::room::{Occupant, Room, RoomStatus};
use crate::config::options::Value;
use crate::msg;
use crate::xmpp::muc::{Affiliation, Role};

impl Queue {
    pub(super) fn follow(&mut self, event: &Event, cx: &mut EventContext) {
        let room = cx.room;
        match event {
            Event::Opened => {
                self.temporary.adopt(room);
                self.refresh(cx);
            }
            Event::Due => {
                self.end_overdue(cx);
                self.refold(cx);
                self.send_digest(cx, cx.date);
                self.announce_displaced(cx);
            }
            Event::Destroying | Event::Destroyed => {
                self.end_all(cx, |queues, date| queues.observe(room.address(), RoomState::Destroyed, date));
            }
            Event::Joined { occupant, session } => {
                let was_empty = !self.update(cx, occupant, OccupantChange::Arrived(occupant.role), Some(session));
                if was_empty && self.is_on(room.key(), room.data()) {
                    self.refresh(cx);
                }
                self.summarise(cx, occupant, vec![session.clone()]);
            }
            Event::Shown { occupant, .. } if self.update(cx, occupant, OccupantChange::Shown(occupant.role), None) => {
                self.summarise(cx, occupant, room.sessions(&occupant.nick));
            }
            Event::Left { occupant, is_renamed } => {
                self.update(
                    cx,
                    occupant,
                    if *is_renamed { OccupantChange::Renamed } else { OccupantChange::Left },
                    None,
                );
            }
            Event::Removed { occupant, .. } => self.expel(cx, &occupant.account),
            Event::Forgotten { account } => {
                self.end_all(cx, |queues, _| queues.remove_author(room.address(), account, Outcome::Cancelled));
            }
            // The banned need not be in the room, and may be a whole domain.
            Event::AffiliationSet { affiliation: Affiliation::Outcast, .. } => {
                let authors = self.queues.authors(room.address());
                let banned = authors.iter().filter(|account| room.affiliation(account) == Affiliation::Outcast);
                banned.for_each(|account| self.expel(cx, account));
            }
            _ => {}
        }
    }

    /// Opens the room's queue if another rule needs one, and closes it once it is idle.
    pub fn keep_open(&mut self, cx: &mut EventContext, is_needed: bool) {
        let is_empty = self.is_read && self.queues.room_usage(cx.room.address()).messages == 0;
        if cx.room.status() != RoomStatus::Open {
            self.temporary.forget(cx.room.key());
        } else if let Some(effects) = self.temporary.keep(cx.room, is_needed, is_empty, cx.now) {
            cx.emit_all(effects);
            self.refresh(cx);
        }
    }

    /// Ends what cannot wait in the room any longer.
    pub fn end_overdue(&mut self, cx: &mut EventContext) {
        let room = cx.room;
        if self.queues.room_usage(room.address()).messages == 0 {
            return;
        }
        let token = room.data().get(TOKEN_KEY);
        let state = match room.status() {
            RoomStatus::Open => RoomState::Open {
                token: token.as_ref().and_then(Value::as_text),
                is_on: self.is_on(room.key(), room.data()),
                attended: self.is_attended(room.key(), cx.linked),
            },
            RoomStatus::Missing => RoomState::Missing,
            RoomStatus::Destroyed => RoomState::Destroyed,
        };
        self.end_all(cx, |queues, date| queues.observe(room.address(), state, date));
    }

    /// Ends what a kicked or banned account has waiting.
    pub fn expel(&mut self, cx: &mut EventContext, account: &str) {
        let room = cx.room.address();
        self.end_all(cx, |queues, _| queues.remove_author(room, account, Outcome::Error(ErrorCause::Removed)));
    }

    /// Tells those for whom moderation was on that it has stopped.
    pub fn stop(&mut self, cx: &mut EventContext) {
        if let Some(signals) = self.moderators.close(cx.room.key()) {
            self.closed.insert(cx.room.key(), cx.now);
            cx.emit_all(deliveries(signals, cx.room, None));
        }
    }

    /// For when a room's mode may have changed.
    fn refresh(&mut self, cx: &mut EventContext) {
        let room = cx.room;
        if !self.is_on(room.key(), room.data()) {
            // First, while it is known who the moderators are.
            self.end_overdue(cx);
            return self.stop(cx);
        }
        // One who had the notices' nickname before it was reserved could forge them.
        let (impostors, others): (Vec<_>, _) =
            room.occupants().into_iter().partition(|occupant| cx.notifier.nickname.resembles(&occupant.nick));
        for Occupant { nick, .. } in impostors {
            cx.emit(Effect::SetRole {
                nick,
                role: Role::None,
                by: None,
                reason: Some(cx.notifier.in_room_language(cx.room, &msg!("nickname-reserved"))),
            });
        }
        let roles = others.into_iter().map(|occupant| (occupant.nick, occupant.role)).collect();
        let (takes_submissions, is_linked) = (self.takes_submissions(room.data()), cx.linked.is_linked(room.key()));
        let signals = self.moderators.reset(room.key(), takes_submissions, is_linked, roles);
        cx.emit_all(deliveries(signals, room, None));
        self.end_overdue(cx);
    }

    /// Returns whether that has changed someone's part in moderation.
    fn update(
        &mut self,
        cx: &mut EventContext,
        occupant: &Occupant,
        change: OccupantChange,
        joiner: Option<&String>,
    ) -> bool {
        let takes_submissions = self.takes_submissions(cx.room.data());
        let Some(signals) = self.moderators.update(cx.room.key(), takes_submissions, &occupant.nick, change) else {
            return false;
        };
        cx.emit_all(deliveries(signals, cx.room, joiner));
        self.end_overdue(cx);
        true
    }

    fn end_all(&mut self, cx: &mut EventContext, mut next: impl FnMut(&mut Queues, Duration) -> Option<Ending>) {
        while let Some(ending) = next(&mut self.queues, cx.date) {
            self.erase_and_announce(cx, ending, &Remark::default());
        }
    }
}

fn deliveries(signals: Vec<StartOrStop>, room: &dyn Room, joiner: Option<&String>) -> Vec<Delivery> {
    let delivery = |signal: StartOrStop| {
        let to = if signal.is_greeting { Vec::from_iter(joiner.cloned()) } else { room.sessions(&signal.nick) };
        Delivery::new(to, signal.stanza(room.address()))
    };
    signals.into_iter().map(delivery).collect()
}
