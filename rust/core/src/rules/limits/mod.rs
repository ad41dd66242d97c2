//! Limits on how fast things happen in a room, and on how large they are. The rules are [`Rate`], `Sizes`,
//! `SideRoutes` and `Answers`.

mod account_scope;
mod answers;
mod backlog;
mod busy_time;
mod ceiling;
mod line;
mod rate;
mod rate_config;
mod rejoins;
mod room_scope;
mod setting;
mod side_routes;
mod sizes;
#[cfg(test)]
mod tests;

pub(crate) use answers::Answers;
pub use backlog::Backlog;
pub use busy_time::BusyTime;
pub use line::{FollowUp, Line};
pub use rate::Rate;
pub(crate) use side_routes::SideRoutes;
pub(crate) use sizes::Sizes;

use crate::checkpoint::rule::Attempt;
use crate::checkpoint::standing::Standing;
use crate::config::options::{Reader, parse};

pub const MODULE: &str = "muc_limits";

/// Whom and what the limits apply to.
#[derive(Clone, Copy, Debug, Default)]
struct Coverage {
    joins_only: bool,
}

impl Coverage {
    fn read(options: &mut Reader) -> Self {
        Self { joins_only: options.read("muc_limit_joins_only", false, parse::flag) }
    }

    fn includes(self, attempt: &Attempt) -> bool {
        attempt.standing < Standing::Member && (attempt.reading.is_join || !self.joins_only)
    }
}
