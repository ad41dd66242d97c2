//! What a rule is asked, and what it must be able to do.

use std::time::Duration;

use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::people::Stored;
use crate::checkpoint::reading::Reading;
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Verdict;
use crate::config::options::Reader;
use crate::config::setting::{RoomData, Setting};
use crate::xmpp::muc::Role;

/// The module that carries out verdicts. Its own rules hold whichever features are loaded.
pub const CHECKPOINT: &str = "muc_guard_checkpoint";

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
    /// Whether the sender keeps being refused.
    pub is_flooder: bool,
    /// Whether an earlier rule holds the stanza for review.
    pub is_held: bool,
    pub now: Instant,
    /// The time since 1970, for what outlives the process.
    pub date: Duration,
}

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

    /// The sender's standing, where this rule knows better than Prosody. All are asked this before any judges.
    fn place(&self, attempt: &Attempt) -> Standing {
        attempt.standing
    }

    /// Charges nothing, as a later rule may still refuse.
    fn judge(&mut self, _attempt: &Attempt) -> Verdict {
        Verdict::Pass
    }

    /// Follows when all rules have let the attempt through.
    fn charge(&mut self, _attempt: &Attempt) {}

    /// Undoes the last [`charge`](Self::charge), for a stanza that something else then refused.
    fn refund(&mut self) {}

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
}
