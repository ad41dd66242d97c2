//! Counts refusals, for the metrics and for a log whose size no flood can inflate.

use std::cmp::Reverse;
use std::time::Duration;

use crate::base::key::SenderKey;
use crate::base::time::Instant;

/// Other labels appear in the metrics when they first occur.
const ALWAYS_SHOWN: [&str; 5] = ["rate", "slow_mode", "nick_length", "message_length", "line_count"];
const SUMMARY_INTERVAL: Duration = Duration::from_secs(30);
const NAMED_SENDERS: usize = 5;
const SHOWN_ADDRESS_BYTES: usize = 64;

struct Sender {
    key: SenderKey,
    name: String,
    weight: u64,
}

struct Count {
    label: &'static str,
    total: u64,
    summarised: u64,
}

pub struct Tally {
    counts: Vec<Count>,
    senders: Vec<Sender>,
    next_summary: Instant,
}

impl Default for Tally {
    fn default() -> Self {
        let counts = ALWAYS_SHOWN.map(|label| Count { label, total: 0, summarised: 0 }).into();
        Self { counts, senders: Vec::new(), next_summary: Instant::START }
    }
}

impl Tally {
    pub fn count(&mut self, label: &'static str, key: SenderKey, room: &[u8], account: &[u8]) {
        match self.counts.iter_mut().find(|count| count.label == label) {
            Some(count) => count.total += 1,
            None => self.counts.push(Count { label, total: 1, summarised: 0 }),
        }
        // Misra-Gries: whoever is behind more than a sixth of the refusals is sure to be named.
        if let Some(sender) = self.senders.iter_mut().find(|sender| sender.key == key) {
            sender.weight += 1;
        } else if self.senders.len() < NAMED_SENDERS {
            self.senders.push(Sender { key, name: format!("{} in {}", shown(account), shown(room)), weight: 1 });
        } else {
            self.senders.retain_mut(|sender| {
                sender.weight -= 1;
                sender.weight > 0
            });
        }
    }

    /// Refusals since the process started, by label.
    pub fn totals(&self) -> impl Iterator<Item = (&'static str, u64)> + use<'_> {
        self.counts.iter().map(|count| (count.label, count.total))
    }

    /// A line about the refusals since the last one, if there were any and one is due.
    pub fn summary(&mut self, now: Instant) -> Option<String> {
        if now < self.next_summary || self.counts.iter().all(|count| count.total == count.summarised) {
            return None;
        }
        let recent = self.counts.iter().map(|count| (count.label, count.total - count.summarised));
        let recent: Vec<_> = recent.filter(|&(_, count)| count > 0).collect();
        let total: u64 = recent.iter().map(|(_, count)| count).sum();
        let reasons: Vec<_> = recent.iter().map(|(label, count)| format!("{label}: {count}")).collect();
        let mut line = format!("Refused {total} stanzas ({})", reasons.join(", "));

        self.senders.sort_by_key(|sender| Reverse(sender.weight));
        let names: Vec<_> = std::mem::take(&mut self.senders).into_iter().map(|sender| sender.name).collect();
        if !names.is_empty() {
            line += &format!(". Senders include {}", names.join(", "));
        }
        self.counts.iter_mut().for_each(|count| count.summarised = count.total);
        self.next_summary = now + SUMMARY_INTERVAL;
        Some(line)
    }
}

fn shown(address: &[u8]) -> String {
    let start = &address[..address.len().min(SHOWN_ADDRESS_BYTES)];
    String::from_utf8_lossy(start).escape_debug().to_string()
}
