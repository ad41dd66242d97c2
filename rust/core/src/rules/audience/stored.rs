//! Who is hidden or left out, for a room that is stored with its occupants.
//! docs/developers/stored-formats.md describes it.

use serde::{Deserialize, Serialize};

use super::ShortList;
use crate::base::format::{self, StoredError};
use crate::config::setting::RoomData;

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

/// The sessions that a room's data has, even if the room is not loaded.
pub fn listed_sessions(data: &dyn RoomData) -> Vec<String> {
    let record = data.get("muc_guard_hidden").and_then(|json| Record::parse(json.as_text()?.as_bytes()).ok());
    record.iter().flat_map(|record| &record.short_list).flat_map(ShortList::sessions).map(str::to_owned).collect()
}
