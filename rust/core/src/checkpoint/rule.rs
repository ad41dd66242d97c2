//! What a rule is asked, and what it must be able to do.

use std::time::Duration;

use super::event::{Event, EventContext};
use super::linked::LinkedRooms;
use super::people::Stored;
use super::reading::Reading;
use super::regulars::Regulars;
use super::room::{Occupant, Room};
use super::standing::Standing;
use super::verdict::{Cause, Refusal, Verdict};
use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::config::options::Reader;
use crate::config::setting::{RoomData, Setting};
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;

/// The module that carries out verdicts. Its own rules hold whichever features are loaded.
pub const CHECKPOINT: &str = "muc_guard_checkpoint";
/// The module of `!mod`, and of the rules that hold to what moderators decide with it.
pub const TOOLS: &str = "muc_moderator_tools";

/// Someone's attempt to have a room relay a stanza.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    pub reading: &'a Reading,
    pub sender: SenderKey,
    /// The sender's bare address.
    pub account: &'a [u8],
    pub standing: Standing,
    pub role: Role,
    /// The nickname that the stanza is addressed to, or that a presence would get.
    pub nick: Option<&'a [u8]>,
    /// Who holds that nickname now.
    pub holder: Option<AccountKey>,
    pub room: &'a dyn RoomData,
    pub room_address: &'a [u8],
    pub regulars: &'a Regulars,
    pub linked: &'a LinkedRooms,
    /// Whether the sender keeps being refused.
    pub is_flooder: bool,
    /// Whether an earlier rule holds the stanza for review.
    pub is_held: bool,
    pub now: Instant,
    /// The time since 1970, for what outlives the process.
    pub date: Duration,
}

impl Attempt<'_> {
    /// Stops what it says as gently as it can. A retraction works as well with our body in place of its own.
    pub fn hold_or(&self, cause: Cause, refusal: Refusal) -> Verdict {
        match &self.reading.content.retraction {
            Some(retraction) if self.reading.route == Route::RoomMessage => Verdict::Rewrite(retraction.payload()),
            _ if self.reading.can_be_held() => Verdict::Hold(cause),
            _ => Verdict::Refuse(refusal),
        }
    }

    /// Whether it is a join or a change to a nickname that nobody holds.
    pub fn takes_new_nick(&self) -> bool {
        self.reading.route == Route::Presence && self.holder.is_none()
    }
}

/// A held message that has reached the queue.
pub struct Arrival<'a> {
    pub sender: SenderKey,
    pub cause: Cause,
    pub room: &'a dyn RoomData,
    /// Whether there is a queue, and a moderator in the room or a moderators' room.
    pub is_attended: bool,
    pub now: Instant,
}

/// Someone whose standing is asked for.
#[derive(Clone, Copy)]
pub struct Someone<'a> {
    pub who: SenderKey,
    pub room: &'a dyn RoomData,
    pub regulars: &'a Regulars,
    pub date: Duration,
}

/// A metric's name, the value of its label if it has one, and its own value.
pub type Metric = (&'static str, Option<&'static str>, u64);

pub trait Rule {
    /// The rule applies while this Prosody module is loaded.
    fn module(&self) -> &'static str;

    /// Reads the options. Returns whether they have changed in a way that rooms must be told of.
    fn configure(&mut self, _options: &mut Reader) -> bool {
        false
    }

    fn unload(&mut self) {}

    /// The room settings that it declares.
    fn settings(&self) -> Vec<&dyn Setting> {
        Vec::new()
    }

    /// What it keeps about people over restarts.
    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        Vec::new()
    }

    /// What it adds to a room's features in service discovery.
    fn features(&self, _room: &dyn Room) -> Vec<&'static str> {
        Vec::new()
    }

    /// Whether it speaks unasked. Nobody may then take the nickname that notices come from.
    fn sends_notices(&self) -> bool {
        false
    }

    /// Whether rooms must learn who their [`Regulars`] are.
    fn needs_regulars(&self) -> bool {
        false
    }

    /// Someone's standing, where this rule knows better. All are asked this before any judges.
    fn adjust_standing(&self, _someone: Someone, standing: Standing) -> Standing {
        standing
    }

    /// The role that someone joins with, where this rule knows better.
    fn role_at_join(&self, _room: &dyn Room, _joiner: &Occupant, _date: Duration) -> Option<Role> {
        None
    }

    /// The nickname that someone joins under, where it is not theirs to choose.
    fn nick_at_join(&mut self, _room: &dyn Room, _joiner: &Occupant, _date: Duration) -> Option<String> {
        None
    }

    /// Charges nothing, as a later rule may still refuse.
    fn judge(&mut self, _attempt: &Attempt) -> Verdict {
        Verdict::Pass
    }

    /// Follows when all rules have let the attempt through.
    fn charge(&mut self, _attempt: &Attempt) {}

    /// Undoes the last [`charge`](Self::charge), for a stanza that something else then refused.
    fn refund(&mut self) {}

    /// A last word on a held message, for a rule that needs a moderator at hand.
    fn intake(&mut self, _arrival: &Arrival) -> Result<(), Refusal> {
        Ok(())
    }

    /// Whether a room should have a queue even while that is empty, as this rule is about to hold messages.
    fn needs_queue(&self, _room: &dyn Room) -> bool {
        false
    }

    fn handle(&mut self, _event: &Event, _cx: &mut EventContext) {}

    /// The rooms in which it has something to do by now. Each gets [`Event::Due`].
    fn rooms_due(&self, _now: Instant, _date: Duration) -> Vec<&str> {
        Vec::new()
    }

    /// Takes one short step of freeing what had expired when this pass began. Returns whether the pass is complete.
    fn prune(&mut self, _pass: Instant) -> bool {
        true
    }

    /// For a room that was destroyed.
    fn forget(&mut self, _room: RoomKey) {}

    /// How many buckets, timers and other records it holds.
    fn entries(&self) -> usize {
        0
    }

    fn metrics(&self) -> Vec<Metric> {
        Vec::new()
    }
}
