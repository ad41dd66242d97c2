//! Who is shown in a big room.

use crate::rule::Rule;

pub const MODULE: &str = "muc_audience";

#[derive(Default)]
pub struct Audience;

impl Rule for Audience {
    fn module(&self) -> &'static str {
        MODULE
    }
}
