//! Who is hidden, for a room that is stored with its occupants. docs/big-rooms.md describes it.

use serde::{Deserialize, Serialize};

use crate::base::format::{self, StoredError};

const FORMAT: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Record<Nick> {
    hidden: Vec<Nick>,
}

pub fn write<'a>(nicks: impl Iterator<Item = &'a str>) -> String {
    format::write(FORMAT, Record { hidden: nicks.collect() })
}

pub fn parse(json: &[u8]) -> Result<Vec<String>, StoredError> {
    format::parse(FORMAT, json).map(|Record { hidden }| hidden)
}
