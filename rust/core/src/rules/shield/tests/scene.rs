//! Rooms in simulated time, and people who write at random.

pub use crate::checkpoint::rule::Intake;
pub use crate::checkpoint::verdict::Verdict;
pub(super) use crate::rules::shield::Mode;
pub(super) use crate::rules::shield::sanctions::SanctionKind;

use std::time::Duration;

use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::at;
use crate::checkpoint::reading::Reading;
use crate::checkpoint::rule::Arrival;
use crate::config::options::{Reader, Value};
use crate::guard::{Facts, Guard};
use crate::rules::shield::news::News;
use crate::rules::shield::{CAUSE, Shield};
use crate::xmpp::muc::{Affiliation, Role};
use crate::xmpp::tree::xml;

pub const HOLD: Verdict = Verdict::Hold(CAUSE);
pub const ADVERT: &str = "Get free coins now at the best casino in town, limited offer for new players";

pub struct Scene {
    pub checkpoint: Guard,
    pub room: String,
    pub seconds: f64,
    pub affiliation: Affiliation,
    data: [(&'static str, Value); 1],
    random: u64,
}

impl Scene {
    pub fn new(mode: &str) -> Self {
        let mut checkpoint = Guard::default();
        checkpoint.rules.set_under_guard(true);
        for module in checkpoint.modules() {
            checkpoint.configure(module, &mut Reader::of(&[("muc_limit_scope", "account".into())]));
        }
        let (room, data) = ("lobby@rooms.example.com".into(), [("muc_guard_shield", mode.into())]);
        Self { checkpoint, room, seconds: 0.0, affiliation: Affiliation::None, data, random: 1 }
    }

    /// With `regular0` to `regular9`.
    pub fn with_regulars(mode: &str) -> Self {
        let mut scene = Self::new("off");
        (0..10).for_each(|number| assert!(scene.chats(&format!("regular{number}"))));
        scene.seconds += 600.0;
        scene.set(mode);
        scene
    }

    pub fn set(&mut self, mode: &str) -> Option<News> {
        self.data[0].1 = mode.into();
        self.observe()
    }

    pub fn observe(&mut self) -> Option<News> {
        let date = self.date();
        self.checkpoint.rules.shield.observe(&self.room, &self.data, at(self.seconds), date)
    }

    pub fn wait(&mut self, seconds: f64) -> Option<News> {
        self.seconds += seconds;
        while !self.checkpoint.prune(at(self.seconds)) {}
        self.observe()
    }

    pub fn send(&mut self, account: &str, stanza: &str) -> Verdict {
        let is_to_own_nick = stanza.contains("to='room/own'");
        let facts = Facts {
            room: self.room.as_bytes(),
            data: &self.data,
            account: account.as_bytes(),
            affiliation: self.affiliation,
            role: Role::Participant,
            was_given_voice: false,
            nick: Some(b"nick"),
            holder: if stanza.contains("to='room/other'") {
                Some(b"other")
            } else {
                is_to_own_nick.then_some(account.as_bytes())
            },
            date: self.date(),
        };
        self.checkpoint.check(&Reading::of(&mut xml(stanza)), &facts, at(self.seconds))
    }

    pub fn say(&mut self, account: &str, text: &str) -> Verdict {
        self.send(account, &format!("<message type='groupchat'><body>{text}</body></message>"))
    }

    /// Whether a sentence of their own is published.
    pub fn chats(&mut self, account: &str) -> bool {
        let sentence = self.sentence();
        self.say(account, &sentence) == Verdict::Pass
    }

    /// How many of so many fresh accounts reach the room, one after another within `span` seconds.
    pub fn raid(&mut self, accounts: usize, span: f64, mut write: impl FnMut(&mut Self) -> String) -> usize {
        let reaches = |_: &usize| {
            self.seconds += span / accounts as f64;
            let (account, text) = (format!("{}@raid.example", self.gibberish(10)), write(self));
            self.say(&account, &text) == Verdict::Pass
        };
        (0..accounts).filter(reaches).count()
    }

    pub fn take_in(&mut self, account: &str, is_attended: bool, original_waits: bool) -> Intake {
        let (sender, room, waits, now) = (self.key(account), &self.data, &|_| original_waits, at(self.seconds));
        self.checkpoint.rules.shield.take_in(&Arrival {
            sender,
            cause: CAUSE,
            room,
            is_attended,
            is_correction: false,
            waits,
            now,
        })
    }

    pub fn accept(&mut self, account: &str) {
        let date = self.date();
        self.checkpoint.rules.shield.note_acceptance(&self.room, account, &self.data, date);
    }

    pub fn sanction(&mut self, sanction: SanctionKind, account: &str) {
        let (now, date) = (at(self.seconds), self.date());
        self.checkpoint.rules.shield.note_sanction(sanction, [&self.room, account], &self.data, now, date);
    }

    pub fn shield(&mut self) -> &mut Shield {
        &mut self.checkpoint.rules.shield
    }

    pub fn is_up(&self) -> bool {
        self.checkpoint.rules.shield.is_up(self.room_key(), Mode::Auto)
    }

    pub fn suspects(&self) -> Vec<String> {
        self.checkpoint.rules.shield.suspects(self.room_key(), at(self.seconds)).map(str::to_owned).collect()
    }

    pub fn room_key(&self) -> RoomKey {
        RoomKey::of(self.room.as_bytes())
    }

    pub fn key(&self, account: &str) -> SenderKey {
        SenderKey::in_room(self.room_key(), account.as_bytes())
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.random >> 33) as usize % bound
    }

    pub fn gibberish(&mut self, letters: usize) -> String {
        (0..letters).map(|_| char::from(b'a' + self.below(26) as u8)).collect()
    }

    /// From so few words that sentences have more in common than real ones do.
    pub fn sentence(&mut self) -> String {
        const WORDS: &str = "the of and to in is you that it was for on are as with they at be this have from or one \
            had by but not what all were we when your can said there use each which do how their if will up other \
            about out many then them these so some would make like into time look more write see number way could \
            people than first water been call who now find long down day did get come made may part stream sound game";
        let words: Vec<_> = WORDS.split_whitespace().collect();
        (0..=self.below(14)).map(|_| words[self.below(words.len())]).collect::<Vec<_>>().join(" ")
    }

    /// Other case, spacing, look-alikes and invisible characters, and padding at both ends and within.
    pub fn disguise(&mut self, text: &str) -> String {
        let middle = self.below(text.len());
        let mut disguised = self.gibberish(8) + " ";
        for (index, letter) in text.chars().enumerate() {
            match (self.below(8), "aeopc".find(letter)) {
                (0, _) => disguised.push(letter.to_ascii_uppercase()),
                (1, _) => disguised.extend([letter, '\u{200B}']),
                (2, _) => disguised.extend([letter, ' ']),
                (3, Some(index)) => disguised.extend("аеорс".chars().nth(index)),
                _ => disguised.push(letter),
            }
            if index == middle {
                disguised += &self.gibberish(5);
            }
        }
        disguised + " " + &self.gibberish(12)
    }

    fn date(&self) -> Duration {
        Duration::from_secs_f64(1.8e9 + self.seconds)
    }
}
