//! A request that has passed the checks of rank, and the ways to answer it.

use std::rc::Rc;

use super::arguments::Arguments;
use super::people::Person;
use super::rank::Actor;
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::event::Sanction;
use crate::checkpoint::handles::Handles;
use crate::checkpoint::room::{Occupant, RoomStatus};
use crate::checkpoint::rule::TOOLS;
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::msg;
use crate::rules::tools::log::LogEntry;
use crate::rules::tools::log_reader::LogReader;
use crate::work::Context;
use crate::xmpp::muc::Role;
use crate::xmpp::xml::Xml;

pub struct Answer {
    pub text: Text,
    /// For programs.
    pub elements: Vec<Xml>,
    /// Whether the room's moderators have all been told already.
    pub is_announced: bool,
}

impl From<Text> for Answer {
    fn from(text: Text) -> Self {
        Self { text, elements: Vec::new(), is_announced: false }
    }
}

/// How a transport answers.
pub type Respond = Rc<dyn Fn(&mut Context, Result<Answer, Refusal>)>;

/// Who has asked, and by which way.
#[derive(Clone)]
pub struct Caller {
    pub actor: Actor,
    pub medium: Medium,
    pub respond: Respond,
    /// The address of the one where they have asked, if they did.
    pub moderators_room: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    RoomMessage,
    PrivateMessage,
    /// An iq, the shell, another module, or another room.
    Other,
}

impl Caller {
    pub fn new(actor: Actor, medium: Medium, respond: Respond) -> Self {
        Self { actor, medium, respond, moderators_room: None }
    }

    /// Whom the queue has told of its messages: one device, or a whole moderators' room.
    pub fn briefing_key(&self) -> Option<&str> {
        self.moderators_room.as_deref().or(self.session())
    }

    pub fn session(&self) -> Option<&str> {
        self.actor.session.as_deref()
    }

    /// For what comes of a job, after the answer. The operator reads it in the log.
    pub fn tell(&self, cx: &mut Context, text: &Text) {
        if self.moderators_room.is_some() {
            return (self.respond)(cx, Ok(text.clone().into()));
        }
        let (room, notifier) = (cx.room, &cx.rules.notifier);
        let effect = match self.session() {
            Some(session) if self.medium == Medium::PrivateMessage => notifier.whisper(room, session, text).into(),
            Some(session) if room.occupant_at(session).is_some() => notifier.answer(room, session, text).into(),
            _ => {
                let line = format!("In {}: {}", room.address(), text.english().lines().next().unwrap_or_default());
                Effect::Log { level: "info", line }
            }
        };
        cx.emit(effect);
    }
}

#[derive(Clone)]
pub struct Request {
    pub action: String,
    pub caller: Caller,
    pub arguments: Arguments,
}

impl Request {
    pub fn targets(&self) -> &[Person] {
        &self.arguments.targets
    }

    /// For an action that is only of use while they are in the room.
    pub fn present_targets(&self, cx: &Context) -> Result<Vec<Occupant>, Refusal> {
        let mut occupants = cx.room.occupants();
        occupants.retain(|occupant| self.targets().iter().any(|target| target.account == occupant.account));
        match self.targets().iter().find(|target| occupants.iter().all(|occupant| occupant.account != target.account)) {
            Some(absent) => {
                Err(Refusal::not_found(msg!("target-absent").and([absent.label(&Handles::of_room(cx.room))])))
            }
            None => Ok(occupants),
        }
    }

    /// Tells this moderator's use of this action from any other that waits for a confirmation.
    pub fn question(&self) -> String {
        format!("{} {}", self.caller.session().unwrap_or_default(), self.action)
    }

    /// A heading, and a quoted line for each target.
    pub fn with_targets(&self, cx: &Context, heading: Text) -> Text {
        let handles = Handles::of_room(cx.room);
        heading.and(self.targets().iter().map(|target| target.label(&handles)))
    }

    /// Keeps only the targets for whose account Prosody has done what was asked, and returns an answer that names all.
    /// If none is left, it refuses the request instead.
    pub fn drop_refused(&mut self, cx: &mut Context, outcomes: Vec<(String, Outcome)>, heading: Text) -> Option<Text> {
        let (mut error, mut refused) = (None, Vec::new());
        for (account, outcome) in outcomes {
            if let Outcome::Failed(refusal) = outcome {
                refused.extend(self.arguments.targets.extract_if(.., |target| target.account == account));
                error = refusal;
            }
        }
        if self.targets().is_empty() {
            let text = msg!("command-not-allowed");
            self.refuse(cx, error.map_or(Refusal::not_allowed(text.clone()), |error| Refusal { text, ..error }));
            return None;
        }
        let handles = Handles::of_room(cx.room);
        let refused = refused.iter().map(|target| msg!("command-not-allowed-for").and([target.label(&handles)]));
        Some(self.with_targets(cx, heading).and(refused))
    }

    /// For a request that has changed nothing.
    pub fn answer(&self, cx: &mut Context, answer: impl Into<Answer>) {
        (self.caller.respond)(cx, Ok(answer.into()));
    }

    pub fn refuse(&self, cx: &mut Context, refusal: impl Into<Refusal>) {
        (self.caller.respond)(cx, Err(refusal.into()));
    }

    /// For one that has: logs it, and answers once the change is stored.
    pub fn commit(self, cx: &mut Context, saves: Vec<Effect>, answer: impl Into<Answer>) {
        let answer = answer.into();
        self.log(cx);
        cx.ask_all(saves, move |cx, outcomes| match outcomes.iter().any(Outcome::is_failure) {
            true => self.refuse(cx, Refusal::internal(msg!("command-unsaved"))),
            false => self.answer(cx, answer),
        });
    }

    /// An entry for each target, or one without any. The moderators' room gets them too.
    pub fn log(&self, cx: &mut Context) {
        for entry in self.entries(cx) {
            cx.rules.linked.post(cx.room, cx.now, || LogReader::new(cx.room, false).post(&entry));
        }
        self.log_only_here(cx);
    }

    pub fn log_only_here(&self, cx: &mut Context) {
        let entries = self.entries(cx).into_iter();
        let saves: Vec<_> = entries.filter_map(|entry| cx.rules.log.record(cx.room.key(), entry, cx.date)).collect();
        cx.emit_all(saves.into_iter().take(1));
    }

    fn entries(&self, cx: &Context) -> Vec<LogEntry> {
        if !cx.rules.is_loaded(TOOLS) || cx.room.status() != RoomStatus::Open {
            return Vec::new();
        }
        let Arguments { duration, count, reason, value, .. } = &self.arguments;
        let entry = LogEntry {
            by_nick: self.caller.actor.nick.clone(),
            seconds: duration.map(|duration| duration.as_secs()),
            value: value.clone().or(count.map(|count| count.to_string())),
            ..LogEntry::new(&self.action, cx.room, self.caller.session(), reason.as_deref())
        };
        let about = |target: &Person| entry.clone().about(&target.account, target.nick.as_deref());
        if self.targets().is_empty() { vec![entry.clone()] } else { self.targets().iter().map(about).collect() }
    }
}

/// Tells the rules and other modules.
pub fn announce(cx: &mut Context, account: &str, sanction: Sanction) {
    cx.emit(Effect::Fire { event: "muc-guard-sanction", account: account.to_owned(), kind: Some(sanction.name()) });
}

/// Gives the role `to` wherever the account has the role `from`.
pub fn change_role(cx: &mut Context, account: &str, from: Role, to: Role) {
    let occupants = cx.room.occupants_of(account).into_iter().filter(|occupant| occupant.role == from);
    cx.emit_all(occupants.map(|occupant| Effect::SetRole { nick: occupant.nick, role: to, by: None, reason: None }));
}
