//! Versions, and how they are written on the wire.

use std::fmt;

use serde::{Deserialize, Serialize};
use siphasher::sip::SipHasher13;

use super::room::Affiliation;

/// Names one state of one room. Versions are random and not counted, so that no loss of stored
/// state can make a room use one twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Version(pub(super) u64);

impl Version {
    /// Accepts only what `Display` writes.
    pub fn parse(text: &str) -> Option<Self> {
        let is_canonical = text.len() == 16 && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'));
        u64::from_str_radix(text, 16).ok().filter(|_| is_canonical).map(Self)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

impl From<Version> for String {
    fn from(version: Version) -> Self {
        version.to_string()
    }
}

impl TryFrom<String> for Version {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        Self::parse(&text).ok_or("expected 16 hexadecimal digits")
    }
}

/// A version as one observer is given it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    pub(super) version: Version,
    /// The history cannot tell what an observer saw by a right that was not on the list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) grant: Option<Affiliation>,
}

impl Stamp {
    /// Accepts only what `Display` writes, so never a [`Stamp::partial`].
    pub fn parse(text: &str) -> Option<Self> {
        let (version, grant) = match text.split_once('-') {
            Some((version, grant)) => (version, Some(Affiliation::parse(grant.as_bytes())?)),
            None => (text, None),
        };
        Some(Self { version: Version::parse(version)?, grant })
    }

    /// Links the parts of a split answer. A client that comes back with it gets the full list.
    pub(super) fn partial(self, part: usize) -> String {
        format!("{self}.{part}")
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.grant {
            Some(grant) => write!(f, "{}-{}", self.version, grant.name()),
            None => self.version.fmt(f),
        }
    }
}

/// Makes versions that cannot be guessed from one another.
#[derive(Debug)]
pub struct Mint {
    hasher: SipHasher13,
    count: u64,
}

impl Mint {
    /// `seed` must be random, and new each time.
    pub fn new(seed: [u8; 16]) -> Self {
        Self { hasher: SipHasher13::new_with_key(&seed), count: 0 }
    }

    pub(super) fn version(&mut self) -> Version {
        self.count += 1;
        Version(self.hasher.hash(&self.count.to_le_bytes()))
    }
}
