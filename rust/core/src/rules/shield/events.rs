//! How the shield follows a room, and whom it tells of its state.

use std::time::Duration;

use super::mode::Mode;
use super::news::News;
use super::sanctions::SanctionKind;
use super::{CAUSE, Shield};
use crate::base::bucket::Charge;
use crate::checkpoint::effect::{Delivery, Effect};
use crate::checkpoint::event::{Event, EventContext, Removal, Sanction};
use crate::checkpoint::people::Topic;
use crate::checkpoint::regulars::Speaker;
use crate::checkpoint::room::{Occupant, RoomStatus};
use crate::checkpoint::rule::Rule;
use crate::checkpoint::standing::Standing;
use crate::xmpp::muc::{Affiliation, Role};
use crate::xmpp::ns;
use crate::xmpp::xml::Xml;

/// Each rewrites the record of all speakers. What the ban of a whole domain does beyond this waits for the next batch.
const SAVES: Charge = Charge::every(10, Duration::from_secs(1));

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

            Event::Shown { occupant, .. } if is_on => self.set_present(room.key(), &occupant.nick, true),
            Event::Joined { occupant, .. } => self.tell(cx, occupant, false),
            Event::Left { occupant, .. } if is_on => self.set_present(room.key(), &occupant.nick, false),

            Event::Removed { occupant, removal: Removal::Kick | Removal::Ban, by: Some(_) } => {
                self.sanction(cx, SanctionKind::InPerson, &occupant.account);
            }
            Event::AffiliationSet { address, affiliation: Affiliation::Outcast, .. } => {
                self.sanction(cx, SanctionKind::Ban, address);
            }
            Event::Sanctioned { account, sanction } if *sanction != Sanction::Ban => {
                self.sanction(cx, SanctionKind::InPerson, account);
            }

            Event::Queued { account, cause: CAUSE, id } => {
                self.messages.add(if id.is_some() { "held" } else { "refused" }, 1);
                id.iter().for_each(|&id| self.note_held(room.key_of(account), id));
            }
            Event::Accepted { account } => {
                self.note_acceptance(room.address(), account, room.data(), cx.date);
                self.tell_account(cx, account);
            }
            // Trust makes no regular, as it can be taken away.
            Event::StandingChanged { account } => self.tell_account(cx, account),
            _ => {}
        }
    }

    fn sanction(&mut self, cx: &mut EventContext, kind: SanctionKind, account: &str) {
        self.note_sanction(kind, [cx.room.address(), account], cx.room.data(), cx.now, cx.date);
        // Or a crash would make them a regular again.
        if self.saves.check(cx.room.key(), SAVES, cx.now).is_ok() {
            self.saves.take(cx.room.key(), SAVES, cx.now);
            cx.emit(Effect::SaveNotes(Speaker::NAME));
        }
    }

    /// Tells moderators, clients and the log when the shield rises or falls.
    fn report(&mut self, cx: &mut EventContext) {
        let room = cx.room;
        let Some(News { is_up, cause, text }) = self.observe(room.address(), room.data(), cx.now, cx.date) else {
            return;
        };
        let level = if is_up && cause != "setting" { "warn" } else { "info" };
        cx.emit(Effect::Log { level, line: format!("In {}: {text}", room.address()) });
        let occupants = room.occupants();
        let moderators = occupants.iter().filter(|occupant| occupant.role == Role::Moderator);
        cx.notify(moderators.flat_map(|moderator| room.sessions(&moderator.nick)).collect(), &text, false);
        if is_up {
            self.rises.add(cause, 1);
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
        let standing =
            self.adjust_standing(room.key_of(&occupant.account), (cx.standing)(occupant), room.data(), cx.date);
        let is_newcomer = standing == Standing::Newcomer;
        if is_newcomer || may_have_been_newcomer || occupant.role == Role::Moderator {
            cx.emit(Delivery::new(room.sessions(&occupant.nick), status(room.address(), "up", is_newcomer)));
        }
    }
}

/// It has no body, so only a client that knows it shows anything.
fn status(room: &str, state: &str, is_newcomer: bool) -> Xml {
    let shield = Xml::in_namespace("shield", ns::GUARD).with("state", state);
    let message = Xml::new("message").with("type", "groupchat").with("from", room);
    message.child(shield.with_some("newcomer", is_newcomer.then_some(true)))
}
