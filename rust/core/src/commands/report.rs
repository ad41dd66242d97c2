//! Files a report: finds whom and what it is about, tells the moderators, and silences a newcomer if enough agree.

use std::time::Duration;

use super::jobs;
use super::line::after_reason_mark;
use super::people::{Directory, Person, Replied, Scope};
use super::rank::ranks;
use super::request::Respond;
use crate::base::letters::name_key;
use crate::base::text::{excerpt, preview, short_line};
use crate::base::time::DAY;
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::handles::Handles;
use crate::checkpoint::linked::Post;
use crate::checkpoint::people::Topic;
use crate::checkpoint::reading::Archived;
use crate::checkpoint::room::Occupant;
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::msg;
use crate::rules::queue::payload;
use crate::rules::reports::{Case, Report};
use crate::rules::tools::authors::LATEST_MESSAGES;
use crate::work::Context;
use crate::xmpp::muc::Role;
use crate::xmpp::ns;

const MAX_REASON_CHARS: usize = 200;
const MAX_TEXT_CHARS: usize = 1000;
const MAX_CORRECTIONS: usize = 5;
/// For so long a report can help to silence a newcomer.
const COUNTS_FOR: Duration = DAY;

/// What a report is about, as its sender has put it.
pub enum Subject {
    Typed { line: String, replied: Option<Replied> },
    Named { occupant_id: String, message: Option<String>, reason: String },
}

pub fn file(cx: &mut Context, session: &str, subject: Subject, respond: Respond) {
    let Some(reporter) = cx.room.occupant_at(session) else { return respond(cx, Err(Refusal::not_in_room())) };
    let id = match &subject {
        Subject::Typed { replied, .. } => replied.as_ref().and_then(Replied::id),
        Subject::Named { message, .. } => message.clone(),
    };
    let searches = [None].into_iter().chain(id.map(Some)).map(|id| Effect::FindMessages { id, count: LATEST_MESSAGES });
    cx.ask_all(searches.collect(), move |cx, outcomes| {
        let messages: Vec<_> = outcomes.into_iter().flat_map(Outcome::messages).collect();
        let found = read(cx, &subject, &messages);
        let file = |(case, reason): (Case, String)| {
            let thanks = msg!("report-thanks").and([Text::quote(&case.nick)]);
            add(cx, &reporter, case, &reason).map(|()| thanks)
        };
        match found.and_then(file) {
            Ok(thanks) => cx.ask(Effect::SaveNotes(Case::NAME), move |cx, _| respond(cx, Ok(thanks.into()))),
            Err(refusal) => respond(cx, Err(refusal)),
        }
    });
}

/// A case without reports, and the reason. `messages` are the room's latest, from the last.
fn read(cx: &Context, subject: &Subject, messages: &[Archived]) -> Result<(Case, String), Refusal> {
    let directory = Directory::new(cx, Scope::default());
    let (person, reason, id, quote) = match subject {
        Subject::Named { occupant_id, message, reason } => {
            let nick = messages
                .iter()
                .find(|it| it.occupant_id.as_ref() == Some(occupant_id))
                .and_then(|it| it.nick.as_deref());
            let person = directory.with_occupant_id(occupant_id, nick);
            (person.ok_or_else(|| Refusal::not_found(msg!("report-unknown")))?, &**reason, message.clone(), None)
        }
        Subject::Typed { line, replied: Some(replied) } => {
            let original = replied.trace(&directory, messages);
            let author =
                original.author(&directory).ok_or_else(|| Refusal::not_found(msg!("report-author-unknown")))?;
            // People reply to a warning, and name the one whom it warns of.
            if directory.named_at_start(line).iter().any(|named| named.account != author.account) {
                return match line.starts_with('@') {
                    true => read(cx, &Subject::Typed { line: line.clone(), replied: None }, messages),
                    false => Err(Refusal::unclear(msg!("report-reply-or-name"))),
                };
            }
            (author, &**line, replied.id(), Some(original.text))
        }
        Subject::Typed { line, .. } => {
            let (person, reason) = directory.find_at_start(line, |_| true).map_err(|refusal| {
                let text = if refusal.condition == "conflict" { msg!("report-unclear") } else { msg!("report-how-to") };
                Refusal { text, ..refusal }
            })?;
            (person, reason, None, None)
        }
    };
    let (theirs, quoted): (Vec<_>, _) = (person.messages(cx.room, messages).collect(), quote.as_deref().map(name_key));
    let is_meant = |message: &&&Archived| match (&id, &quoted) {
        (Some(_), _) => message.id == id,
        // A client may put the author's name before its quote.
        (None, Some(quote)) => Some(name_key(&message.content.body)).is_some_and(|body| {
            !body.is_empty() && !quote.is_empty() && (quote.ends_with(&body) || body.contains(quote))
        }),
        (None, None) => false,
    };
    let meant = theirs.iter().find(is_meant);
    // A sender can keep a message out of the archive, but the room still knows its text by a hash.
    let is_theirs = |text: &String| {
        cx.rules.authors.of(cx.room.key(), text).any(|it| it == cx.room.key_of(&person.account).account)
    };
    let unstored = quote.filter(|quote| meant.is_none() && is_theirs(quote));
    let shown = meant.or(theirs.iter().find(|message| message.is_counted && unstored.is_none()));
    let Person { account, nick, .. } = person;
    let case = Case {
        nick: preview(&meant.and_then(|message| message.nick.clone()).or(nick).unwrap_or_default()),
        message: shown.and_then(|message| message.id.clone()),
        is_about_person: meant.is_none() && unstored.is_none(),
        text: shown
            .map(|message| text_of(cx, message, &theirs))
            .or(unstored.map(|text| excerpt(&text, MAX_TEXT_CHARS))),
        hides_reporters: ranks(cx)(&account).moderates(),
        opened: cx.date.as_secs(),
        account,
        ..Case::default()
    };
    Ok((case, after_reason_mark(reason).unwrap_or(reason).to_owned()))
}

/// With all that it carries. Clients show a correction in its place, so any of those may be what was reported.
fn text_of(cx: &Context, message: &Archived, theirs: &[&Archived]) -> String {
    let id = message.stanza.as_ref().and_then(|stanza| stanza.get("id"));
    let corrects = |other: &&&Archived| {
        let target = other.stanza.as_ref().and_then(|stanza| stanza.find("replace", ns::CORRECTION)?.get("id"));
        id.is_some() && target == id
    };
    let in_words = |message: &Archived| {
        let extras = message.stanza.iter().flat_map(payload::extras);
        excerpt(&cx.in_room_language(&Text::verbatim(&message.content.body).and(extras)), MAX_TEXT_CHARS)
    };
    let corrections: Vec<_> = theirs.iter().filter(corrects).take(MAX_CORRECTIONS).copied().collect();
    let mut versions: Vec<_> = [message].into_iter().chain(corrections.into_iter().rev()).map(in_words).collect();
    versions.dedup();
    versions.join("\n")
}

fn add(cx: &mut Context, reporter: &Occupant, case: Case, reason: &str) -> Result<(), Refusal> {
    if case.account == reporter.account {
        return Err(Refusal::bad_request(msg!("report-of-oneself")));
    }
    let (room, handles, accused) = (cx.room.key(), Handles::of_room(cx.room), case.clone());
    let is_established = is_established(cx, reporter);
    let counts = is_established && is_newcomer(cx, &case.account);
    let report = Report {
        by: handles.in_full(&reporter.account),
        nick: preview(&reporter.nick),
        reason: short_line(reason, MAX_REASON_CHARS),
        is_established,
        counts_until: counts.then(|| (cx.date + COUNTS_FOR).as_secs()),
    };
    if let Some(case) = cx.rules.reports.add(room, case, report, cx.date)? {
        tell_moderators(cx, &case.account, case.post(&handles));
    }
    if counts && cx.rules.reports.are_enough(room, &accused.account, cx.date) {
        jobs::take_down(cx, accused.account, accused.nick);
    }
    Ok(())
}

fn is_established(cx: &Context, occupant: &Occupant) -> bool {
    let (who, standing) = (cx.room.key_of(&occupant.account), cx.rules.standing(cx.room, occupant, cx.date));
    cx.rules.reports.is_established(who, standing, &cx.rules.regulars, cx.date)
}

/// As for the spam filter, a regular is one until they have written a few messages.
fn is_newcomer(cx: &Context, account: &str) -> bool {
    let as_guest = Occupant { nick: String::new(), account: account.to_owned(), role: Role::Participant };
    (Standing::Newcomer..=Standing::Regular).contains(&cx.rules.standing(cx.room, &as_guest, cx.date))
        && !ranks(cx)(account).moderates()
        && !cx.rules.regulars.is_proven(cx.room.key_of(account), cx.date)
}

/// Those in the room, but for the `accused`, and the moderators' room.
pub fn tell_moderators(cx: &mut Context, accused: &str, post: Post) {
    let moderators = cx.room.occupants().into_iter().filter(|it| it.role == Role::Moderator && it.account != accused);
    let sessions = moderators.flat_map(|moderator| cx.room.sessions(&moderator.nick)).collect();
    cx.emit(cx.rules.notifier.notify(cx.room, sessions, &post.text.clone().defused(), true));
    cx.rules.linked.post(cx.room, cx.now, || post);
}
