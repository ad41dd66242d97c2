//! The rules, and their list. No rule knows another.

pub mod audience;
mod invitations;
pub mod limits;
pub mod moderators_room;
pub mod newcomer_links;
pub mod queue;
pub mod reports;
#[cfg(test)]
mod scene;
pub mod shield;
pub mod slow_mode;
pub mod spam_filter;
pub mod terms;
pub mod tools;
mod undeliverable;
pub mod voice;
mod voice_requests;
pub mod word_filter;

use std::ops::ControlFlow;
use std::time::Duration;

use crate::base::key::SenderKey;
use crate::base::time::Instant;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::linked::LinkedRooms;
use crate::checkpoint::notifier::Notifier;
use crate::checkpoint::people::Stored;
use crate::checkpoint::regulars::Regulars;
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::{Rule, Someone};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Refusal;
use crate::config::options::Reader;
use crate::config::setting::{RoomData, Setting};
use crate::xmpp::muc::Affiliation;

macro_rules! rules {
    ($($(#[$doc:meta])* $visibility:vis $name:ident: $rule:ty,)+) => {
        const COUNT: usize = [$(stringify!($name)),+].len();

        /// Every rule, in the order in which they are asked.
        #[derive(Default)]
        pub struct Rules {
            $($(#[$doc])* $visibility $name: $rule,)+
            pub notifier: Notifier,
            pub regulars: Regulars,
            pub linked: LinkedRooms,
            is_loaded: [bool; COUNT],
        }

        impl Rules {
            pub fn all(&self) -> [&dyn Rule; COUNT] {
                [$(&self.$name),+]
            }

            /// Someone's standing, from the one that Prosody knows.
            pub fn adjust_standing(&self, who: SenderKey, mut standing: Standing, room: &dyn RoomData, date: Duration) -> Standing {
                let ([$($name),+], regulars) = (self.is_loaded, &self.regulars);
                $(if $name { standing = self.$name.adjust_standing(Someone { who, room, regulars, date }, standing); })+
                match standing {
                    _ if standing >= Standing::Newcomer && self.linked.rank(who).is_some() => Standing::Moderator,
                    Standing::Guest if regulars.was_regular(who, date, date) => Standing::Regular,
                    _ => standing,
                }
            }

            /// Apart from what they may read while they judge.
            #[inline(always)]
            pub fn judges(&mut self) -> (Judges<'_>, &Regulars, &LinkedRooms) {
                let [$($name),+] = self.is_loaded;
                (Judges { $($name: $name.then_some(&mut self.$name)),+ }, &self.regulars, &self.linked)
            }

            fn parts(&mut self) -> ([&mut dyn Rule; COUNT], &mut [bool; COUNT], &Notifier, &mut LinkedRooms, &mut Regulars) {
                ([$(&mut self.$name),+], &mut self.is_loaded, &self.notifier, &mut self.linked, &mut self.regulars)
            }
        }

        /// The loaded rules, for a stanza.
        pub struct Judges<'a> {
            $($name: Option<&'a mut $rule>,)+
        }

        impl Judges<'_> {
            /// It is unrolled, so that a rule that has no say costs nothing.
            #[inline(always)]
            pub fn try_each<B>(&mut self, mut visit: impl FnMut(&mut dyn Rule) -> ControlFlow<B>) -> ControlFlow<B> {
                $(if let Some(rule) = &mut self.$name { visit(*rule)?; })+
                ControlFlow::Continue(())
            }
        }
    };
}

rules! {
    /// First, so that a timeout holds on every route.
    pub timeouts: tools::timeouts::Timeouts,
    /// Before the shield, to which the trusted are no newcomers.
    pub trust: tools::trust::Trust,
    /// After trust, which tells that a viewer is another person.
    pub networks: tools::networks::Networks,
    /// It takes messages from visitors, which would otherwise lead nowhere.
    pub queue: queue::Queue,
    undeliverable: undeliverable::Undeliverable,
    pub audience: audience::Audience,
    invitations: invitations::Invitations,
    /// Before the rules that ask for patience, which would not help.
    sizes: limits::Sizes,
    pub slow_mode: slow_mode::SlowMode,
    /// The three filters come before the shield, so that what they refuse raises none.
    pub word_filter: word_filter::WordFilter,
    pub newcomer_links: newcomer_links::NewcomerLinks,
    /// The last of them, so that its cause counts, and it learns whether it was right.
    pub spam_filter: spam_filter::SpamFilter,
    /// Before the rate, which would hide a raid's size from it.
    pub shield: shield::Shield,
    pub rate: limits::Rate,
    side_routes: limits::SideRoutes,
    answers: limits::Answers,
    voice_requests: voice_requests::VoiceRequests,

    // These judge no stanza.
    voice: voice::Voice,
    pub terms: terms::Terms,
    pub reports: reports::Reports,
    pub link_store: moderators_room::LinkStore,
    pub authors: tools::authors::Authors,
    pub bans: tools::bans::Bans,
    pub log: tools::log::Log,
    pub nicknames: tools::nicknames::Nicknames,
    pub retractions: tools::retractions::Retractions,
    pub switches: tools::switches::Switches,
}

impl Rules {
    pub fn all_mut(&mut self) -> [&mut dyn Rule; COUNT] {
        self.parts().0
    }

    pub fn loaded(&self) -> impl Iterator<Item = &dyn Rule> {
        self.all().into_iter().zip(self.is_loaded).filter_map(|(rule, is_loaded)| is_loaded.then_some(rule))
    }

    pub fn loaded_mut(&mut self) -> impl Iterator<Item = &mut dyn Rule> {
        let (rules, is_loaded, ..) = self.parts();
        rules.into_iter().zip(*is_loaded).filter_map(|(rule, is_loaded)| is_loaded.then_some(rule))
    }

    pub fn is_loaded(&self, module: &str) -> bool {
        self.loaded().any(|rule| rule.module() == module)
    }

    /// Turns a module's rules on. Returns whether rooms must be told of a change in their options.
    pub fn load(&mut self, module: &str, options: &mut Reader) -> bool {
        if self.all().iter().any(|rule| rule.module() == module && rule.needs_regulars()) {
            // As with any other notes, loading a module reads what is stored.
            if !self.is_loaded(module) {
                self.regulars.memories().into_iter().for_each(Stored::mark_unread);
            }
            self.regulars.configure(options);
        }
        self.switch(module, true).into_iter().fold(false, |has_changed, rule| rule.configure(options) | has_changed)
    }

    pub fn unload(&mut self, module: &str) {
        self.switch(module, false).into_iter().for_each(|rule| rule.unload());
        if !self.loaded().any(Rule::needs_regulars) {
            self.regulars = Regulars::default();
        }
        if module == moderators_room::MODULE {
            self.linked = LinkedRooms::default();
        }
    }

    /// Turns a module's rules on or off, and returns them.
    fn switch(&mut self, module: &str, is_on: bool) -> Vec<&mut dyn Rule> {
        let (rules, is_loaded, ..) = self.parts();
        let own = rules.into_iter().zip(is_loaded).filter(|(rule, _)| rule.module() == module);
        own.map(|(rule, is_loaded)| {
            *is_loaded = is_on;
            rule
        })
        .collect()
    }

    /// Under `muc_guard` the limits have other defaults, from when they are next configured.
    pub fn set_under_guard(&mut self, is_under_guard: bool) {
        self.sizes.is_under_guard = is_under_guard;
        self.rate.is_under_guard = is_under_guard;
    }

    pub fn settings(&self) -> Vec<&dyn Setting> {
        self.all().into_iter().flat_map(Rule::settings).collect()
    }

    pub fn setting(&self, name: &str) -> &dyn Setting {
        self.settings().into_iter().find(|setting| setting.declaration().name == name).expect("a rule declares it")
    }

    pub fn memories(&mut self) -> impl Iterator<Item = &mut dyn Stored> {
        let (rules, .., regulars) = self.parts();
        rules.into_iter().flat_map(|rule| rule.memories()).chain(regulars.memories())
    }

    /// Those of the memories that are in use.
    pub fn topics(&mut self) -> Vec<&'static str> {
        let mut topics: Vec<_> = self.loaded_mut().flat_map(|rule| rule.memories()).map(|it| it.topic()).collect();
        let is_needed = self.regulars.is_needed;
        topics.extend(self.regulars.memories().iter().filter(|_| is_needed).map(|memory| memory.topic()));
        topics
    }

    pub fn standing(&self, room: &dyn Room, occupant: &Occupant, date: Duration) -> Standing {
        self.adjust_standing(room.key_of(&occupant.account), Standing::in_room(room, occupant), room.data(), date)
    }

    /// The address under which the spam filter keeps what it learns in a room.
    pub fn lesson_scope<'a>(&'a self, room: &'a dyn Room) -> &'a str {
        self.spam_filter.scope(room.address(), room.key(), &self.linked)
    }

    /// Whether a nickname could pass for one that the room speaks under.
    pub fn is_reserved(&self, nick: &str) -> bool {
        (self.loaded().any(Rule::sends_notices) && self.notifier.nickname.resembles(nick))
            || (self.is_loaded(terms::MODULE) && self.terms.options.nickname.resembles(nick))
    }

    /// Whether a change of affiliation must not register this nickname. One from before it was reserved may stay.
    pub fn refuses_registration(&self, nick: &str, previous: Option<&str>, affiliation: Affiliation) -> bool {
        affiliation > Affiliation::None && previous != Some(nick) && self.is_reserved(nick)
    }

    /// The room tells others of a registration, so a timeout stops that too.
    pub fn registration_refusal(&self, who: SenderKey, date: Duration) -> Option<Refusal> {
        let text = self.timeouts.explanation(who, date).or_else(|| self.networks.explanation(who, date))?;
        Some(Refusal::new("wait", "policy-violation", text))
    }

    /// What they add to a room's features in service discovery.
    pub fn features(&self, room: &dyn Room) -> Vec<&'static str> {
        let mut features = Vec::new();
        for feature in self.loaded().flat_map(|rule| rule.features(room)) {
            features.extend((!features.contains(&feature)).then_some(feature));
        }
        features
    }

    /// Tells each loaded rule of an event.
    pub fn handle(&mut self, event: &Event, room: &dyn Room, now: Instant, date: Duration) -> Vec<Effect> {
        let (mut rules, is_loaded, notifier, linked, regulars) = self.parts();
        let mut effects = Vec::new();
        for index in (0..COUNT).filter(|&index| is_loaded[index]) {
            let (before, [rule, after @ ..]) = rules.split_at_mut(index) else { unreachable!("the index is a rule's") };
            let standing = |occupant: &Occupant, regulars: &Regulars| {
                let others = before.iter().zip(&is_loaded[..index]).chain(after.iter().zip(&is_loaded[index + 1..]));
                let others = others.filter_map(|(rule, is_loaded)| is_loaded.then_some(&**rule));
                let someone = Someone { who: room.key_of(&occupant.account), room: room.data(), regulars, date };
                others.fold(Standing::in_room(room, occupant), |standing, rule| rule.adjust_standing(someone, standing))
            };
            rule.handle(
                event,
                &mut EventContext {
                    room,
                    notifier,
                    regulars,
                    linked,
                    standing: &standing,
                    now,
                    date,
                    effects: &mut effects,
                },
            );
        }
        effects.extend(regulars.follow(event, room, now, date));
        effects
    }
}
