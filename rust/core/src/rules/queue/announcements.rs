//! Finds who is in a room to be told of a change in its queue, and tells them.

use std::collections::BTreeSet;
use std::time::Duration;

use super::Queue;
use super::batch::Batch;
use super::entry::{Ending, Entry};
use super::id::Id;
use super::notice::{self, Notices, Recipient, Recipients, Remark};
use super::queues::Admission;
use crate::checkpoint::effect::{Delivery, Effect};
use crate::checkpoint::event::EventContext;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::room::Occupant;
use crate::xmpp::muc::Role;

impl Queue {
    /// Queues a message whose writes have succeeded.
    pub fn insert(&mut self, cx: &mut EventContext, admission: Admission) -> Id {
        let (room, request_id) = (cx.room.address(), admission.request_id.clone());
        let (id, is_deferred) = self.queues.insert(admission);
        let entry = self.queues.get(room, id).expect("it was just inserted");
        cx.emit_all((!entry.held.is_taken_down).then(|| self.notices(cx).pending(entry, request_id.as_deref())));
        if entry.held.copy_of.is_none() {
            self.alert(cx, id, is_deferred);
        }
        id
    }

    /// Lists the copies whose original is gone.
    pub(super) fn refold(&mut self, cx: &mut EventContext) {
        let queue = self.queues.of_room(cx.room.address()).filter(|queue| queue.has_lost_original);
        for (id, is_deferred) in queue.map(|queue| queue.refold(cx.date)).unwrap_or_default() {
            self.alert(cx, id, is_deferred);
        }
    }

    fn alert(&mut self, cx: &mut EventContext, id: Id, is_deferred: bool) {
        let room = cx.room.address();
        let entry = self.queues.get(room, id).expect("it waits");
        cx.linked.post(cx.room, cx.now, || notice::post(entry, &Handles::of_room(cx.room)));
        let alerts = self.notices(cx).alerts(entry, &self.recipients(cx, &[]), is_deferred);
        alerts.iter().flat_map(|alert| &alert.to).for_each(|session| self.queues.tell(room, session, Some(id)));
        cx.emit_all(alerts);
    }

    /// Tells authors and moderators.
    pub fn announce(&mut self, cx: &mut EventContext, ending: Ending, remark: &Remark) {
        self.count(&ending, cx.now);
        let recipients = self.recipients(cx, ending.entries());
        cx.emit_all(self.notices(cx).ending(ending, remark, &recipients));
    }

    /// For messages that end whether storage works or not.
    pub fn erase_and_announce(&mut self, cx: &mut EventContext, ending: Ending, remark: &Remark) {
        cx.emit_all(ending.entries().iter().map(|entry| Effect::EraseEventually(entry.id.to_string())));
        self.announce(cx, ending, remark);
    }

    /// For a message that has given way, in this room or in another.
    pub fn displace(&mut self, cx: &mut EventContext, ending: Ending) {
        cx.emit_all(ending.entries().iter().map(|entry| Effect::EraseEventually(entry.id.to_string())));
        self.displaced.push(ending);
        self.announce_displaced(cx);
    }

    pub(super) fn announce_displaced(&mut self, cx: &mut EventContext) {
        let own: Vec<_> = self.displaced.extract_if(.., |ending| ending.room() == cx.room.address()).collect();
        own.into_iter().for_each(|ending| self.announce(cx, ending, &Remark { is_step: true, ..Remark::default() }));
    }

    /// The one text about a decision on many. `typist` is the session that typed it as a command in the room.
    pub fn report(&self, cx: &mut EventContext, batch: &Batch, remark: &Remark, typist: Option<&str>) {
        cx.emit_all(self.notices(cx).report(cx.room.address(), batch, remark, typist, &self.recipients(cx, &[])));
    }

    /// Sends the digest that stands in for the notices of a burst, if it is due by this time.
    pub fn send_digest(&mut self, cx: &mut EventContext, by: Duration) {
        let (room, recipients) = (cx.room.address(), self.recipients(cx, &[]));
        let (first, recounted) = self.queues.take_digest(room, by);
        let digests = first.map(|first| self.notices(cx).digest(room, first, &recipients)).unwrap_or_default();
        digests.iter().flat_map(|digest| &digest.to).for_each(|session| self.queues.tell(room, session, None));
        cx.emit_all(digests);
        cx.emit_all(self.notices(cx).recount(room, recounted, &recipients));
    }

    /// Tells someone who has become a moderator what waits, if anything does.
    pub(super) fn summarise(&mut self, cx: &mut EventContext, occupant: &Occupant, sessions: Vec<String>) {
        let room = cx.room.address();
        if occupant.role == Role::Moderator && self.queues.listed(room).next().is_some() {
            sessions.iter().for_each(|session| self.queues.tell(room, session, None));
            cx.emit(Delivery::new(sessions, self.notices(cx).summary(room)));
        }
    }

    fn notices<'a, 'b: 'a>(&'a self, cx: &EventContext<'b>) -> Notices<'a> {
        Notices { queues: &self.queues, notifier: cx.notifier }
    }

    /// The room's moderators, and the authors of the messages that have `ended`.
    fn recipients(&self, cx: &EventContext, ended: &[Entry]) -> Recipients {
        let devices = |Occupant { nick, .. }: Occupant| {
            cx.room.devices(&nick).into_iter().map(move |device| Recipient {
                is_chat_client: cx.notifier.is_chat_client(&device),
                session: device.session,
                nick: nick.clone(),
            })
        };
        // When many leave at once, all are gone before the first is announced.
        let moderators = self.moderators.in_room(cx.room.key()).filter_map(|nick| cx.room.occupant(nick));
        let accounts: BTreeSet<_> = ended.iter().map(|entry| entry.held.account()).collect();
        let occupants = if accounts.is_empty() { Vec::new() } else { cx.room.occupants() };
        Recipients {
            moderators: moderators.filter(|occupant| occupant.role == Role::Moderator).flat_map(devices).collect(),
            authors: occupants.into_iter().filter(|it| accounts.contains(&*it.account)).flat_map(devices).collect(),
        }
    }
}
