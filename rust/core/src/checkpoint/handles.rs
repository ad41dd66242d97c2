//! A handle is a hash of an account under the room's secret, so it lasts, and says nothing about the address.

use std::hash::Hasher;
use std::ops::RangeInclusive;

use siphasher::sip::SipHasher;

use super::room::Room;

/// Without the characters that people confuse.
const ALPHABET: &[u8; 31] = b"23456789abcdefghjkmnpqrstuvwxyz";
/// With the `#`. A longer one is only offered where a shorter is not enough.
pub const LENGTHS: RangeInclusive<usize> = 7..=13;

pub struct Handles(SipHasher);

impl Handles {
    pub fn of_room(room: &dyn Room) -> Self {
        Self::of_secret(&room.secret())
    }

    pub fn of_secret(secret: &str) -> Self {
        let key = |half| digest(SipHasher::new_with_keys(half, 0), secret);
        Self(SipHasher::new_with_keys(key(0), key(1)))
    }

    pub fn of(&self, account: &str) -> String {
        self.in_full(account)[..*LENGTHS.start()].to_owned()
    }

    pub fn in_full(&self, account: &str) -> String {
        let hash = digest(self.0, account);
        let digits = (0..*LENGTHS.end() as u32 - 1).map(|place| ALPHABET[(hash / 31u64.pow(place) % 31) as usize]);
        ['#'].into_iter().chain(digits.map(char::from)).collect()
    }
}

/// A word as a handle, if it has the form of one.
pub fn parse(word: &str) -> Option<String> {
    let handle = word.trim_end_matches([',', ':', ';', '.']).to_ascii_lowercase();
    let is_handle = handle.strip_prefix('#')?.bytes().all(|digit| ALPHABET.contains(&digit));
    (is_handle && LENGTHS.contains(&handle.len())).then_some(handle)
}

fn digest(mut hasher: SipHasher, text: &str) -> u64 {
    hasher.write(text.as_bytes());
    hasher.finish()
}
