//! The rates of invitations, declines and lookups. None takes from the room's bucket.

use std::time::Duration;

use super::{Coverage, MODULE};
use crate::base::bucket::{BoundedBuckets, Charge};
use crate::base::key::{AccountKey, RoomKey, SenderKey};
use crate::base::time::Instant;
use crate::checkpoint::rule::{Attempt, Rule};
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::config::options::Reader;
use crate::msg;
use crate::xmpp::muc::Role;
use crate::xmpp::route::Route;

/// Whose allowance it is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum BucketKey {
    /// An account's invitations and declines, over all rooms.
    Inviter(AccountKey),
    /// Those of everyone who is not in this room.
    OutsidersOf(RoomKey),
    /// An account's lookups of one other.
    Asker(SenderKey, AccountKey),
}

impl BucketKey {
    /// The allowances that an attempt takes from.
    fn of(attempt: &Attempt) -> impl Iterator<Item = (Self, Charge)> + use<> {
        let pace = |at_once, seconds| Charge::every(at_once, Duration::from_secs(seconds));
        let SenderKey { room, account } = attempt.sender;
        let allowances = match attempt.reading.route {
            Route::Invitation | Route::Decline if attempt.role == Role::None => {
                [Some((Self::Inviter(account), pace(5, 60))), Some((Self::OutsidersOf(room), pace(20, 5)))]
            }
            Route::Invitation | Route::Decline => [Some((Self::Inviter(account), pace(20, 10))), None],
            // A joining client asks each occupant for a vCard, features and keys.
            Route::Lookup => [attempt.holder.map(|asked| (Self::Asker(attempt.sender, asked), pace(20, 2))), None],
            _ => [None, None],
        };
        allowances.into_iter().flatten()
    }
}

#[derive(Default)]
pub struct SideRoutes {
    coverage: Coverage,
    /// Apart, so that no number of strangers can fill the table that occupants need.
    of_outsiders: BoundedBuckets<BucketKey>,
    of_occupants: BoundedBuckets<BucketKey>,
}

impl Rule for SideRoutes {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.coverage = Coverage::read(options);
        false
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let Some(allowances) = self.table(attempt) else { return Verdict::Pass };
        let outcome = BucketKey::of(attempt).try_for_each(|(key, charge)| allowances.check(key, charge, attempt.now));
        let refusal = |retry_at| match attempt.reading.route {
            Route::Lookup => Refusal::too_soon("lookup", retry_at, msg!("limit-lookups")),
            _ => Refusal::too_soon("invitation", retry_at, msg!("limit-invitations")),
        };
        outcome.map_err(refusal).into()
    }

    fn charge(&mut self, attempt: &Attempt) {
        if let Some(allowances) = self.table(attempt) {
            BucketKey::of(attempt).for_each(|(key, charge)| allowances.take_if_there(key, charge, attempt.now));
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.of_outsiders.prune(now) && self.of_occupants.prune(now)
    }

    fn entries(&self) -> usize {
        self.of_outsiders.entries() + self.of_occupants.entries()
    }
}

impl SideRoutes {
    fn table(&mut self, attempt: &Attempt) -> Option<&mut BoundedBuckets<BucketKey>> {
        let table = if attempt.role == Role::None { &mut self.of_outsiders } else { &mut self.of_occupants };
        self.coverage.includes(attempt).then_some(table)
    }
}
