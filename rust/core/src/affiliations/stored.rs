//! The stored forms of a history, of its pages and of listeners. docs/developers/stored-formats.md describes them.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};
use siphasher::sip::SipHasher13;

use super::history::{History, Page};
use super::listener::Listeners;
use crate::config::setting::RoomData;

const FORMAT: u64 = 1;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unreadable {
    #[error("it has format {0}, and this release reads format {FORMAT}")]
    Newer(u64),
    #[error("it is damaged at line {line}, column {column}")]
    Malformed { line: usize, column: usize },
    #[error("it is damaged: its checksum does not match")]
    Altered,
}

/// Drops serde's message, which may quote any amount of the data.
impl From<serde_json::Error> for Unreadable {
    fn from(error: serde_json::Error) -> Self {
        Self::Malformed { line: error.line(), column: error.column() }
    }
}

/// All that later formats are bound to keep.
#[derive(Deserialize)]
struct Header {
    format: u64,
}

#[derive(Serialize, Deserialize)]
struct Envelope<'a> {
    format: u64,
    /// A history with one letter changed would still parse, and give wrong diffs.
    #[serde(with = "hex")]
    checksum: u64,
    #[serde(borrow)]
    data: &'a RawValue,
}

pub fn parse_history(bytes: &[u8]) -> Result<History, Unreadable> {
    parse(bytes)
}

pub fn parse_page(bytes: &[u8]) -> Result<Page, Unreadable> {
    parse(bytes)
}

pub fn parse_listeners(bytes: &[u8]) -> Result<Listeners, Unreadable> {
    parse(bytes)
}

/// The devices that a room's data has, even if the room is not loaded.
pub fn listed_devices(data: &dyn RoomData) -> Vec<String> {
    let listeners = data.get("muc_guard_listeners").and_then(|json| parse_listeners(json.as_text()?.as_bytes()).ok());
    listeners.unwrap_or_default().0.into_keys().collect()
}

pub fn write_history(history: &History) -> String {
    write(history)
}

pub fn write_page(page: &Page) -> String {
    write(page)
}

pub fn write_listeners(listeners: &Listeners) -> String {
    write(listeners)
}

fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Unreadable> {
    let Header { format } = serde_json::from_slice(bytes)?;
    if format > FORMAT {
        return Err(Unreadable::Newer(format));
    }
    let envelope: Envelope = serde_json::from_slice(bytes)?;
    if format != FORMAT || envelope.checksum != checksum(envelope.data) {
        return Err(Unreadable::Altered);
    }
    Ok(serde_json::from_str(envelope.data.get())?)
}

fn write(data: &impl Serialize) -> String {
    to_raw_value(data)
        .and_then(|data| serde_json::to_string(&Envelope { format: FORMAT, checksum: checksum(&data), data: &data }))
        .expect("JSON can hold every value of these types")
}

fn checksum(data: &RawValue) -> u64 {
    SipHasher13::new().hash(data.get().as_bytes())
}

/// 64 bits as text, since many readers of JSON would round a number.
pub(super) mod hex {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::affiliations::Version;

    pub fn serialize<S: Serializer>(bits: &u64, serializer: S) -> Result<S::Ok, S::Error> {
        Version(*bits).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u64, D::Error> {
        Version::deserialize(deserializer).map(|Version(bits)| bits)
    }
}
