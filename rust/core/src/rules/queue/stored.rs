//! The stored format: one JSON record for each held message, under its ID, and
//! one that reserves IDs.

use serde::{Deserialize, Serialize};

use super::entry::{Entry, Held};
use super::id::Id;
use crate::base::format::{self, StoredError};
use crate::checkpoint::effect::Effect;
use crate::xmpp::xml::is_text;

const FORMAT: u64 = 1;
pub(super) const RESERVATION_KEY: &str = "ids";

#[derive(Debug, PartialEq, Eq)]
#[expect(clippy::large_enum_variant, reason = "one is read at a time, and nearly all are entries")]
pub enum Record {
    Entry(Entry),
    /// No ID above this one has been given out.
    Reservation(Id),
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
        Self { key, json: format::write(FORMAT, content) }
    }
}

impl From<Write> for Effect {
    fn from(Write { key, json }: Write) -> Self {
        Self::Write { key, json }
    }
}

/// Reads what the store has under `key`.
pub fn parse_record(key: &str, json: &[u8]) -> Result<Record, StoredError> {
    let damaged = |what: &str| StoredError::Damaged(what.to_owned());
    if key == RESERVATION_KEY {
        let Reservation { reserved } = format::parse(FORMAT, json)?;
        let record = (reserved <= Id::MAX).then_some(Record::Reservation(Id(reserved)));
        return record.ok_or_else(|| damaged("the number is out of range"));
    }
    let held: Held = format::parse(FORMAT, json)?;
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
