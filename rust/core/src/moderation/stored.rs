//! The stored format: one JSON record for each held message, under its ID, and
//! one that reserves IDs.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::xml::is_text;
use super::{Entry, Held, Id};

const FORMAT: u64 = 1;
pub(super) const RESERVATION_KEY: &str = "ids";

#[derive(Debug, PartialEq, Eq)]
pub enum Record {
    Entry(Entry),
    /// No ID above this one has been given out.
    Reservation(Id),
}

#[derive(Debug, PartialEq, Eq, Error)]
pub enum StoredError {
    #[error("it has format {0}, and this release reads format {FORMAT}")]
    Newer(u64),
    #[error("it is damaged: {0}")]
    Damaged(String),
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    format: u64,
    #[serde(flatten)]
    content: T,
}

#[derive(Serialize, Deserialize)]
struct Reservation {
    reserved: u64,
}

/// A record to put in the store.
#[derive(Debug, PartialEq, Eq)]
pub struct Write {
    pub key: String,
    pub json: String,
}

impl Write {
    pub(super) fn entry(entry: &Entry) -> Self {
        Self::new(entry.id.to_string(), &entry.held)
    }

    pub(super) fn reservation(Id(reserved): Id) -> Self {
        Self::new(RESERVATION_KEY.to_owned(), Reservation { reserved })
    }

    fn new(key: String, content: impl Serialize) -> Self {
        let json = serde_json::to_string(&Versioned { format: FORMAT, content });
        Self { key, json: json.expect("strings and numbers always serialise") }
    }
}

/// Reads what the store has under `key`.
pub fn parse_record(key: &str, json: &[u8]) -> Result<Record, StoredError> {
    let damaged = |what: &str| StoredError::Damaged(what.to_owned());
    if key == RESERVATION_KEY {
        let Reservation { reserved } = parse(json)?;
        let record = (reserved <= Id::MAX).then_some(Record::Reservation(Id(reserved)));
        return record.ok_or_else(|| damaged("the number is out of range"));
    }
    let held: Held = parse(json)?;
    let id = key.parse().map_err(|_| damaged("its key is not an ID"))?;
    let is_address = |part: &&String| !part.is_empty() && is_text(part);
    if ![&held.room, &held.session, &held.nick].iter().all(is_address) {
        return Err(damaged("an address is missing or invalid"));
    }
    if !held.message.is("message", None) || !held.message.is_well_formed() {
        return Err(damaged("it does not hold a well-formed message"));
    }
    Ok(Record::Entry(Entry { id, held }))
}

fn parse<T: DeserializeOwned>(json: &[u8]) -> Result<T, StoredError> {
    #[derive(Deserialize)]
    struct Header {
        format: u64,
    }
    // Serde's own message can quote the record, which is a user's text.
    let damaged =
        |error: serde_json::Error| StoredError::Damaged(format!("unexpected content at byte {}", error.column()));
    match serde_json::from_slice::<Header>(json).map_err(damaged)?.format {
        FORMAT => serde_json::from_slice(json).map_err(damaged),
        0 => Err(StoredError::Damaged("there is no format 0".to_owned())),
        newer => Err(StoredError::Newer(newer)),
    }
}
