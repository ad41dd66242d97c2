//! A room in simulated time, whose guests do as Lua would have them.

use std::collections::BTreeMap;

use super::*;
use crate::checkpoint::verdict::Ticket;

pub const TEXT: &str = "<message type='groupchat'><body>hello</body></message>";
pub const TYPING: &str =
    "<message type='groupchat'><composing xmlns='http://jabber.org/protocol/chatstates'/></message>";
pub const REACTION: &str = "<message type='groupchat'><reactions xmlns='urn:xmpp:reactions:0'/></message>";
pub const WHISPER: &str = "<message to='room/other'><body>psst</body></message>";
pub const PUSH: &str = "<iq to='room/other' type='set'><a xmlns='b'/></iq>";
pub const JOIN: &str = "<presence><x xmlns='http://jabber.org/protocol/muc'/></presence>";
pub const RESYNC: &str = "<presence to='room/own'><x xmlns='http://jabber.org/protocol/muc'/></presence>";
pub const RENAME: &str = "<presence/>";
pub const AWAY: &str = "<presence to='room/own'><show>away</show></presence>";

pub struct Scene {
    pub checkpoint: Guard,
    pub data: [(&'static str, Value); 1],
    pub seconds: f64,
    /// Whose stanzas have had their turn, and when.
    pub released: Vec<(String, f64)>,
    /// The longest that a message has waited.
    pub longest_wait: f64,
    /// When each that waits was sent.
    messages: BTreeMap<Ticket, f64>,
    waiting: BTreeMap<Ticket, (String, &'static str)>,
    readings: BTreeMap<&'static str, Reading>,
}

impl Scene {
    pub fn with(options: &[(&str, Value)]) -> Self {
        let (checkpoint, data) = (loaded(options), [("", false.into())]);
        let (released, messages, waiting, readings) = Default::default();
        Self { checkpoint, data, seconds: 0.0, released, longest_wait: 0.0, messages, waiting, readings }
    }

    pub fn in_account_scope() -> Self {
        Self::with(&[("muc_limit_scope", "account".into())])
    }

    pub fn send(&mut self, account: &str, stanza: &'static str) -> Verdict {
        let verdict = self.ask(Guard::check, account, stanza);
        if let Verdict::Delay(mut ticket) = verdict {
            if let Some((&earlier, _)) = self.waiting.iter().find(|(_, (other, _))| other == account) {
                self.waiting.remove(&earlier);
                ticket = self.checkpoint.rules.rate.line().merge(earlier, ticket);
            }
            self.waiting.insert(ticket, (account.to_owned(), stanza));
        } else if let Verdict::PublishLater(ticket) = verdict {
            self.messages.insert(ticket, self.seconds);
        }
        verdict
    }

    /// At once, or after a wait.
    pub fn passes(&mut self, account: &str, stanza: &'static str) -> bool {
        matches!(self.send(account, stanza), Verdict::Pass | Verdict::PublishLater(_))
    }

    /// How many of so many at once pass.
    pub fn burst(&mut self, account: &str, stanza: &'static str, count: usize) -> usize {
        (0..count).filter(|_| self.passes(account, stanza)).count()
    }

    pub fn wait_until(&mut self, seconds: f64) {
        while !(self.waiting.is_empty() && self.messages.is_empty()) && self.seconds < seconds {
            self.seconds = seconds.min(self.seconds + 0.05);
            for ticket in self.checkpoint.rules.rate.due(at(self.seconds)) {
                if self.messages.contains_key(&ticket) {
                    let (first, sent) = self.messages.pop_first().unwrap();
                    assert_eq!(ticket, first, "messages keep their order");
                    self.longest_wait = self.longest_wait.max(self.seconds - sent);
                    continue;
                }
                let (account, stanza) = self.waiting.remove(&ticket).unwrap();
                assert_eq!(self.ask(Guard::check_due, &account, stanza), Verdict::Pass);
                self.released.push((account, self.seconds));
            }
        }
        self.seconds = seconds;
    }

    pub fn entries(&mut self) -> usize {
        while !self.checkpoint.prune(at(self.seconds)) {}
        self.checkpoint.entries()
    }

    fn ask(
        &mut self,
        check: fn(&mut Guard, &Reading, &Facts, Instant) -> Verdict,
        account: &str,
        stanza: &'static str,
    ) -> Verdict {
        let holder = [("room/own", account), ("room/other", "other")].into_iter().find(|(to, _)| stanza.contains(to));
        let facts = Facts { data: &self.data, holder: holder.map(|(_, holder)| holder.as_bytes()), ..guest(account) };
        let reading = self.readings.entry(stanza).or_insert_with(|| read(stanza));
        check(&mut self.checkpoint, reading, &facts, at(self.seconds))
    }
}
