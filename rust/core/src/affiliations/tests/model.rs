//! Whatever happens, a client in the room holds just what it may see.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;

const ACCOUNTS: [&str; 4] = ["a", "b", "c", "d"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Habit {
    Dino,
    Movim,
    /// Speaks the older form, and reads every stanza.
    Literal,
}

struct Client {
    device: String,
    habit: Habit,
    is_present: bool,
    version: Option<String>,
    list: List,
}

impl Client {
    fn read(&mut self, carrier: Carrier, markup: Option<&Markup>, items: &[Item]) {
        if self.habit == Habit::Dino && (carrier == Carrier::UnavailablePresence || items.is_empty()) {
            return;
        }
        if let Some(Markup { since, until, .. }) = markup {
            if self.habit == Habit::Movim || since.is_none() {
                self.list.clear();
            } else {
                let is_repeat = self.habit == Habit::Literal && self.version.as_ref() == Some(until);
                assert!(*since == self.version || is_repeat, "{} got a step that does not follow", self.device);
            }
            self.version = Some(until.clone());
        }
        items.iter().for_each(|item| apply(&mut self.list, &item.address, item.affiliation));
    }
}

#[derive(Clone, Debug)]
enum Event {
    Join(usize),
    Leave(usize),
    /// With the stanzas in which Prosody announces it.
    Set(&'static str, Affiliation, Vec<Carrier>),
    SetPrivate(bool),
    Restart,
    /// After the history of a change was stored, and before the room was.
    CrashDuring(&'static str, Affiliation),
    /// After changes whose history could not be stored, or while the module was off.
    CrashWithStaleHistory(Vec<(&'static str, Affiliation)>),
    LoseHistory,
    SetServerAdmin(Option<&'static str>),
}

fn event() -> impl Strategy<Value = Event> {
    let change = || (select(&ACCOUNTS[..]), select(&Affiliation::ALL[..]));
    let carrier = select(&[Carrier::Message, Carrier::Presence, Carrier::UnavailablePresence][..]);
    prop_oneof![
        30 => (0..12_usize).prop_map(Event::Join),
        8 => (0..12_usize).prop_map(Event::Leave),
        20 => (change(), prop::collection::vec(carrier, 0..3)).prop_map(|((who, to), by)| Event::Set(who, to, by)),
        4 => any::<bool>().prop_map(Event::SetPrivate),
        4 => Just(Event::Restart),
        1 => change().prop_map(|(who, to)| Event::CrashDuring(who, to)),
        1 => prop::collection::vec(change(), 1..3).prop_map(Event::CrashWithStaleHistory),
        1 => Just(Event::LoseHistory),
        1 => prop::option::of(select(&ACCOUNTS[..])).prop_map(Event::SetServerAdmin),
    ]
}

struct World {
    server: Fixture,
    clients: Vec<Client>,
    boots: u8,
    /// The list that each version has stood for.
    meanings: HashMap<String, List>,
}

impl World {
    fn new(history_size: usize) -> Self {
        let client = |account, habit| Client {
            device: format!("{account}/{habit:?}"),
            habit,
            is_present: false,
            version: None,
            list: List::new(),
        };
        let habits = [Habit::Dino, Habit::Movim, Habit::Literal];
        let clients = ACCOUNTS.iter().flat_map(|account| habits.map(|habit| client(account, habit))).collect();
        let mut server = Fixture::new();
        server.settings.history_size = history_size;
        Self { server, clients, boots: 0, meanings: HashMap::new() }
    }

    fn play(&mut self, event: Event) {
        match event {
            Event::Join(index) => self.join(index),
            Event::Leave(index) => self.clients[index].is_present = false,
            Event::Set(address, to, carriers) => self.set(address, to, &carriers),
            Event::SetPrivate(is_private) => self.server.room.is_private = is_private,
            Event::SetServerAdmin(account) => self.server.room.server_admin = account.map(str::to_owned),
            Event::Restart => self.boot(true),
            Event::LoseHistory => self.boot(false),
            Event::CrashDuring(address, to) => {
                let room = self.server.room.clone();
                self.set(address, to, &[]);
                self.catch_up();
                self.server.room = room;
                self.crash();
            }
            Event::CrashWithStaleHistory(changes) => {
                changes.into_iter().for_each(|(address, to)| apply(&mut self.server.room.list, address, to));
                self.crash();
            }
        }
        self.catch_up();
    }

    fn join(&mut self, index: usize) {
        let client = &mut self.clients[index];
        client.is_present = true;
        let form = if client.habit == Habit::Literal { Form::Attributes } else { Form::Element };
        let caps_node = (client.habit == Habit::Movim).then_some(MOVIM);
        let answer = self.server.join_as(&client.device, client.version.as_deref().unwrap_or(""), form, caps_node);
        for message in answer.messages {
            client.read(Carrier::Message, message.markup.as_ref(), &message.items);
        }
        if let Some(confirmation) = self.server.ledger.confirmation(&client.device) {
            assert_eq!((client.habit, Some(confirmation.until)), (Habit::Dino, client.version.clone()));
        }
    }

    fn set(&mut self, address: &str, affiliation: Affiliation, carriers: &[Carrier]) {
        // Presence shows an occupant's affiliation to all. Only a step can take that back.
        let is_step = self.server.room.listed(address) != affiliation;
        self.server.set(address, affiliation);
        let items = [Item { address: address.to_owned(), affiliation }];
        for &carrier in carriers.iter().filter(|&&carrier| is_step || carrier == Carrier::Message) {
            for client in self.clients.iter_mut().filter(|client| client.is_present) {
                let announcement = Announcement { carrier, address: Some(address), affiliation };
                let observer = self.server.room.observer(&client.device);
                match self.server.ledger.relay(&self.server.room, &observer, &announcement) {
                    Relay::Unchanged => client.read(carrier, None, &items),
                    Relay::Marked(markup) => client.read(carrier, Some(&markup), &items),
                    Relay::Withheld => {}
                }
            }
        }
    }

    fn crash(&mut self) {
        self.clients.iter_mut().for_each(|client| client.is_present = false);
        self.boot(true);
    }

    fn boot(&mut self, has_history: bool) {
        let Fixture { room, ledger, settings } = &mut self.server;
        let history = stored::parse_history(stored::write_history(ledger.history()).as_bytes()).unwrap();
        let listeners = stored::parse_listeners(stored::write_listeners(ledger.listeners()).as_bytes()).unwrap();
        self.boots += 1;
        let mint = Mint::new([self.boots; 16]);
        *ledger =
            if has_history { Ledger::resume(mint, history, Vec::new(), settings) } else { Ledger::new(mint, room) };
        ledger.reconcile(room);
        ledger.set_listeners(listeners);
    }

    fn catch_up(&mut self) {
        let Fixture { room, ledger, settings } = &mut self.server;
        let present = self.clients.iter().filter(|client| client.is_present);
        let present: Vec<_> = present.map(|client| room.observer(&client.device)).collect();
        for message in ledger.catch_up(room, &present, settings).messages {
            let client = self.clients.iter_mut().find(|client| client.device == message.to).unwrap();
            assert!(client.is_present && visible(room, &client.device).is_some());
            client.read(Carrier::Message, message.markup.as_ref(), &message.items);
        }
    }

    fn check(&mut self) {
        let room = &self.server.room;
        for client in self.clients.iter().filter(|client| client.is_present) {
            if let Some(visible) = visible(room, &client.device) {
                assert_eq!(client.list, visible, "{}", client.device);
            }
        }
        assert_eq!(self.meanings.entry(self.server.version()).or_insert_with(|| room.list.clone()), &room.list);
        assert!(self.server.ledger.history().depth() <= self.server.settings.history_size);
    }
}

/// The rules again, in the terms of Prosody's source.
fn visible(room: &FakeRoom, device: &str) -> Option<List> {
    let rank = |affiliation| Affiliation::ALL.iter().position(|other| *other == affiliation);
    let own = rank(room.observer(device).affiliation);
    let may_query = |wanted| own >= rank(Admin) && own >= rank(wanted) || room.is_private && own >= rank(Member);
    let mut list = room.list.clone();
    list.retain(|_, &mut listed| may_query(listed) && (listed != Outcast || own >= rank(Admin)));
    may_query(Member).then_some(list)
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(463), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_client_holds_what_it_may_see(history_size in 1..30_usize, events in prop::collection::vec(event(), 0..120)) {
        let mut world = World::new(history_size);
        for event in events {
            world.play(event);
            world.check();
        }
    }
}
