//! When a shield rises and falls, and what moderators are told of it.

use std::time::Duration;

use super::watch::{Alarm, Cause, Watch};
use super::{Mode, Shield};
use crate::base::key::RoomKey;
use crate::base::time::{Instant, in_words};
use crate::config::setting::RoomData;

/// It has no word of any user's, so it is fit for the log too.
#[derive(Debug, PartialEq, Eq)]
pub struct News {
    pub is_up: bool,
    /// For the metrics: why it rose.
    pub cause: &'static str,
    pub text: String,
}

impl Shield {
    /// Takes note of a room's setting and of the time. Returns each rise and each fall once.
    pub fn observe(&mut self, address: &str, data: &dyn RoomData, now: Instant, date: Duration) -> Option<News> {
        let (room, mode) = (RoomKey::of(address.as_bytes()), self.mode(data));
        if mode == Mode::On {
            self.raise(address, Cause::Setting, now, date).cause = Cause::Setting;
        }
        let watch = self.watches.get_mut(&room)?;
        let alarm = watch.alarm.as_mut()?;
        let (cause, is_quiet) = (alarm.cause.label(), now.since(alarm.last_evidence) >= self.quiet_period);
        let falls = match mode {
            Mode::Off => true,
            Mode::Auto => is_quiet || alarm.cause == Cause::Setting,
            Mode::On => false,
        };
        if !falls {
            let is_news = !std::mem::replace(&mut alarm.is_announced, true);
            return is_news.then(|| News { is_up: true, cause, text: rise(alarm.cause, self.quiet_period) });
        }
        watch.suspected_at = now;
        let suspects = watch.suspects(now).count();
        let alarm = watch.alarm.take()?;
        let text = fall(&alarm, suspects, now);
        alarm.set_aside.into_values().for_each(|speaker| self.regulars.put_back(room, speaker, date));
        Some(News { is_up: false, cause, text })
    }

    /// The rooms to observe, besides those whose setting changes.
    pub fn rooms_with_news(&self, now: Instant) -> impl Iterator<Item = &str> {
        let is_due =
            move |alarm: &Alarm| alarm.cause != Cause::Setting && now.since(alarm.last_evidence) >= self.quiet_period;
        let has_news =
            move |watch: &&Watch| watch.alarm.as_ref().is_some_and(|alarm| !alarm.is_announced || is_due(alarm));
        self.watches.values().filter(has_news).map(|watch| watch.address.as_str())
    }

    /// How many shields are up.
    pub fn alarms(&self) -> usize {
        self.watches.values().filter(|watch| watch.alarm.is_some()).count()
    }
}

impl Cause {
    fn label(self) -> &'static str {
        match self {
            Self::Setting => "setting",
            Self::Wave(_) => "wave",
            Self::Sanctions => "sanctions",
        }
    }
}

fn rise(cause: Cause, quiet_period: Duration) -> String {
    let falls = || format!("It falls after {} of quiet.", in_words(quiet_period));
    let (why, until) = match cause {
        Cause::Setting => ("it was turned on".to_owned(), "It stays up until it is turned off.".to_owned()),
        Cause::Wave(mark) => (format!("several newcomers {}", mark.deed()), falls()),
        Cause::Sanctions => ("moderators have just sanctioned several newcomers".to_owned(), falls()),
    };
    format!("The shield is up: {why}. Regulars talk as usual, and newcomers need approval. {until}")
}

fn fall(alarm: &Alarm, suspects: usize, now: Instant) -> String {
    let (lasted, Alarm { held, stopped, .. }) = (in_words(now.since(alarm.since).max(Duration::from_secs(1))), alarm);
    format!("The shield is down after {lasted}. Held: {held}. Stopped: {stopped}. Accounts left to sweep: {suspects}.")
}
