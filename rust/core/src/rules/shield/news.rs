//! When a shield rises and falls, and what moderators are told of it.

use std::time::Duration;

use super::Shield;
use super::evidence::Kind;
use super::mode::Mode;
use super::watch::{Alarm, Trigger, Watch};
use crate::base::time::Instant;
use crate::checkpoint::event::EventContext;
use crate::messages::Text;
use crate::msg;

/// It has no word of any user's, so it is fit for the log too.
#[derive(Debug, PartialEq, Eq)]
pub struct News {
    pub is_up: bool,
    /// For the metrics: why it rose.
    pub cause: &'static str,
    pub text: Text,
}

impl Shield {
    /// Takes note of a room's setting and of the time. Returns each rise and each fall once.
    pub(super) fn observe(&mut self, cx: &mut EventContext) -> Option<News> {
        let (room, mode, now) = (cx.room, self.mode(cx.room.data()), cx.now);
        if mode == Mode::On {
            self.watch(room.address()).raise(Trigger::Setting, now, cx.date).cause = Trigger::Setting;
        }
        let watch = self.watches.get_mut(&room.key())?;
        let alarm = watch.alarm.as_mut()?;
        let (cause, is_quiet) = (alarm.cause.label(), now.since(alarm.last_evidence) >= self.quiet_period);
        let falls = match mode {
            Mode::Off => true,
            Mode::Auto => is_quiet || alarm.is_mistaken || alarm.cause == Trigger::Setting,
            Mode::On => false,
        };
        if !falls {
            let is_news = !std::mem::replace(&mut alarm.is_announced, true);
            return is_news.then(|| News { is_up: true, cause, text: rise(alarm.cause, self.quiet_period) });
        }
        // What got through before the wave was known makes none of its accounts a regular.
        let suspects = watch.suspects.listed().map(|suspect| cx.regulars.forget(room.key_of(&suspect.account))).count();
        Some(News { is_up: false, cause, text: fall(&watch.lower(now)?, suspects, now) })
    }

    /// The rooms to observe, besides those whose setting changes.
    pub fn rooms_with_news(&self, now: Instant) -> impl Iterator<Item = &str> {
        let is_due =
            move |alarm: &Alarm| alarm.cause != Trigger::Setting && now.since(alarm.last_evidence) >= self.quiet_period;
        let has_news =
            move |watch: &&Watch| watch.alarm.as_ref().is_some_and(|alarm| !alarm.is_announced || is_due(alarm));
        self.watches.values().filter(has_news).map(|watch| watch.address.as_str())
    }

    /// How many shields are up.
    pub fn alarms(&self) -> usize {
        self.watches.values().filter(|watch| watch.alarm.is_some()).count()
    }
}

impl Trigger {
    fn label(self) -> &'static str {
        match self {
            Self::Setting => "setting",
            Self::Wave(_) => "wave",
            Self::Sanctions => "sanctions",
        }
    }
}

fn rise(trigger: Trigger, quiet_period: Duration) -> Text {
    let cause = match trigger {
        Trigger::Setting => return msg!("shield-up-by-setting"),
        Trigger::Sanctions => "sanctions",
        Trigger::Wave(Kind::Text) => "text",
        Trigger::Wave(Kind::Link) => "link",
        Trigger::Wave(Kind::Site) => "site",
        Trigger::Wave(Kind::Mentions) => "mentions",
    };
    msg!("shield-up", cause = Text::verbatim(cause), quiet = quiet_period)
}

fn fall(alarm: &Alarm, suspects: usize, now: Instant) -> Text {
    let lasted = now.since(alarm.since).max(Duration::from_secs(1));
    msg!("shield-down", lasted = lasted, held = alarm.held, stopped = alarm.stopped, suspects = suspects)
}
