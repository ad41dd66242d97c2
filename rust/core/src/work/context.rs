//! One turn of the core in one room. It gathers steps for Lua to carry out.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use super::confirmations::Confirmations;
use super::jobs::Jobs;
use crate::base::time::Instant;
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::explanations::Explanations;
use crate::checkpoint::regulars::Regulars;
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::Refusal;
use crate::messages::Text;
use crate::rules::Rules;
use crate::rules::queue::Queue;

/// The rest of some work. It gets a new turn, and an outcome for each effect that it has waited for.
pub type Continuation = Box<dyn FnOnce(&mut Context, Vec<Outcome>)>;

/// What follows a job, with its result.
pub type Done<T> = Box<dyn FnOnce(&mut Context, T)>;

pub enum Step {
    Do(Effect),
    /// The continuation's own steps come before any that follow this one.
    Ask(Vec<Effect>, Continuation),
    /// It goes on once the server has had time for other work.
    Later(Continuation),
    After(Duration, Continuation),
    /// It goes on in the room at this address, where no request waits for a reply.
    In(String, Continuation),
}

/// What has been begun or asked, and is not over.
#[derive(Default)]
pub struct Pending {
    pub jobs: Jobs,
    pub confirmations: Confirmations,
    pub explanations: Explanations,
}

pub struct Context<'a> {
    pub rules: &'a mut Rules,
    pub pending: &'a mut Pending,
    pub room: &'a dyn Room,
    pub now: Instant,
    /// The time since 1970.
    pub date: Duration,
    pub steps: Vec<Step>,
}

impl Context<'_> {
    pub fn emit(&mut self, effect: impl Into<Effect>) {
        self.steps.push(Step::Do(effect.into()));
    }

    pub fn emit_all(&mut self, effects: impl IntoIterator<Item = Effect>) {
        self.steps.extend(effects.into_iter().map(Step::Do));
    }

    pub fn ask(&mut self, effect: Effect, then: impl FnOnce(&mut Context, Outcome) + 'static) {
        self.ask_all(vec![effect], |cx, mut outcomes| then(cx, outcomes.pop().unwrap_or(Outcome::Failed(None))));
    }

    pub fn ask_all(&mut self, effects: Vec<Effect>, then: impl FnOnce(&mut Context, Vec<Outcome>) + 'static) {
        self.steps.push(Step::Ask(effects, Box::new(then)));
    }

    /// Goes on once all steps so far have been carried out.
    pub fn then(&mut self, then: impl FnOnce(&mut Context) + 'static) {
        self.ask_all(Vec::new(), |cx, _| then(cx));
    }

    pub fn later(&mut self, then: impl FnOnce(&mut Context) + 'static) {
        self.steps.push(Step::Later(Box::new(|cx, _| then(cx))));
    }

    pub fn after(&mut self, delay: Duration, then: impl FnOnce(&mut Context) + 'static) {
        self.steps.push(Step::After(delay, Box::new(|cx, _| then(cx))));
    }

    pub fn in_room(&mut self, address: &str, work: impl FnOnce(&mut Context) + 'static) {
        match address == self.room.address() {
            true => work(self),
            false => self.steps.push(Step::In(address.to_owned(), Box::new(|cx, _| work(cx)))),
        }
    }

    /// Does some work in another room, and goes on here with its result.
    pub fn visit<T: 'static>(
        &mut self,
        address: &str,
        work: impl FnOnce(&mut Context) -> T + 'static,
        then: impl FnOnce(&mut Context, T) + 'static,
    ) {
        let result = Rc::new(Cell::new(None));
        let slot = result.clone();
        self.in_room(address, move |cx| slot.set(Some(work(cx))));
        self.then(move |cx| then(cx, result.take().expect("an error there would have ended these steps")));
    }

    /// Answers the request with an error.
    pub fn refuse(&mut self, refusal: impl Into<Refusal>) {
        self.emit(Effect::Reply(Err(refusal.into())));
    }

    /// Sends a notice that no client should hide to each device of an account.
    pub fn notify_account(&mut self, account: &str, text: &Text) {
        let occupants = self.room.occupants_of(account);
        let sessions = occupants.iter().flat_map(|occupant| self.room.sessions(&occupant.nick)).collect();
        self.emit(self.rules.notifier.notify(self.room, sessions, text, true));
    }

    pub fn in_room_language(&self, text: &Text) -> String {
        self.rules.notifier.in_room_language(self.room, text)
    }

    /// Tells the rules.
    pub fn report(&mut self, event: &Event) {
        let effects = self.rules.handle(event, self.room, self.now, self.date);
        self.emit_all(effects);
    }

    pub fn with_queue<R>(&mut self, work: impl FnOnce(&mut Queue, &mut EventContext) -> R) -> R {
        let (room, now, date, mut effects) = (self.room, self.now, self.date, Vec::new());
        let Rules { queue, notifier, regulars, linked, .. } = self.rules;
        let standing = &|occupant: &Occupant, _: &Regulars| Standing::in_room(room, occupant);
        let result = work(
            queue,
            &mut EventContext { room, notifier, regulars, linked, standing, now, date, effects: &mut effects },
        );
        self.emit_all(effects);
        result
    }
}
