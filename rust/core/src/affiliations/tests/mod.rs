mod answers;
mod model;
mod pages;
mod steps;
mod storage;

use std::collections::BTreeMap;

use super::*;
use Affiliation::{Admin, Member, Outcast, Owner};

type List = BTreeMap<String, Affiliation>;

#[derive(Clone, Debug, Default)]
struct FakeRoom {
    list: List,
    is_private: bool,
    /// An account that owns the room without being on its list.
    server_admin: Option<String>,
}

impl FakeRoom {
    fn observer(&self, device: &str) -> Observer {
        let account = room::bare(device);
        let affiliation = if self.server_admin.as_deref() == Some(account) { Owner } else { self.listed(account) };
        Observer { device: device.to_owned(), affiliation }
    }
}

impl Room for FakeRoom {
    fn is_members_only(&self) -> bool {
        self.is_private
    }

    fn is_non_anonymous(&self) -> bool {
        true
    }

    fn listed(&self, address: &str) -> Affiliation {
        self.list.get(address).copied().unwrap_or(Affiliation::None)
    }

    fn for_each(&self, mut visit: impl FnMut(&str, Affiliation)) {
        self.list.iter().for_each(|(address, affiliation)| visit(address, *affiliation));
    }
}

fn apply(list: &mut List, address: &str, affiliation: Affiliation) {
    match affiliation {
        Affiliation::None => list.remove(address),
        _ => list.insert(address.to_owned(), affiliation),
    };
}

const MOVIM: &[u8] = b"https://movim.eu/";

/// A private room with an account of each affiliation, named after it.
struct Fixture {
    room: FakeRoom,
    ledger: Ledger,
    settings: Settings,
}

impl Fixture {
    fn new() -> Self {
        Self::with_members(0)
    }

    fn with_members(count: usize) -> Self {
        let named = [Owner, Admin, Member, Outcast].map(|affiliation| (affiliation.name().to_owned(), affiliation));
        let numbered = (0..count).map(|n| (format!("user{n}@example.com"), Member));
        let room = FakeRoom { list: numbered.chain(named).collect(), is_private: true, server_admin: None };
        Self { ledger: Ledger::new(Mint::new([0; 16]), &room), room, settings: Settings::default() }
    }

    fn version(&self) -> String {
        self.ledger.history().version().to_string()
    }

    fn set(&mut self, address: &str, affiliation: Affiliation) {
        self.ledger.record(&self.room, address, affiliation, &self.settings);
        apply(&mut self.room.list, address, affiliation);
    }

    fn join(&mut self, device: &str, since: &str) -> Answer {
        self.join_as(device, since, Form::Element, None)
    }

    fn join_as(&mut self, device: &str, since: &str, form: Form, caps_node: Option<&[u8]>) -> Answer {
        let request = Request::parse(form, Some(since.as_bytes()), caps_node, &self.settings);
        self.ledger.join(&self.room, &self.room.observer(device), request, &self.settings)
    }

    fn catch_up(&mut self) -> Round {
        let present: Vec<_> = self.ledger.devices().map(|device| self.room.observer(device)).collect();
        self.ledger.catch_up(&self.room, &present, &self.settings)
    }
}

/// As `address=affiliation`, in the order sent.
fn items(messages: &[Message]) -> Vec<String> {
    let items = messages.iter().flat_map(|message| &message.items);
    items.map(|item| format!("{}={}", item.address, item.affiliation.name())).collect()
}

fn markup(message: &Message) -> &Markup {
    message.markup.as_ref().expect("the message has markup")
}
