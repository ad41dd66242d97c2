//! A room for stored histories and listeners to meet.

use muc_guard_core::affiliations::{Affiliation, Room};
use siphasher::sip::SipHasher13;

/// The room of `spec/samples/affiliations-history.json`.
pub struct Sample;

pub const LIST: [(&str, Affiliation); 5] = [
    ("alice@localhost", Affiliation::Member),
    ("bob@localhost", Affiliation::Member),
    ("carol@localhost", Affiliation::Admin),
    ("example.com", Affiliation::Outcast),
    ("owner@localhost", Affiliation::Owner),
];

impl Room for Sample {
    fn is_members_only(&self) -> bool {
        true
    }

    fn is_non_anonymous(&self) -> bool {
        true
    }

    fn listed(&self, address: &str) -> Affiliation {
        LIST.iter().find(|(listed, _)| *listed == address).map_or(Affiliation::None, |&(_, affiliation)| affiliation)
    }

    fn for_each(&self, mut visit: impl FnMut(&str, Affiliation)) {
        LIST.iter().for_each(|&(address, affiliation)| visit(address, affiliation));
    }
}

/// A record with its checksum made right, which no fuzzer would hit upon.
pub fn resealed(record: &[u8]) -> Option<Vec<u8>> {
    let (_, rest) = str::from_utf8(record).ok()?.split_once(r#""data":"#)?;
    let data = rest.trim_end().strip_suffix('}')?.trim();
    let checksum = SipHasher13::new().hash(data.as_bytes());
    Some(format!(r#"{{"format":1,"checksum":"{checksum:016x}","data":{data}}}"#).into_bytes())
}
