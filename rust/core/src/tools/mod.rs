//! A moderator's tools.

use crate::rule::Rule;

pub const MODULE: &str = "muc_moderator_tools";

#[derive(Default)]
pub struct Tools;

impl Rule for Tools {
    fn module(&self) -> &'static str {
        MODULE
    }
}
