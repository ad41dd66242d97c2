//! Adds to the room's list of blocked words, takes from it, and shows it.

use std::collections::BTreeSet;

use crate::base::text::short_line;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::{Action, Rooms};
use crate::commands::arguments::Parameter;
use crate::commands::rank::Need;
use crate::commands::request::Request;
use crate::config::setting::Field;
use crate::messages::Text;
use crate::msg;
use crate::rules::tools::log::MAX_TEXT_CHARS;
use crate::rules::word_filter::{self, BLOCKED_WORDS, BlockedWords, list};
use crate::work::Context;

const MAX_LISTED: usize = 100;

pub fn block(_: &Context) -> Action {
    let action = editing(Action::new("block", msg!("block-title"), |cx, request| edit(cx, request, true)));
    Action { hint: Some(msg!("block-hint")), ..action }
}

pub fn unblock(_: &Context) -> Action {
    editing(Action::new("unblock", msg!("unblock-title"), |cx, request| edit(cx, request, false)))
}

pub fn list(_: &Context) -> Action {
    let action = Action::new("blocked", msg!("blocked-title"), |cx, request| {
        let stored = cx.room.data().get(BLOCKED_WORDS.key);
        let part = request.arguments.value.as_deref().unwrap_or_default().to_lowercase();
        let mut entries = BlockedWords::entries(stored.as_ref());
        entries.retain(|entry| entry.to_lowercase().contains(&part));
        entries.reverse();
        let heading = msg!("blocked-heading", count = entries.len(), global = cx.rules.word_filter.global_count);
        let shared = cx.rules.linked.is_linked(cx.room.key()).then_some(msg!("blocked-in-moderators-room"));
        request.answer(cx, heading.and(quote(&entries)).and(shared));
        Ok(())
    });
    let field = Some(Field::line(msg!("blocked-label"), None));
    Action {
        module: word_filter::MODULE,
        rooms: Rooms::ModeratorsRoom,
        is_about_anyone: true,
        field,
        ..action.takes(&[Parameter::Value], msg!("blocked-usage"))
    }
}

fn editing(action: Action) -> Action {
    Action {
        module: word_filter::MODULE,
        rooms: Rooms::ModeratorsRoom,
        need: Need::Editor,
        ..action.takes(&[Parameter::List], msg!("usage-words"))
    }
}

fn edit(cx: &mut Context, mut request: Request, adds: bool) -> Result<(), Refusal> {
    let (stored, typed) = (cx.room.data().get(BLOCKED_WORDS.key), request.arguments.value.take().unwrap_or_default());
    let (mut entries, mut named) = (BlockedWords::entries(stored.as_ref()), Vec::from_iter(list::split(&typed)));
    if named.is_empty() {
        return Err(Refusal::bad_request(msg!("words-missing")));
    }
    let mut known: BTreeSet<_> = entries.iter().map(|entry| entry.to_lowercase()).collect();
    named.retain(|entry| if adds { known.insert(entry.to_lowercase()) } else { known.remove(&entry.to_lowercase()) });
    if named.is_empty() {
        request.answer(cx, if adds { msg!("block-unchanged") } else { msg!("unblock-unchanged") });
        return Ok(());
    }
    entries.retain(|entry| known.contains(&entry.to_lowercase()));
    entries.extend(named.iter().filter(|_| adds));
    list::check(&entries).map_err(Refusal::not_acceptable)?;

    let heading =
        if adds { msg!("block-done", count = named.len()) } else { msg!("unblock-done", count = named.len()) };
    let answer = heading.and(quote(&named));
    request.arguments.value = short_line(&named.join(", "), MAX_TEXT_CHARS);
    cx.ask(Effect::Configure(&BLOCKED_WORDS, entries.join("\n")), |cx, outcome| {
        request.commit(cx, Vec::from_iter(outcome.is_failure().then_some(Effect::SaveRoom)), answer);
    });
    Ok(())
}

fn quote(entries: &[&str]) -> impl Iterator<Item = Text> {
    Text::list(entries.iter().map(|entry| Text::quote(entry)), entries.len(), MAX_LISTED)
}
