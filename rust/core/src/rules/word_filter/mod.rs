//! Blocks the words that a room or the operator has listed, on every route. We ship no list.

mod expressions;
pub mod list;
mod matcher;
mod nicknames;
mod phrases;
mod settings;
#[cfg(test)]
mod tests;
mod words;

pub use settings::{BLOCKED_WORDS, BlockedWords};

use std::time::Duration;

use self::matcher::Matcher;
use self::nicknames::Moderators;
use self::settings::{OnMatch, Protection};
use self::words::Words;
use crate::base::counts::Counts;
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{IdKey, RoomKey};
use crate::base::text::one_line;
use crate::base::time::Instant;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::people::Stored;
use crate::checkpoint::rule::{Attempt, Metric, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Cause, Refusal, Verdict};
use crate::config::choice::Chooser;
use crate::config::options::{Reader, Value, parse};
use crate::config::setting::{RoomData, Setting};
use crate::msg;
use crate::xmpp::route::Route;

pub const MODULE: &str = "muc_word_filter";

const CAUSE: Cause = Cause::of_filter("word");

/// A room's matcher is made again after so long without use.
const IDLE_TIME: Duration = Duration::from_secs(60 * 60);

/// Reading a long list from the room's data would cost more than searching for it.
struct RoomList {
    matcher: Matcher,
    source: IdKey,
    used_at: Instant,
}

/// Whose lists apply beside the operator's: the room's, and its moderators' room's.
type Lists = [Option<RoomKey>; 2];

#[derive(Default)]
pub struct WordFilter {
    /// The operator's. No room can make an exception to it.
    global: Matcher,
    pub global_count: usize,
    lists: ExpiringMap<RoomKey, RoomList>,
    action: Chooser<OnMatch>,
    protection: Chooser<Protection>,
    moderators: Moderators,
    matches: Counts,
}

impl Rule for WordFilter {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        const OPTION: &str = "muc_blocked_words";
        let texts = options.read(OPTION, Value::Table(Vec::new()), parse::texts);
        let entries = Vec::from_iter(texts.iter().flat_map(|text| list::split(text)));
        if let Err(why) = list::check(&entries) {
            options
                .complain(format!("Ignoring part of {OPTION}: {}. Using the other entries.", one_line(&why.english())));
        }
        (self.global_count, self.global) = (entries.len(), Matcher::of(entries.into_iter()));
        self.action = Chooser::read(options);
        std::mem::replace(&mut self.protection, Chooser::read(options)) != self.protection
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&BlockedWords, &self.action, &self.protection]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.moderators.0]
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let &Attempt { reading, sender, standing, room, linked, now, .. } = attempt;
        // No client shows what an iq carries.
        if standing == Standing::Moderator || matches!(reading.route, Route::Lookup | Route::Push | Route::Answer) {
            return Verdict::Pass;
        }
        // Its list is for the linked rooms, and its members must be able to talk about that.
        if linked.is_moderators_room(sender.room) && linked.is_member(sender) {
            return Verdict::Pass;
        }
        let moderators_room = linked.moderators_room(sender.room);
        let lists = [Some(sender.room), moderators_room.map(|shared| shared.key)];
        self.load(sender.room, room, now);
        moderators_room.into_iter().for_each(|shared| self.load(shared.key, shared, now));
        if attempt.takes_new_nick()
            && let Some(refusal) = self.refuse_nickname(attempt, lists)
        {
            self.matches.add("nickname", 1);
            return Verdict::Refuse(refusal);
        }
        // As one text, so that many parts cost no more than one.
        let text = || Vec::from_iter(reading.content.parts().map(|part| part.written)).join("\n，\n");
        if !self.has_any(lists) || !self.blocks(lists, &text()) {
            return Verdict::Pass;
        }
        self.matches.add(if reading.is_message() { "message" } else { "status" }, 1);
        let refusal = Refusal::unwanted("word", msg!("words-refused"));
        match reading.route {
            // These cannot wait, and a status is no reason to keep anyone out or in.
            Route::Leave => Verdict::Rewrite(Vec::new()),
            Route::Presence if reading.is_join || attempt.takes_new_nick() => Verdict::Rewrite(Vec::new()),
            Route::Bounce => Verdict::Drop,
            _ if self.action.of(room) == OnMatch::Hold || reading.content.retraction.is_some() => {
                attempt.hold_or(CAUSE, refusal)
            }
            _ => Verdict::Refuse(refusal),
        }
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        let room = cx.room;
        if matches!(event, Event::Opened)
            && self
                .lists
                .get(&room.key())
                .is_some_and(|list| list.source != source(room.data().get(BLOCKED_WORDS.key).as_ref()))
        {
            self.lists.remove(&room.key());
        }
        if self.protection.of(room.data()) == Protection::On {
            self.moderators.follow(event, cx);
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.lists.prune(now, |_, list| now.since(list.used_at) >= IDLE_TIME)
    }

    fn forget(&mut self, room: RoomKey) {
        self.lists.remove(&room);
    }

    fn entries(&self) -> usize {
        self.lists.len()
    }

    fn metrics(&self) -> Vec<Metric> {
        self.matches.named("matches").collect()
    }
}

impl WordFilter {
    fn load(&mut self, room: RoomKey, data: &dyn RoomData, now: Instant) {
        if let Some(list) = self.lists.get_mut(&room) {
            list.used_at = now;
        } else if let stored @ Some(_) = data.get(BLOCKED_WORDS.key) {
            let matcher = Matcher::of(BlockedWords::entries(stored.as_ref()).into_iter());
            self.lists.insert(room, RoomList { matcher, source: source(stored.as_ref()), used_at: now });
        }
    }

    fn matchers(&self, lists: Lists) -> impl Iterator<Item = &Matcher> {
        let of_rooms = lists.into_iter().flatten().filter_map(|room| Some(&self.lists.get(&room)?.matcher));
        [&self.global].into_iter().chain(of_rooms).filter(|matcher| !matcher.is_empty())
    }

    fn has_any(&self, lists: Lists) -> bool {
        self.matchers(lists).next().is_some()
    }

    fn blocks(&self, lists: Lists, text: &str) -> bool {
        let words = Words::of(text);
        self.matchers(lists).any(|matcher| matcher.blocks(text, &words))
    }

    fn refuse_nickname(
        &self,
        &Attempt { nick, sender, standing, room, date, .. }: &Attempt,
        lists: Lists,
    ) -> Option<Refusal> {
        let nick = String::from_utf8_lossy(nick?);
        let is_protected = standing < Standing::Member && self.protection.of(room) == Protection::On;
        let text = if is_protected && self.moderators.is_imitated(&nick, sender, date) {
            msg!("protection-refused")
        } else if self.has_any(lists) && [&*nick, &split_nickname(&nick)].iter().any(|it| self.blocks(lists, it)) {
            msg!("words-nickname-refused")
        } else {
            return None;
        };
        // After any other type of error, some clients delete the room's bookmark.
        Some(Refusal { error_type: "wait", ..Refusal::unwanted("word", text) })
    }
}

fn source(stored: Option<&Value>) -> IdKey {
    IdKey::of(&stored.map(Value::plain).unwrap_or_default())
}

/// A nickname's words, as in "BigTeapot99", with spaces between them.
fn split_nickname(nick: &str) -> String {
    let starts_word =
        |before: char, c: char| (before.is_lowercase() && c.is_uppercase()) || before.is_numeric() != c.is_numeric();
    let pairs = [' '].into_iter().chain(nick.chars()).zip(nick.chars());
    pairs.flat_map(|(before, c)| starts_word(before, c).then_some(' ').into_iter().chain([c])).collect()
}
