//! Stored JSON, with the version of its format.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use thiserror::Error;

#[derive(Debug, PartialEq, Eq, Error)]
pub enum StoredError {
    #[error("it has format {0}, which is newer than this release")]
    Newer(u64),
    #[error("it is damaged: {0}")]
    Damaged(String),
}

pub fn write(format: u64, content: impl Serialize) -> String {
    #[derive(Serialize)]
    struct Versioned<T> {
        format: u64,
        #[serde(flatten)]
        content: T,
    }
    serde_json::to_string(&Versioned { format, content }).expect("strings and numbers always serialise")
}

/// Reads any format up to `newest`.
pub fn parse<T: DeserializeOwned>(newest: u64, json: &[u8]) -> Result<T, StoredError> {
    #[derive(Deserialize)]
    struct Header {
        format: u64,
    }
    // Serde's own message can quote the record, which is a user's text.
    let damaged =
        |error: serde_json::Error| StoredError::Damaged(format!("unexpected content at byte {}", error.column()));
    match serde_json::from_slice::<Header>(json).map_err(damaged)?.format {
        0 => Err(StoredError::Damaged("there is no format 0".to_owned())),
        newer if newer > newest => Err(StoredError::Newer(newer)),
        _ => serde_json::from_slice(json).map_err(damaged),
    }
}
