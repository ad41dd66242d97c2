//! The rules, and their list. No rule knows another.

pub mod audience;
mod invitations;
pub mod limits;
pub mod queue;
pub mod shield;
pub mod slow_mode;
pub mod terms;
pub mod tools;
mod undeliverable;
mod voice_requests;

use self::audience::Audience;
use self::invitations::Invitations;
use self::limits::{Answers, Rate, SideRoutes, Sizes};
use self::queue::Queue;
use self::shield::Shield;
use self::slow_mode::SlowMode;
use self::terms::Terms;
use self::tools::Tools;
use self::undeliverable::Undeliverable;
use self::voice_requests::VoiceRequests;
use crate::checkpoint::people::Stored;
use crate::checkpoint::rule::Rule;
use crate::config::setting::Setting;

macro_rules! rules {
    ($($(#[$doc:meta])* $visibility:vis $name:ident: $rule:ty,)+) => {
        /// Every rule, in the order in which they are asked.
        #[derive(Default)]
        pub struct Rules {
            $($(#[$doc])* $visibility $name: $rule,)+
        }

        impl Rules {
            pub(crate) const COUNT: usize = [$(stringify!($name)),+].len();

            pub(crate) fn all(&mut self) -> [&mut dyn Rule; Self::COUNT] {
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
    pub queue: Queue,
    undeliverable: Undeliverable,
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
