//! How the shield follows a room, and whom it tells of its state.

use super::mode::Mode;
use super::news::News;
use super::{CAUSE, Shield};
use crate::checkpoint::effect::{Delivery, Effect};
use crate::checkpoint::event::{Event, EventContext, Fate};
use crate::checkpoint::room::{Occupant, RoomStatus};
use crate::checkpoint::rule::{Rule, Someone};
use crate::checkpoint::standing::Standing;
use crate::xmpp::muc::Role;
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

impl Shield {
    pub(super) fn follow(&mut self, event: &Event, cx: &mut EventContext) {
        let (room, is_on) = (cx.room, self.mode(cx.room.data()) != Mode::Off);
        match event {
            Event::Opened => {
                let occupants = if is_on { room.occupants() } else { Vec::new() };
                self.set_occupants(room.key(), occupants.iter().map(|occupant| occupant.nick.as_str()));
                self.report(cx);
            }
            Event::Due if room.status() == RoomStatus::Open => self.report(cx),
            Event::Due => self.forget(room.key()),
            // This message may have raised the shield, which moderators should hear first.
            Event::Holding => self.report(cx),

            Event::Shown { occupant, .. } if is_on => self.names.set(room.key(), &occupant.nick, true),
            Event::Joined { occupant, .. } => self.tell(cx, occupant, false),
            Event::Left { occupant, .. } if is_on => self.note_leave(cx, occupant),

            Event::Queued { cause: CAUSE, fate } => {
                self.messages.add(fate.name(), 1);
                if let Some(alarm) = self.watches.get_mut(&room.key()).and_then(|watch| watch.alarm.as_mut()) {
                    *(if *fate == Fate::Refused { &mut alarm.stopped } else { &mut alarm.held }) += 1;
                }
            }
            Event::Decided { account, content, cause, is_copy, is_accepted: true } if is_on => {
                self.note_accepted_text(cx, (!is_copy).then_some(account), content);
                if cause.as_deref() == Some(CAUSE.name) {
                    self.admit(cx, account);
                }
                self.report(cx);
            }
            Event::Decided { content, .. } if is_on => self.watch(room.address()).evidence.reject(content),
            Event::Accepted { account } => {
                if self.shuts_out(someone(cx, account)) {
                    self.admit(cx, account);
                }
                self.tell_account(cx, account);
            }
            // Trust makes no regular, as it can be taken away.
            Event::StandingChanged { account } if is_on || self.suspects(room.key()).is_some() => {
                self.note_standing(cx, account);
                self.tell_account(cx, account);
            }
            _ => self.note_sanction(event, cx),
        }
    }

    fn note_leave(&mut self, cx: &EventContext, Occupant { nick, account, .. }: &Occupant) {
        let (room, who) = (cx.room, cx.room.key_of(account));
        self.names.set(who.room, nick, false);
        if let Some(alarm) = self.watches.get_mut(&who.room).and_then(|watch| watch.alarm.as_mut())
            && alarm.present.contains(&who.account)
            && room.occupants_of(account).iter().all(|other| other.nick == *nick)
        {
            alarm.present.remove(&who.account);
        }
    }

    /// Tells moderators, clients and the log when the shield rises or falls.
    fn report(&mut self, cx: &mut EventContext) {
        let room = cx.room;
        let Some(News { is_up, cause, text }) = self.observe(cx) else {
            return;
        };
        let level = if is_up && cause != "setting" { "warn" } else { "info" };
        cx.emit(Effect::Log { level, line: format!("In {}: {}", room.address(), text.english()) });
        let occupants = room.occupants();
        let moderators = occupants.iter().filter(|occupant| occupant.role == Role::Moderator);
        cx.notify(moderators.flat_map(|moderator| room.sessions(&moderator.nick)).collect(), &text, false);
        cx.linked.post(room, cx.now, || text.into());
        if is_up {
            self.rises.add(cause, 1);
            if let Some(alarm) = &mut self.watch(room.address()).alarm {
                alarm.present = occupants.iter().map(|occupant| room.key_of(&occupant.account).account).collect();
            }
            occupants.iter().for_each(|occupant| self.tell(cx, occupant, false));
        } else {
            let everyone = occupants.iter().flat_map(|occupant| room.sessions(&occupant.nick));
            cx.emit(Delivery::new(everyone, status(room.address(), "down", false)));
        }
    }

    /// For an account that may no longer be a newcomer.
    fn tell_account(&self, cx: &mut EventContext, account: &str) {
        if self.is_up_in(cx.room) {
            cx.room.occupants_of(account).iter().for_each(|occupant| self.tell(cx, occupant, true));
        }
    }

    /// While the shield is up, moderators and newcomers are told so.
    fn tell(&self, cx: &mut EventContext, occupant: &Occupant, may_have_been_newcomer: bool) {
        let room = cx.room;
        if !self.is_up_in(room) {
            return;
        }
        let standing = self.adjust_standing(someone(cx, &occupant.account), (cx.standing)(occupant, cx.regulars));
        let is_newcomer = standing == Standing::Newcomer;
        if is_newcomer || may_have_been_newcomer || occupant.role == Role::Moderator {
            cx.emit(Delivery::new(room.sessions(&occupant.nick), status(room.address(), "up", is_newcomer)));
        }
    }
}

fn someone<'a>(cx: &'a EventContext, account: &str) -> Someone<'a> {
    Someone { who: cx.room.key_of(account), room: cx.room.data(), regulars: cx.regulars, date: cx.date }
}

/// It has no body, so only a client that knows it shows anything.
fn status(room: &str, state: &str, is_newcomer: bool) -> Xml {
    let shield = Xml::in_namespace("shield", ns::GUARD).with("state", state);
    let message = Xml::new("message").with("type", "groupchat").with("from", room);
    message.child(shield.with_some("newcomer", is_newcomer.then_some(true)))
}
