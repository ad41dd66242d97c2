//! Raids and honest crowds against all the rules, in account scope, with the shield's default options.

mod framing;
mod honest;
mod queue;
mod raids;
mod regulars;

use super::CAUSE;
use crate::rules::scene::*;

const HOLD: Verdict = Verdict::Hold(CAUSE);
