//! Who is hidden or left out, for a room that is stored with its occupants.
//! docs/developers/stored-formats.md describes it.

use serde::{Deserialize, Serialize};

use super::ShortList;
use crate::base::format::{self, StoredError};

const FORMAT: u64 = 1;

#[derive(Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    pub hidden: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub short_list: Option<ShortList>,
}

impl Record {
    pub fn write(&self) -> String {
        format::write(FORMAT, self)
    }

    pub fn parse(json: &[u8]) -> Result<Self, StoredError> {
        format::parse(FORMAT, json)
    }
}
