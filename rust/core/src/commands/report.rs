//! Files a report: finds whom and what it is about, tells the moderators, and silences a newcomer if enough agree.

use super::jobs;
use super::line::after_reason_mark;
use super::people::{Directory, Person, Replied, Scope};
use super::rank::ranks;
use super::request::Respond;
use crate::base::letters::name_key;
use crate::base::text::{excerpt, preview, short_line};
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::handles::Handles;
use crate::checkpoint::linked::Post;
use crate::checkpoint::people::Topic;
use crate::checkpoint::reading::Archived;
use crate::checkpoint::room::Occupant;
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::moderators_room::without_links;
use crate::msg;
use crate::rules::queue::payload;
use crate::rules::reports::{Case, Report};
use crate::rules::tools::authors::LATEST_MESSAGES;
use crate::work::Context;
use crate::xmpp::muc::Role;
use crate::xmpp::ns;

const MAX_REASON_CHARS: usize = 200;
const MAX_TEXT_CHARS: usize = 1000;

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
        let filed = read(cx, &subject, &messages).and_then(|(case, reason)| add(cx, &reporter, case, &reason));
        if let Err(refusal) = filed {
            return respond(cx, Err(refusal));
        }
        cx.ask(Effect::SaveNotes(Case::NAME), move |cx, _| respond(cx, Ok(msg!("report-thanks").into())));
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
            if line.starts_with('@') && directory.named_at_start(line).iter().any(|it| it.account != author.account) {
                return read(cx, &Subject::Typed { line: line.clone(), replied: None }, messages);
            }
            (author, &**line, replied.id(), Some(name_key(&original.text)))
        }
        Subject::Typed { line, .. } => {
            let (person, reason) = directory.find_at_start(line, |_| true).map_err(|refusal| {
                let text = if refusal.condition == "conflict" { msg!("report-unclear") } else { msg!("report-how-to") };
                Refusal { text, ..refusal }
            })?;
            (person, reason, None, None)
        }
    };
    let theirs: Vec<_> = person.messages(cx.room, messages).collect();
    let is_meant = |message: &&&Archived| match (&id, &quote) {
        (Some(_), _) => message.id == id,
        // A client may put the author's name before its quote.
        (None, Some(quote)) => Some(name_key(&message.content.body)).is_some_and(|body| {
            !body.is_empty() && !quote.is_empty() && (quote.ends_with(&body) || body.contains(quote))
        }),
        (None, None) => false,
    };
    let meant = theirs.iter().find(is_meant);
    let shown = meant.or(theirs.iter().find(|message| message.is_counted));
    let Person { account, nick, .. } = person;
    let case = Case {
        nick: preview(&meant.and_then(|message| message.nick.clone()).or(nick).unwrap_or_default()),
        message: shown.and_then(|message| message.id.clone()),
        text: shown.map(|message| text_of(message, &theirs)),
        is_about_person: meant.is_none(),
        hides_reporters: ranks(cx)(&account).moderates(),
        opened: cx.date.as_secs(),
        account,
        ..Case::default()
    };
    Ok((case, after_reason_mark(reason).unwrap_or(reason).to_owned()))
}

/// With all that it carries. Clients show its last correction in its place, so that is what was reported.
fn text_of(message: &Archived, theirs: &[&Archived]) -> String {
    let id = message.stanza.as_ref().and_then(|stanza| stanza.get("id"));
    let corrects = |other: &&&Archived| {
        let target = other.stanza.as_ref().and_then(|stanza| stanza.find("replace", ns::CORRECTION)?.get("id"));
        id.is_some() && target == id
    };
    let in_words = |message: &Archived| {
        let extras = message.stanza.iter().flat_map(payload::extras);
        excerpt(&Text::verbatim(&message.content.body).and(extras).render(), MAX_TEXT_CHARS)
    };
    [message].into_iter().chain(theirs.iter().find(corrects).copied()).map(in_words).collect::<Vec<_>>().join("\n")
}

fn add(cx: &mut Context, reporter: &Occupant, case: Case, reason: &str) -> Result<(), Refusal> {
    if case.account == reporter.account {
        return Err(Refusal::bad_request(msg!("report-of-oneself")));
    }
    let (room, handles, accused) = (cx.room.key(), Handles::of_room(cx.room), case.clone());
    let report = Report {
        by: handles.in_full(&reporter.account),
        nick: preview(&reporter.nick),
        reason: short_line(reason, MAX_REASON_CHARS),
        is_established: is_established(cx, reporter),
    };
    if let Some(case) = cx.rules.reports.add(room, case, report, cx.date)? {
        tell_moderators(cx, &case.account, case.post(&handles));
    }
    if cx.rules.reports.are_enough(room, &accused.account, cx.date) && is_newcomer(cx, &accused.account) {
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
    cx.emit(cx.rules.notifier.notify(cx.room, sessions, &without_links(&post.text), true));
    cx.rules.linked.post(cx.room, cx.now, || post);
}
