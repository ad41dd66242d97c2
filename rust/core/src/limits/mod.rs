//! Limits on how fast things happen in a room, and on how large they are. The rules are [`Rate`], `Sizes`,
//! `SideRoutes` and `Answers`.

mod account_scope;
mod answers;
mod bucket;
mod ceiling;
mod line;
mod rate;
mod returns;
mod room_scope;
mod setting;
mod side_routes;
mod sizes;
mod strain;
mod tariff;
#[cfg(test)]
mod tests;

pub(crate) use answers::Answers;
pub use line::{Line, Sequel};
pub use rate::Rate;
pub(crate) use side_routes::SideRoutes;
pub(crate) use sizes::Sizes;
pub use strain::Strain;

use crate::options::{Reader, parse};
use crate::rule::Attempt;
use crate::standing::Standing;

pub const MODULE: &str = "muc_limits";

const OVERACTIVE: &str = "The room is currently overactive, please try again later";
const TOO_FAST: &str = "You are sending too fast, please try again in a moment";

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
