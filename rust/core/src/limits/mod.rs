//! Limits on how fast things happen in a room, and on how large they are. Each file is a rule.

mod answers;
mod bucket;
mod rate;
mod side_routes;
mod sizes;

pub(crate) use answers::Answers;
pub(crate) use rate::Rate;
pub(crate) use side_routes::SideRoutes;
pub(crate) use sizes::Sizes;

use crate::options::{Reader, parse};
use crate::rule::Attempt;
use crate::standing::Standing;

pub const MODULE: &str = "muc_limits";

/// Whom and what the limits apply to.
#[derive(Clone, Copy, Debug, Default)]
struct Reach {
    joins_only: bool,
}

impl Reach {
    fn read(options: &mut Reader) -> Self {
        Self { joins_only: options.read("muc_limit_joins_only", false, parse::flag) }
    }

    fn covers(self, attempt: &Attempt) -> bool {
        attempt.standing < Standing::Member && (attempt.reading.is_join || !self.joins_only)
    }
}
