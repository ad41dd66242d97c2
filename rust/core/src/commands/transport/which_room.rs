//! Which linked room a command in a moderators' room is about. In any doubt the moderator is asked.

use std::collections::BTreeSet;

use super::routed::Routed;
use crate::base::letters::name_key;
use crate::base::text::split_word;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::verdict::Refusal;
use crate::commands::action::Rooms;
use crate::commands::arguments::{Arguments, Input};
use crate::commands::dispatch::read_arguments;
use crate::commands::line::{Command, after_reason_mark};
use crate::commands::people::{Directory, Person, Scope};
use crate::messages::Text;
use crate::moderators_room::{Reach, each_linked_room, heading};
use crate::msg;
use crate::rules::moderators_room::room_name;
use crate::rules::queue::{Id, Selection};
use crate::work::Context;

const MAX_LISTED: usize = 20;

/// A room that may be meant, and who is meant there.
struct Found {
    room: String,
    text: Option<Text>,
}

/// For `!mod in ROOM …`. Also returns the rest.
pub fn named_first<'a>(command: &Command<'a>, rooms: &[String]) -> Result<Option<(String, &'a str)>, Refusal> {
    if command.action != "in" {
        return Ok(None);
    }
    let (name, rest) = split_word(command.arguments);
    Ok(Some((find(name, rooms).ok_or_else(|| unknown_room(rooms))?, rest)))
}

/// For a line that ends with `in ROOM`, outside a marked reason. Also returns it without that.
pub fn named_last(line: &str, rooms: &[String]) -> Result<Option<(String, String)>, Refusal> {
    let mut words: Vec<_> = line.split(' ').filter(|word| !word.is_empty()).collect();
    let (confirm, name) = (words.pop_if(|word| word.eq_ignore_ascii_case("confirm")), words.pop().unwrap_or_default());
    if words.pop_if(|word| word.eq_ignore_ascii_case("in")).is_none()
        || words.iter().any(|it| after_reason_mark(it).is_some())
    {
        return Ok(None);
    }
    let is_slip = |room: &String| {
        let most = (local_part(room).chars().count() / 3).min(2);
        name.len() <= room.len() && strsim::osa_distance(local_part(room), &name.to_lowercase()) <= most
    };
    match find(name, rooms) {
        Some(room) => Ok(Some((room, Vec::from_iter(words.into_iter().chain(confirm)).join(" ")))),
        None if rooms.iter().any(is_slip) => Err(unknown_room(rooms)),
        None => Ok(None),
    }
}

/// By the heading of a quoted post or answer. Clients may put its author's name before that.
/// A post is in the room's language, but an answer in its reader's.
pub fn quoted(cx: &Context, quote: &str, rooms: &[String]) -> Option<String> {
    let is_heading = |line: &str, room: &str| {
        let mut languages = cx.rules.notifier.catalogue.all();
        line.contains(room) && languages.any(|it| line.trim_end().ends_with(&*heading(room).render(&it)))
    };
    let mut lines = quote.lines().take(2).filter(|line| !line.starts_with("> >"));
    lines.find_map(|line| rooms.iter().find(|room| is_heading(line, room))).cloned()
}

pub fn linked(cx: &Context) -> Vec<String> {
    cx.rules.link_store.rooms(cx.room.key(), &cx.rules.linked, cx.date).0
}

/// If there are several, it asks which.
pub fn in_one(cx: &mut Context, command: Routed, rooms: &[String]) {
    match rooms {
        [room] => command.carry_out(cx, room, None),
        _ => ask(cx, &command, rooms.iter().map(|room| Found { room: room.clone(), text: None }).collect()),
    }
}

/// For a listing.
pub fn in_each(cx: &mut Context, command: Routed, has_any: fn(&Context) -> bool) {
    let asked = command.clone();
    let list = move |cx: &mut Context, is_empty: &mut bool| {
        if has_any(cx) {
            *is_empty = false;
            asked.clone().carry_out(cx, cx.room.address(), None);
        }
    };
    each_linked_room(cx, Reach::Recent, true, list, move |cx, is_empty| {
        if is_empty {
            command.respond_in_moderators_room(cx, Ok(msg!("linked-nothing-waits").into()));
        }
    });
}

/// IDs are the whole component's, so they outrank the room of a `post` that is replied to. `held` is that post's message.
pub fn by_messages(
    cx: &mut Context,
    mut command: Routed,
    named: Option<String>,
    post: Option<String>,
    held: Option<u64>,
) {
    if let Some(id) =
        held.filter(|_| !command.line.starts_with(char::is_numeric) && Selection::split(&command.line).is_err())
    {
        command.line = format!("{id} {}", command.line);
    }
    let selection = match (Selection::split(&command.line), held) {
        (Ok((selection, _)), Some(id)) if selection != Selection::One(Id(id)) => {
            return command.refuse(cx, Refusal::unclear(msg!("reply-or-id", id = id)));
        }
        (Ok((selection, _)), _) => selection,
        _ if command.line.is_empty() => return command.refuse(cx, Refusal::bad_request(msg!("queue-needs-ids"))),
        (Err(error), _) => return command.refuse(cx, error.into()),
    };
    let mut rooms = linked(cx);
    rooms.retain(|room| cx.rules.queue.queues.listed(room).any(|entry| selection.has(entry.id)));
    match named.or(post.filter(|_| selection == Selection::All)) {
        Some(room) => command.carry_out(cx, &room, None),
        None if rooms.is_empty() => command.refuse(cx, Refusal::not_found(msg!("queue-not-found"))),
        None => in_one(cx, command, &rooms),
    }
}

#[derive(Default)]
struct Search {
    found: Vec<Found>,
    /// Those meant in each of the rooms. A room where that is unclear has none.
    accounts: BTreeSet<Vec<String>>,
    mistake: Option<Refusal>,
}

/// Carries the command out in the one room that knows whom it names.
pub fn by_person(cx: &mut Context, command: Routed) {
    let asked = command.clone();
    let is_for_all = matches!(command.action.rooms, Rooms::All);
    let done = move |cx: &mut Context, Search { found, accounts, mistake }| {
        let is_one_account = accounts.len() == 1 && !accounts.contains(&Vec::new());
        match (&found[..], mistake) {
            ([], Some(mistake)) => command.refuse(cx, mistake),
            ([], None) => command.refuse(cx, Refusal::not_found(msg!("linked-name-unknown"))),
            ([Found { room, .. }], _) => command.carry_out(cx, room, None),
            ([Found { room, .. }, ..], _) if is_for_all && is_one_account => command.carry_out(cx, room, None),
            _ => ask(cx, &command, found),
        }
    };
    each_linked_room(cx, Reach::Recent, Search::default(), move |cx, search| search.look(cx, &asked), done);
}

impl Search {
    fn look(&mut self, cx: &Context, command: &Routed) {
        let action = &command.action;
        let (actor, handles) = (command.actor.moved(cx), Handles::of_room(cx.room));
        let is_named = || {
            let alike = Directory::new(cx, Scope::default()).named_at_start(&command.line);
            alike.iter().any(|person| action.among.as_ref().is_none_or(|among| among(cx, &person.account)))
        };
        let (accounts, text) = match read_arguments(cx, action, &actor, &Input::Line(command.line.clone()), None) {
            Ok(Arguments { targets, .. }) => {
                let labels = Text::lines(targets.iter().map(|target| target.label(&handles)));
                (targets.into_iter().map(|target| target.account).collect(), labels)
            }
            // A look-alike here casts doubt on a match elsewhere.
            Err(refusal) if refusal.condition == "conflict" || is_named() => (Vec::new(), refusal.text),
            Err(refusal) if refusal.condition == "item-not-found" => return,
            Err(refusal) => return self.mistake = Some(refusal),
        };
        self.accounts.insert(accounts);
        self.found.push(Found { room: cx.room.address().to_owned(), text: Some(text) });
    }
}

/// Carries the command out with this `line` in the `room` that it ends with, unless that end may be part of a nickname.
pub fn unless_end_is_nick(cx: &mut Context, command: Routed, room: String, line: String) {
    let (typed, name) = (command.line.clone(), name_key(split_word(&line).0));
    let end = name_key(&format!("in {}", local_part(&room)));
    let look = move |cx: &mut Context, found: &mut Vec<Found>| {
        let mut people = Directory::new(cx, Scope::default()).named_at_start(&typed);
        people.retain(|person| person.nick.as_deref().map(name_key).is_some_and(|it| it != name && it.contains(&end)));
        let text = |person: &Person| Some(person.label(&Handles::of_room(cx.room)));
        found.extend(people.iter().map(|person| Found { room: cx.room.address().to_owned(), text: text(person) }));
    };
    let done = move |cx: &mut Context, mut found: Vec<Found>| {
        if found.is_empty() {
            return Routed { line, ..command }.carry_out(cx, &room, None);
        }
        found.push(Found { room, text: None });
        ask(cx, &command, found);
    };
    each_linked_room(cx, Reach::Recent, Vec::new(), look, done);
}

fn ask(cx: &mut Context, command: &Routed, found: Vec<Found>) {
    let Some(first) = found.first() else { return command.refuse(cx, Refusal::not_found(msg!("linked-none"))) };
    let example = Text::verbatim(format!("!mod in {} {} …", local_part(&first.room), command.action.name));
    let lines = found.into_iter().map(|Found { room, text }| Text::verbatim(room).and(text));
    command.refuse(cx, Refusal::unclear(msg!("linked-which-room", example = example).and(list(lines))));
}

fn local_part(room: &str) -> &str {
    room.split('@').next().unwrap_or_default()
}

fn list(lines: impl ExactSizeIterator<Item = Text>) -> impl Iterator<Item = Text> {
    let count = lines.len();
    Text::list(lines, count, MAX_LISTED)
}

/// By its address, or by the part before the `@`.
fn find(word: &str, rooms: &[String]) -> Option<String> {
    let find = |word| {
        let name = room_name(word).ok()??;
        rooms.iter().find(|room| **room == name || local_part(room) == name).cloned()
    };
    find(word).or_else(|| find(word.trim_end_matches([':', ',', '.'])))
}

fn unknown_room(rooms: &[String]) -> Refusal {
    Refusal::not_found(msg!("linked-room-unknown").and(list(rooms.iter().map(Text::verbatim))))
}
