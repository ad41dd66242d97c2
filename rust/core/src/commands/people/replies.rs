//! Who wrote the message that a command replies to, and whether the command is about them.

use std::collections::BTreeSet;

use super::directory::Directory;
use super::person::Person;
use super::{is_address, is_marked};
use crate::base::key::AccountKey;
use crate::base::letters::name_key;
use crate::base::text::split_word;
use crate::checkpoint::reading::{Archived, Reply};
use crate::checkpoint::verdict::Refusal;
use crate::commands::line::after_reason_mark;
use crate::commands::periods;
use crate::msg;
use crate::work::Context;

/// Finding an author can be slow, and with these many the moderator must choose anyway.
const MAX_AUTHORS: usize = 5;
/// Shorter words are part of too many names and messages.
const MIN_TELLING_CHARS: usize = 4;
const MAX_COMPARED_WORDS: usize = 12;

/// What a typed command stands under.
#[derive(Clone, Debug)]
pub struct Replied {
    /// Which message that is, if the client says so (XEP-0461).
    reply: Option<Reply>,
    /// Without the marks that quote it.
    quote: String,
    /// Of the account that a post in the moderators' room is about.
    handle: Option<String>,
}

impl Replied {
    /// A reply to one of the room's notices is about nobody, unless its quote has someone's text.
    pub fn of(cx: &Context, session: &str, reply: Option<&Reply>, quote: &str) -> Option<Self> {
        let unquoted =
            quote.trim().lines().map(|line| line.strip_prefix("> ").or(line.strip_prefix('>')).unwrap_or(line));
        let quote = unquoted.collect::<Vec<_>>().join("\n");
        let notices_from = cx.room.address_of(&cx.rules.notifier.nickname.name);
        let mut reply = reply.filter(|reply| reply.to.as_ref() != Some(&notices_from)).cloned();
        if let (Some(reply), Some(sender)) = (&mut reply, cx.room.occupant_at(session)) {
            // Dino names the sender of the reply.
            reply.to.take_if(|to| *to == cx.room.address_of(&sender.nick));
        }
        (reply.is_some() || !quote.trim().is_empty()).then_some(Self { reply, quote, handle: None })
    }

    /// For a reply to a post in the moderators' room. `id` is that of the message which the post is about.
    pub fn of_post(handle: String, id: Option<String>) -> Self {
        Self { reply: Some(Reply { id, ..Reply::default() }), quote: String::new(), handle: Some(handle) }
    }

    pub fn id(&self) -> Option<String> {
        self.reply.as_ref()?.id.clone()
    }

    /// Looks among the room's latest `messages`.
    pub fn trace(&self, directory: &Directory, messages: &[Archived]) -> Original {
        if let Some(handle) = &self.handle {
            let message = messages.iter().find(|message| message.id.is_some() && message.id == self.id());
            let text = message.map(|message| message.content.body.clone()).unwrap_or_default();
            return Original { authors: directory.with_handle(handle), is_certain: true, text, is_mere_quote: false };
        }
        let Some(reply) = &self.reply else {
            // A part of one message may be the whole of another.
            let ((writers, is_certain), quoted) = (self.writers(directory), name_key(&self.quote));
            let has_it = messages
                .iter()
                .filter(|message| !quoted.is_empty() && name_key(&message.content.body).contains(&quoted));
            let authors = [writers, authors(directory, has_it)].concat();
            return Original { authors, is_certain, text: self.quote.clone(), is_mere_quote: true };
        };
        let nick = reply.to.as_deref().and_then(|to| to.strip_prefix(directory.cx.room.address())?.strip_prefix('/'));
        let is_meant = |message: &&Archived| {
            message.id.is_some() && message.id == reply.id && (nick.is_none() || message.nick.as_deref() == nick)
        };
        if let Some(message) = messages.iter().find(is_meant) {
            let authors = authors(directory, messages.iter().filter(is_meant));
            return Original { authors, is_certain: true, text: message.content.body.clone(), is_mere_quote: false };
        }
        // The nickname may have changed hands since, so it takes the quote to be sure.
        let (holders, (mut writers, _)) = (holders(directory, nick.unwrap_or_default()), self.writers(directory));
        writers.retain(|writer| holders.iter().any(|holder| holder.account == writer.account));
        let is_certain = !writers.is_empty();
        Original {
            authors: if is_certain { writers } else { holders },
            is_certain,
            text: self.quote.clone(),
            is_mere_quote: false,
        }
    }

    /// Those who have written exactly the quote, and whether the room knows all of them.
    fn writers(&self, directory: &Directory) -> (Vec<Person>, bool) {
        // Clients put the author's name in front, or on a line of its own.
        let unsigned = [": ", ":\n"].into_iter().filter_map(|mark| Some(self.quote.split_once(mark)?.1));
        let (texts, cx) = ([&*self.quote].into_iter().chain(unsigned), directory.cx);
        let keys: BTreeSet<_> = texts.flat_map(|text| cx.rules.authors.of(cx.room.key(), text)).collect();
        let person = |&key| directory.people().find(|person| AccountKey::of(person.account.as_bytes()) == key).cloned();
        let writers: Vec<_> = keys.iter().take(MAX_AUTHORS).filter_map(person).collect();
        // Cutting at a colon may leave someone else's message, so that counts only after a nickname of theirs.
        let is_signed = |writer: &Person| {
            let is_own = |person: &&Person| person.account == writer.account;
            let signs = |nick: &str| self.quote.strip_prefix(nick).is_some_and(|rest| rest.starts_with([':', ' ']));
            directory.people().filter(is_own).any(|person| person.nick.as_deref().is_some_and(signs))
        };
        let is_whole = cx.rules.authors.of(cx.room.key(), &self.quote).next().is_some();
        let is_certain = writers.len() == keys.len() && (is_whole || writers.iter().any(is_signed));
        (writers, is_certain)
    }
}

/// The message that is replied to.
pub struct Original {
    /// All who may have written it.
    authors: Vec<Person>,
    /// Whether one of them has.
    is_certain: bool,
    pub text: String,
    /// Lines that start with `>` may be there for any reason.
    is_mere_quote: bool,
}

impl Original {
    /// Unless there is any doubt.
    pub fn author(&self, directory: &Directory) -> Option<Person> {
        directory.only(self.authors.clone()).ok().filter(|_| self.is_certain)
    }

    /// The author, or `None` if the command's `line` names someone by itself.
    pub fn target(&self, directory: &Directory, line: &str) -> Result<Option<Person>, Refusal> {
        if is_marked(line) || is_address(split_word(line).0) {
            return Ok(None);
        }
        // A duration is one even if somebody has it for a nickname.
        let reason = periods::split(line).map_or("", |(_, reason)| reason);
        let may_be_name = reason == line && !line.is_empty() && after_reason_mark(line).is_none();
        let is_author = |person: &Person| self.authors.iter().any(|author| author.account == person.account);
        if may_be_name
            && ((self.is_mere_quote && !self.is_certain) || directory.named_at_start(line).iter().any(is_author))
        {
            return Ok(None);
        }
        if self.authors.is_empty() {
            return Err(Refusal::not_found(msg!("reply-unknown")));
        }
        if !self.is_certain {
            return Err(directory.question(msg!("reply-uncertain"), self.authors.clone()));
        }
        // People reply to the report of a spammer too, and then name them as best they can.
        let (line, reason) = if after_reason_mark(reason).is_some() { ("", "") } else { (line, reason) };
        let mut others = directory.named_at_start(reason);
        others.extend(self.mentioned(directory, line));
        others.extend(telling_words(reason).flat_map(|word| directory.with_part_of_name(&word)));
        others.retain(|other| !is_author(other));
        if others.is_empty() && !self.may_name_a_stranger(reason) {
            return directory.only(self.authors.clone()).map(Some);
        }
        Err(directory.question(msg!("reply-or-name"), [self.authors.clone(), others].concat()))
    }

    /// Those whom the message names, and whose name the line nearly starts with.
    fn mentioned(&self, directory: &Directory, line: &str) -> Vec<Person> {
        let (mut people, words) = (directory.perhaps_named_at_start(line), self.words());
        people
            .retain(|person| person.nick.as_deref().is_some_and(|nick| words.contains(&name_key(split_word(nick).0))));
        people
    }

    /// For a name that the room does not know: it looks like one, or the message has it too.
    fn may_name_a_stranger(&self, reason: &str) -> bool {
        let first = split_word(reason).0;
        first.contains(|c: char| c.is_uppercase() || c == '_')
            || reason.split_whitespace().any(|word| is_marked(word) || is_address(word))
            || (!first.is_empty() && self.words().contains(&name_key(first)))
    }

    fn words(&self) -> BTreeSet<String> {
        self.text.split_whitespace().map(name_key).filter(|word| !word.is_empty()).collect()
    }
}

fn telling_words(reason: &str) -> impl Iterator<Item = String> {
    reason
        .split_whitespace()
        .take(MAX_COMPARED_WORDS)
        .map(name_key)
        .filter(|word| word.chars().count() >= MIN_TELLING_CHARS)
}

fn authors<'a>(directory: &Directory, messages: impl Iterator<Item = &'a Archived>) -> Vec<Person> {
    // Where the room gives no IDs, anyone can write one.
    let has_ids = directory.cx.room.has_occupant_ids();
    let signature =
        |message: &'a Archived| Some((message.occupant_id.as_ref().filter(|_| has_ids), message.nick.as_ref()?));
    let author = |(id, nick): (Option<&String>, &String)| match id {
        Some(id) => Vec::from_iter(directory.with_occupant_id(id, Some(nick))),
        None => holders(directory, nick),
    };
    let mut signatures = Vec::from_iter(messages.filter_map(signature).collect::<BTreeSet<_>>());
    signatures.dedup_by(|next, last| next.0.is_some() && next.0 == last.0);
    signatures.into_iter().take(MAX_AUTHORS).flat_map(author).collect()
}

/// Everyone who has had exactly this nickname, unless someone who is forgotten may have had it too.
fn holders(directory: &Directory, nick: &str) -> Vec<Person> {
    let cx = directory.cx;
    let holders = directory.people().filter(|person| person.nick.as_deref() == Some(nick));
    let is_forgotten = cx.rules.nicknames.may_have_forgotten(cx.room.key(), &name_key(nick), cx.now);
    holders.filter(|_| !is_forgotten).cloned().collect()
}
