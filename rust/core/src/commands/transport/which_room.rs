//! Which linked room a command in a moderators' room is about. In any doubt the moderator is asked.

use std::collections::BTreeSet;

use super::moderators_room::Order;
use crate::base::letters::name_key;
use crate::base::text::split_word;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::verdict::Refusal;
use crate::commands::arguments::{Arguments, Input};
use crate::commands::dispatch::read_arguments;
use crate::commands::line::{Command, after_reason_mark};
use crate::commands::people::{Directory, Person, Scope};
use crate::commands::registry;
use crate::messages::Text;
use crate::moderators_room::{Reach, each_linked_room, heading};
use crate::msg;
use crate::rules::moderators_room::MODULE;
use crate::rules::queue::Selection;
use crate::work::Context;

const MAX_LISTED: usize = 20;

/// A room that may be meant, and who is meant there.
pub struct Found {
    pub room: String,
    pub text: Option<Text>,
}

/// For `!mod in ROOM …`. Also returns the rest.
pub fn named_first<'a>(command: &Command<'a>, rooms: &[String]) -> Result<Option<(String, &'a str)>, Refusal> {
    if command.action != "in" {
        return Ok(None);
    }
    let (name, rest) = split_word(command.arguments);
    let unknown = || Refusal::not_found(msg!("linked-room-unknown").and(list(rooms.iter().map(Text::verbatim))));
    Ok(Some((find(name, rooms).ok_or_else(unknown)?, rest)))
}

/// For a line that ends with `in ROOM`, outside a marked reason. Also returns it without that.
pub fn named_last(line: &str, rooms: &[String]) -> Option<(String, String)> {
    let mut words: Vec<_> = line.split(' ').filter(|word| !word.is_empty()).collect();
    let confirm = words.pop_if(|word| word.eq_ignore_ascii_case("confirm"));
    let room = find(words.pop()?, rooms)?;
    words.pop_if(|word| word.eq_ignore_ascii_case("in"))?;
    words.extend(confirm);
    words.iter().all(|word| after_reason_mark(word).is_none()).then(|| (room, words.join(" ")))
}

/// By the heading of a quoted post or answer. Clients may put its author's name before that.
pub fn quoted(quote: &str, rooms: &[String]) -> Option<String> {
    let headings = Vec::from_iter(rooms.iter().map(|room| heading(room).to_string()));
    let is_heading = |line: &str, heading: &str| line.trim_end().ends_with(heading) && !line.starts_with("> >");
    let position = quote.lines().take(2).find_map(|line| headings.iter().position(|it| is_heading(line, it)))?;
    Some(rooms[position].clone())
}

/// The linked rooms where any of these wait. IDs are the whole component's.
pub fn by_messages(cx: &Context, selection: &Selection) -> Vec<String> {
    let (queues, (rooms, _)) = (&cx.rules.queue.queues, cx.rules.links.rooms(cx.room.key(), &cx.rules.linked, cx.date));
    rooms.into_iter().filter(|room| queues.listed(room).any(|entry| selection.has(entry.id))).collect()
}

#[derive(Default)]
struct Search {
    found: Vec<Found>,
    /// Those meant in each of the rooms. A room where that is unclear has none.
    accounts: BTreeSet<Vec<String>>,
    mistake: Option<Refusal>,
}

/// Carries the order out in the one room that knows whom it names.
pub fn by_person(cx: &mut Context, order: Order) {
    let asked = order.clone();
    let is_for_all = registry::all(cx, Vec::new()).iter().any(|it| it.is_named(&order.action) && it.module == MODULE);
    let done = move |cx: &mut Context, Search { found, accounts, mistake }| {
        let is_one_account = accounts.len() == 1 && !accounts.contains(&Vec::new());
        match (&found[..], mistake) {
            ([], Some(mistake)) => order.refuse(cx, mistake),
            ([], None) => order.refuse(cx, Refusal::not_found(msg!("linked-name-unknown"))),
            ([Found { room, .. }], _) => order.carry_out(cx, room, None),
            ([Found { room, .. }, ..], _) if is_for_all && is_one_account => order.carry_out(cx, room, None),
            _ => order.ask_which(cx, found),
        }
    };
    each_linked_room(cx, Reach::Recent, Search::default(), move |cx, search| search.look(cx, &asked), done);
}

impl Search {
    fn look(&mut self, cx: &Context, order: &Order) {
        let actions = registry::all(cx, Vec::new());
        let Some(action) = actions.iter().find(|action| action.is_named(&order.action)) else { return };
        let (actor, handles) = (order.actor.moved(cx), Handles::of_room(cx.room));
        let is_named = || {
            let alike = Directory::new(cx, Scope::default()).named_at_start(&order.line);
            alike.iter().any(|person| action.among.as_ref().is_none_or(|among| among(cx, &person.account)))
        };
        let (accounts, text) = match read_arguments(cx, action, &actor, &Input::Line(order.line.clone()), None) {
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

/// Carries the order out with this `line` in the `room` that it ends with, unless that end may be part of a nickname.
pub fn check_end(cx: &mut Context, order: Order, room: String, line: String) {
    let (typed, name) = (order.line.clone(), name_key(split_word(&line).0));
    let end = name_key(&format!("in {}", room.split('@').next().unwrap_or_default()));
    let look = move |cx: &mut Context, found: &mut Vec<Found>| {
        let mut people = Directory::new(cx, Scope::default()).named_at_start(&typed);
        people.retain(|person| person.nick.as_deref().map(name_key).is_some_and(|it| it != name && it.contains(&end)));
        let text = |person: &Person| Some(person.label(&Handles::of_room(cx.room)));
        found.extend(people.iter().map(|person| Found { room: cx.room.address().to_owned(), text: text(person) }));
    };
    let done = move |cx: &mut Context, mut found: Vec<Found>| {
        if found.is_empty() {
            return order.with_line(line).carry_out(cx, &room, None);
        }
        found.push(Found { room, text: None });
        order.ask_which(cx, found);
    };
    each_linked_room(cx, Reach::Recent, Vec::new(), look, done);
}

pub fn question(action: &str, found: Vec<Found>) -> Refusal {
    let Some(first) = found.first() else { return Refusal::not_found(msg!("linked-none")) };
    let example = format!("!mod in {} {action} …", first.room.split('@').next().unwrap_or_default());
    let lines = Vec::from_iter(found.into_iter().map(|Found { room, text }| Text::verbatim(room).and(text)));
    Refusal::unclear(msg!("linked-which-room", example = Text::verbatim(example)).and(list(lines.into_iter())))
}

fn list(lines: impl ExactSizeIterator<Item = Text>) -> impl Iterator<Item = Text> {
    let count = lines.len();
    Text::list(lines, count, MAX_LISTED)
}

/// By its address, or by the part before the `@`.
fn find(word: &str, rooms: &[String]) -> Option<String> {
    let name = word.trim_start_matches("xmpp:").trim_end_matches([':', ',', '.']).to_lowercase();
    rooms.iter().find(|room| **room == name || room.split('@').next() == Some(&name)).cloned()
}
