//! The list of rules.

use crate::audience::Audience;
use crate::dead_ends::DeadEnds;
use crate::invitations::Invitations;
use crate::limits::{Answers, Rate, SideRoutes, Sizes};
use crate::moderation::Triage;
use crate::people::Stored;
use crate::rule::Rule;
use crate::setting::Setting;
use crate::shield::Shield;
use crate::slow_mode::SlowMode;
use crate::terms::Terms;
use crate::tools::Tools;
use crate::voice_requests::VoiceRequests;

macro_rules! rules {
    ($($(#[$doc:meta])* $visibility:vis $name:ident: $rule:ty,)+) => {
        /// Every rule, in the order in which they are asked.
        #[derive(Default)]
        pub struct Rules {
            $($(#[$doc])* $visibility $name: $rule,)+
        }

        impl Rules {
            pub(super) const COUNT: usize = [$(stringify!($name)),+].len();

            pub(super) fn all(&mut self) -> [&mut dyn Rule; Self::COUNT] {
                [$(&mut self.$name),+]
            }

            pub fn settings(&self) -> Vec<&dyn Setting> {
                [$(self.$name.settings()),+].concat()
            }
        }
    };
}

rules! {
    /// First, so that a timeout holds on every route.
    pub tools: Tools,
    /// It takes messages from visitors, which would otherwise lead nowhere.
    pub triage: Triage,
    dead_ends: DeadEnds,
    pub audience: Audience,
    invitations: Invitations,
    /// Before the rules that ask for patience, which would not help.
    sizes: Sizes,
    pub slow_mode: SlowMode,
    /// Before the rate, which would hide a raid's size from it.
    pub shield: Shield,
    pub rate: Rate,
    side_routes: SideRoutes,
    answers: Answers,
    voice_requests: VoiceRequests,
    pub terms: Terms,
}

impl Rules {
    /// Under `muc_guard` the limits have other defaults, from when they are next configured.
    pub fn set_under_guard(&mut self, is_under_guard: bool) {
        self.sizes.is_under_guard = is_under_guard;
        self.rate.is_under_guard = is_under_guard;
    }

    pub fn memory(&mut self, topic: &str) -> Option<&mut dyn Stored> {
        self.all().into_iter().flat_map(|rule| rule.memories()).find(|memory| memory.topic() == topic)
    }
}
