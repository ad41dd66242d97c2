//! A room in memory, and what Lua would do in it. For tests, fuzzing and replays: the wire specs have the real Prosody.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::base::time::Instant;
use crate::checkpoint::effect::{Effect, Outcome};
use crate::checkpoint::event::{By, Event, Sanction};
use crate::checkpoint::reading::{Content, Reading};
use crate::checkpoint::room::{Device, Occupant, Room, RoomStatus};
use crate::checkpoint::verdict::Verdict;
use crate::config::options::{Reader, Value};
use crate::config::setting::RoomData;
use crate::guard::{Facts, Guard, divert};
use crate::review;
use crate::rules::queue::payload;
use crate::work::{Context, Step};
use crate::xmpp::address::{bare, domain};
use crate::xmpp::muc::{Affiliation, Role};
use crate::xmpp::xml::Xml;

pub const ROOM: &str = "room";
pub const OWNER: &str = "owner@home";

/// Each occupant has one device, with the resource `desk`.
#[derive(Default)]
pub struct FakeRoom {
    /// By default, [`ROOM`].
    pub address: Option<String>,
    pub occupants: Vec<Occupant>,
    pub affiliations: BTreeMap<String, Affiliation>,
    pub data: BTreeMap<&'static str, Value>,
    /// That of everyone's client.
    pub caps_node: Option<String>,
}

impl RoomData for FakeRoom {
    fn get(&self, key: &str) -> Option<Value> {
        self.data.get(key).cloned()
    }
}

impl Room for FakeRoom {
    fn address(&self) -> &str {
        self.address.as_deref().unwrap_or(ROOM)
    }

    fn status(&self) -> RoomStatus {
        RoomStatus::Open
    }

    fn data(&self) -> &dyn RoomData {
        self
    }

    fn occupants(&self) -> Vec<Occupant> {
        self.occupants.clone()
    }

    fn occupant(&self, nick: &str) -> Option<Occupant> {
        self.occupants.iter().find(|occupant| occupant.nick == nick).cloned()
    }

    fn occupant_at(&self, session: &str) -> Option<Occupant> {
        self.occupants_of(bare(session)).pop()
    }

    fn devices(&self, nick: &str) -> Vec<Device> {
        Vec::from_iter(
            self.occupant(nick)
                .map(|occupant| Device { session: session(&occupant.account), caps_node: self.caps_node.clone() }),
        )
    }

    fn affiliation(&self, account: &str) -> Affiliation {
        *self.affiliations.get(account).or(self.affiliations.get(domain(account))).unwrap_or(&Affiliation::None)
    }

    fn listed(&self, address: &str) -> Affiliation {
        *self.affiliations.get(address).unwrap_or(&Affiliation::None)
    }

    fn list(&self) -> Vec<(String, Affiliation)> {
        self.affiliations.clone().into_iter().collect()
    }

    fn default_role(&self, affiliation: Affiliation) -> Role {
        if affiliation >= Affiliation::Admin { Role::Moderator } else { Role::Participant }
    }

    fn was_given_voice(&self, _: &str) -> bool {
        false
    }

    fn registrant(&self, _: &str) -> Option<String> {
        None
    }

    fn secret(&self) -> String {
        "salt".into()
    }

    fn is_members_only(&self) -> bool {
        self.data.contains_key("members_only")
    }

    fn is_non_anonymous(&self) -> bool {
        false
    }

    fn has_occupant_ids(&self) -> bool {
        true
    }

    fn occupant_id(&self, account: &str) -> Option<String> {
        Some(format!("id of {account}"))
    }

    fn prepare(&self, address: &str) -> Option<String> {
        Some(address.to_lowercase())
    }
}

pub fn session(account: &str) -> String {
    format!("{account}/desk")
}

#[derive(Default)]
pub struct Simulation {
    pub guard: Guard,
    pub room: FakeRoom,
    /// Those that [`enter`](Self::enter) has left.
    other_rooms: Vec<FakeRoom>,
    pub elapsed: Duration,
    /// All that were carried out.
    pub effects: Vec<Effect>,
    /// Picks those that fail instead.
    pub fails: Option<fn(&Effect) -> bool>,
}

impl Simulation {
    /// With the tools and the queue, and the owner in the room.
    pub fn new() -> Self {
        let mut simulation = Self::default();
        for module in ["muc_guard_checkpoint", "muc_moderator_tools", "muc_msg_moderate"] {
            simulation.guard.configure(module, &mut Reader::of(&[]));
        }
        simulation.guard.rules.queue.is_read = true;
        simulation.room.affiliations.insert(OWNER.into(), Affiliation::Owner);
        simulation.join(OWNER, "Owner");
        simulation
    }

    /// Loads modules, or has them read other options.
    pub fn load(&mut self, modules: &[&str], options: &[(&'static str, Value)]) {
        for module in modules {
            self.guard.configure(module, &mut Reader::of(options));
        }
        self.handle(Event::Opened);
    }

    /// Goes on in the room at this address, which is made if there is none.
    pub fn enter(&mut self, address: &str) {
        if self.room.address() != address {
            let known = self.other_rooms.extract_if(.., |room| room.address() == address).next();
            let room = known.unwrap_or_else(|| FakeRoom { address: Some(address.into()), ..FakeRoom::default() });
            self.other_rooms.push(std::mem::replace(&mut self.room, room));
        }
    }

    /// Also for a change of nickname. Returns whether the nickname was free.
    pub fn join(&mut self, account: &str, nick: &str) -> bool {
        let is_free = self.room.occupant(nick).is_none();
        if is_free {
            self.leave(account);
            let role = self.room.default_role(self.room.affiliation(account));
            let occupant = Occupant { nick: nick.into(), account: account.into(), role };
            self.room.occupants.push(occupant.clone());
            self.handle(Event::Shown { occupant: occupant.clone(), is_by_moderator: false });
            self.handle(Event::Joined { occupant, session: session(account) });
        }
        is_free
    }

    pub fn leave(&mut self, account: &str) {
        for occupant in Vec::from_iter(self.room.occupants.extract_if(.., |occupant| occupant.account == account)) {
            self.handle(Event::Left { occupant: Occupant { role: Role::None, ..occupant }, is_renamed: false });
        }
    }

    pub fn wait(&mut self, duration: Duration) {
        self.elapsed += duration;
        while !self.guard.prune(self.now()) {}
        let date = self.date();
        while self.guard.rules.spam_filter.train(date) {}
        if !self.guard.rooms_due(self.now(), self.date()).is_empty() {
            self.handle(Event::Due);
        }
    }

    /// An occupant's room message, and whatever follows its verdict.
    pub fn say(&mut self, account: &str, text: &str) -> Verdict {
        self.send(account, message(text))
    }

    /// The same for any stanza. Its `to` may name an occupant, as in `room/Eve`.
    pub fn send(&mut self, account: &str, mut stanza: Xml) -> Verdict {
        let reading = Reading::of(&mut stanza);
        let nick = stanza.get("to").and_then(|to| Some(to.split_once('/')?.1));
        let holder = nick.and_then(|nick| self.room.occupant(nick));
        let (session, now) = (session(account), self.now());
        let facts = Facts {
            room: self.room.address().as_bytes(),
            data: &self.room,
            account: account.as_bytes(),
            affiliation: self.room.affiliation(account),
            role: self.room.occupant_at(&session).map_or(Role::None, |occupant| occupant.role),
            was_given_voice: false,
            nick: nick.map(str::as_bytes),
            holder: holder.as_ref().map(|holder| holder.account.as_bytes()),
            date: self.date(),
        };
        let verdict = self.guard.check(&reading, &facts, now);
        match verdict {
            Verdict::Divert(to) => self.turn(|cx| divert(cx, to, Vec::new(), &reading, &session, None)),
            Verdict::Hold(cause) => self.turn(|cx| review::hold(cx, cause, session, Some(stanza))),
            _ => {}
        }
        verdict
    }

    /// The owner types a command. Returns all that they are told, and keeps only its effects.
    pub fn command(&mut self, text: &str) -> String {
        self.effects.clear();
        self.say(OWNER, text);
        let told = self.effects.iter().filter_map(|effect| match effect {
            Effect::Send(delivery) if delivery.to.contains(&session(OWNER)) => payload::body(&delivery.stanza),
            Effect::Reply(Err(refusal)) => Some(refusal.text.english()),
            _ => None,
        });
        told.collect::<Vec<_>>().join("\n")
    }

    /// A moderator retracts a published message with their client's own button.
    pub fn retract(&mut self, text: &str) {
        let content = Some(Content::of(&mut message(text)).into());
        self.handle(Event::Retracted { id: text.into(), nick: None, occupant_id: None, content, by: None });
    }

    pub fn banned(&self) -> Vec<&str> {
        let banned = self.room.affiliations.iter().filter(|(_, affiliation)| **affiliation == Affiliation::Outcast);
        banned.map(|(address, _)| address.as_str()).collect()
    }

    pub fn handle(&mut self, event: Event) {
        let steps = self.guard.handle(event, &self.room, self.now(), self.date());
        self.run(steps);
    }

    pub fn turn(&mut self, work: impl FnOnce(&mut Context)) {
        let steps = self.guard.turn(&self.room, self.now(), self.date(), work);
        self.run(steps);
    }

    pub fn date(&self) -> Duration {
        Duration::from_secs(1_800_000_000) + self.elapsed
    }

    pub fn now(&self) -> Instant {
        Instant::START + self.elapsed
    }

    fn run(&mut self, steps: Vec<Step>) {
        let mut later = Vec::new();
        for step in steps {
            match step {
                Step::Do(effect) => _ = self.perform(effect),
                Step::Ask(effects, then) => {
                    let outcomes = effects.into_iter().map(|effect| self.perform(effect)).collect();
                    self.turn(|cx| then(cx, outcomes));
                }
                Step::In(address, then) => {
                    let home = self.room.address().to_owned();
                    self.enter(&address);
                    self.turn(|cx| then(cx, Vec::new()));
                    self.enter(&home);
                }
                Step::Later(then) | Step::After(_, then) => later.push(then),
            }
        }
        later.into_iter().for_each(|then| self.turn(|cx| then(cx, Vec::new())));
    }

    fn perform(&mut self, effect: Effect) -> Outcome {
        match &effect {
            _ if self.fails.is_some_and(|fails| fails(&effect)) => return Outcome::Failed(None),
            Effect::SetData(key, Some(value)) => _ = self.room.data.insert(key, value.clone()),
            Effect::SetData(key, None) => _ = self.room.data.remove(key),
            Effect::SetAffiliation { address, affiliation, by, reason } => {
                let previous =
                    self.room.affiliations.insert(address.clone(), *affiliation).unwrap_or(Affiliation::None);
                let by = Some(By { session: by.clone(), reason: reason.clone(), is_command: true });
                self.handle(Event::AffiliationSet {
                    address: address.clone(),
                    affiliation: *affiliation,
                    previous,
                    by,
                });
            }
            Effect::Configure(declaration, value) => {
                self.room.data.insert(declaration.key, value.as_str().into());
                self.handle(Event::Opened);
            }
            Effect::Fire { event, account, kind } => self.handle(match (*event, account.clone()) {
                ("muc-guard-acceptance", account) => Event::Accepted { account },
                ("muc-guard-trust", account) => Event::StandingChanged { account },
                (_, account) => {
                    Event::Sanctioned { account, sanction: kind.and_then(Sanction::named).expect("one of ours") }
                }
            }),
            Effect::CheckArchive => return Outcome::Archive { missing_modules: Vec::new(), is_kept: true },
            _ => {}
        }
        self.effects.push(effect);
        Outcome::Done
    }
}

pub fn message(text: &str) -> Xml {
    Xml::new("message").with("type", "groupchat").child(Xml::leaf("body", text))
}
