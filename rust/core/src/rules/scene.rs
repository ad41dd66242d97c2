//! For the tests of the shield and the filters: a simulated room with its owner in it, and people who write at random.

pub use crate::checkpoint::verdict::Verdict;
pub use crate::guard::simulation::OWNER;
pub use crate::xmpp::muc::Affiliation;

use std::ops::{Deref, DerefMut};
use std::time::Duration;

use crate::checkpoint::effect::Effect;
use crate::checkpoint::room::Room;
use crate::guard::simulation::{ROOM, Simulation};
use crate::rules::queue::payload;
use crate::xmpp::tree::xml;

pub const ADVERT: &str = "Get free coins now at the best casino in town, limited offer for new players";

pub struct Scene {
    simulation: Simulation,
    random: u64,
}

impl Deref for Scene {
    type Target = Simulation;

    fn deref(&self) -> &Simulation {
        &self.simulation
    }
}

impl DerefMut for Scene {
    fn deref_mut(&mut self) -> &mut Simulation {
        &mut self.simulation
    }
}

impl Scene {
    /// With the shield in this mode.
    pub fn new(mode: &str) -> Self {
        let mut scene = Self { simulation: Simulation::new(), random: 1 };
        scene.guard.rules.set_under_guard(true);
        scene.load(
            &["muc_shield", "muc_limits", "muc_spam_filter", "muc_newcomer_links", "muc_word_filter"],
            &[("muc_limit_scope", "account".into())],
        );
        scene.set(mode);
        scene
    }

    /// With `regular0` to `regular9`.
    pub fn with_regulars(mode: &str) -> Self {
        let mut scene = Self::new("off");
        (0..10).for_each(|number| assert!(scene.chats(&format!("regular{number}"))));
        scene.wait(600.0);
        scene.set(mode);
        scene
    }

    pub fn set(&mut self, mode: &str) {
        self.room.data.insert("muc_guard_shield", mode.into());
        self.load(&[], &[]);
    }

    pub fn wait(&mut self, seconds: f64) {
        self.simulation.wait(Duration::from_secs_f64(seconds));
    }

    /// A name without a domain is an account at `x`. It joins under that name, if it is not in the room yet.
    pub fn enter(&mut self, name: &str) -> String {
        let account = if name.contains('@') { name.into() } else { format!("{name}@x") };
        if self.room.occupants_of(&account).is_empty() {
            self.join(&account, name.split('@').next().unwrap());
        }
        account
    }

    pub fn send(&mut self, name: &str, stanza: &str) -> Verdict {
        let account = self.enter(name);
        self.simulation.send(&account, xml(stanza))
    }

    pub fn say(&mut self, name: &str, text: &str) -> Verdict {
        let account = self.enter(name);
        self.simulation.say(&account, text)
    }

    /// The cause for which a fresh account's message is held.
    pub fn holds(&mut self, text: &str) -> Option<&'static str> {
        self.holds_markup(&format!("<body>{text}</body>"))
    }

    pub fn holds_markup(&mut self, payload: &str) -> Option<&'static str> {
        self.wait(1.0);
        let account = self.gibberish(10) + "@new.example";
        let verdict = self.send(&account, &format!("<message type='groupchat'>{payload}</message>"));
        self.leave(&account);
        match verdict {
            Verdict::Hold(cause) => Some(cause.name),
            Verdict::Pass => None,
            other => panic!("{other:?}"),
        }
    }

    /// Types `!accept` or `!reject` for the message that was held last.
    pub fn decide(&mut self, command: &str) -> String {
        let (id, _) = self.queue().pop().unwrap();
        self.command(&format!("{command} {id}"))
    }

    /// Whether a sentence of their own is published.
    pub fn chats(&mut self, name: &str) -> bool {
        let sentence = self.sentence();
        self.say(name, &sentence) == Verdict::Pass
    }

    /// How many of so many fresh accounts reach the room, one after another within `span` seconds. Each then leaves.
    pub fn raid(&mut self, accounts: usize, span: f64, mut write: impl FnMut(&mut Self) -> String) -> usize {
        let escape = |text: String| text.replace('&', "&amp;").replace('<', "&lt;");
        self.raid_with_markup(accounts, span, |scene| format!("<body>{}</body>", escape(write(scene))))
    }

    pub fn raid_with_markup(
        &mut self,
        accounts: usize,
        span: f64,
        mut write: impl FnMut(&mut Self) -> String,
    ) -> usize {
        let reaches = |_: &usize| {
            self.wait(span / accounts as f64);
            let (account, payload) = (format!("{}@raid.example", self.gibberish(10)), write(self));
            let verdict = self.send(&account, &format!("<message type='groupchat'>{payload}</message>"));
            self.leave(&account);
            verdict == Verdict::Pass
        };
        (0..accounts).filter(reaches).count()
    }

    pub fn is_up(&self) -> bool {
        self.guard.rules.shield.is_up_in(&self.room)
    }

    pub fn suspects(&self) -> usize {
        self.guard.rules.shield.suspects(self.room.key()).map_or(0, |suspects| suspects.listed().count())
    }

    /// The IDs that moderators are shown, each with its number of copies.
    pub fn queue(&self) -> Vec<(u64, u32)> {
        self.guard.rules.queue.queues.listed(ROOM).map(|entry| (entry.id.0, entry.held.copies)).collect()
    }

    /// How many notices have had these words since the last command.
    pub fn told(&self, words: &str) -> usize {
        let has_them = |effect: &&Effect| matches!(effect, Effect::Send(it) if !it.to.is_empty() && payload::body(&it.stanza).is_some_and(|body| body.contains(words)));
        self.effects.iter().filter(has_them).count()
    }

    /// Since the last command began.
    pub fn published(&self) -> usize {
        self.effects.iter().filter(|effect| matches!(effect, Effect::Publish)).count()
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
}
