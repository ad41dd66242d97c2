//! Clients that keep a list, each with the habits of a real one.

use std::collections::BTreeMap;

use muc_guard_spec::*;
use xmpp_parsers::message::Message;
use xmpp_parsers::muc::mav::AffiliationsVersioning;
use xmpp_parsers::muc::user::{Affiliation, MucUser};
use xmpp_parsers::presence::Presence;

use crate::{MUC_USER, V0, V1, xml};

/// Affiliations by address.
pub type List = BTreeMap<String, String>;

/// From `alice=member example.com=outcast`. A name without a dot or an `@` is at localhost.
pub fn list(entries: &str) -> List {
    let entry = |entry: &str| {
        let (address, affiliation) = entry.split_once('=').unwrap();
        let domain = if address.contains(['.', '@']) { "" } else { "@localhost" };
        (format!("{address}{domain}"), affiliation.to_owned())
    };
    entries.split_whitespace().map(entry).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Habit {
    /// Reads items with a `jid` in messages and available presence, with or without a version.
    /// Empties its list on an `until` alone, and on a `since` that it does not expect.
    Dino,
    /// Replaces its list with the items of any stanza that has a `<mav/>`.
    Movim,
    /// Speaks the form with attributes, and reads only what has a version.
    Legacy,
}

/// A stanza with a version.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Update {
    /// `message`, `presence` or `unavailable`.
    pub carrier: &'static str,
    pub since: Option<String>,
    pub until: String,
    pub items: List,
}

pub struct Device {
    pub client: Client,
    pub list: List,
    pub version: Option<String>,
    /// All that the last [`read`](Self::read) took in.
    pub stanzas: Vec<Element>,
    habit: Habit,
    nick: String,
}

impl Device {
    /// Its nickname is its account's name.
    pub fn new(server: &Server, account: &str, habit: Habit) -> Self {
        let nick = account.split(['@', '/']).next().unwrap().to_owned();
        Self { client: server.connect(account), list: List::new(), version: None, stanzas: Vec::new(), habit, nick }
    }

    pub fn joined(server: &Server, account: &str, habit: Habit) -> Self {
        let mut device = Self::new(server, account, habit);
        device.join();
        device
    }

    pub fn reconnect(&mut self, server: &Server) {
        self.client = server.connect(&self.client.jid);
    }

    /// Asks for the changes since its version, and returns the messages with a version.
    pub fn join(&mut self) -> Vec<Update> {
        let nick = self.nick.clone();
        self.join_as(&nick)
    }

    pub fn join_as(&mut self, nick: &str) -> Vec<Update> {
        let since = self.version.as_ref().map(|since| format!("since='{since}'"));
        let mut request = match self.habit {
            Habit::Legacy => format!(" xmlns:mav='{V0}' mav:{}/>", since.as_deref().unwrap_or("since=''")),
            _ => format!("><mav xmlns='{V1}' {}/></x>", since.unwrap_or_default()),
        };
        if self.habit == Habit::Movim {
            request += "<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='https://movim.eu/' ver='x'/>";
        }
        self.client.present(nick, &format!("<x xmlns='http://jabber.org/protocol/muc'{request}"));
        self.read().into_iter().filter(|update| update.carrier == "message").collect()
    }

    pub fn leave(&mut self) {
        self.read();
        self.client.leave(&self.nick);
    }

    /// Takes in all that has arrived, and returns what had a version.
    pub fn read(&mut self) -> Vec<Update> {
        self.stanzas = self.client.drain();
        let other_form = if self.habit == Habit::Legacy { V1 } else { V0 };
        assert!(!xml(&self.stanzas).contains(other_form), "{}", xml(&self.stanzas));
        self.stanzas.clone().iter().filter_map(|stanza| self.take_in(stanza)).collect()
    }

    pub fn was_forbidden(&self) -> bool {
        let error = format!(
            "<message from='{ROOM}' type='error' id='*'><error by='{ROOM}' type='auth'>\
            <forbidden xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error></message>"
        );
        self.stanzas.iter().any(|stanza| matches(stanza, &error))
    }

    pub fn take_in(&mut self, stanza: &Element) -> Option<Update> {
        let x = stanza.get_child("x", MUC_USER)?;
        let carrier = match (stanza.name(), stanza.attr("type")) {
            ("message", None) => "message",
            ("presence", None) => "presence",
            ("presence", Some("unavailable")) => "unavailable",
            _ => return None,
        };
        let entry = |item: &Element| {
            Some((item.attr("jid")?.split('/').next()?.to_owned(), item.attr("affiliation")?.to_owned()))
        };
        let items: List = x.children().filter_map(entry).collect();
        let (since, until) = match x.get_child("mav", V1) {
            Some(mav) => {
                check_with_xmpp_parsers(stanza, x, mav);
                (mav.attr("since"), mav.attr("until"))
            }
            None => (x.attr_ns(V0, "since"), x.attr_ns(V0, "until")),
        };
        let since = since.map(str::to_owned);
        let update = until.map(|until| Update { carrier, since, until: until.to_owned(), items: items.clone() });

        let is_read = match self.habit {
            Habit::Dino => carrier != "unavailable" && !items.is_empty(),
            Habit::Movim => true,
            Habit::Legacy => update.is_some() && carrier != "unavailable",
        };
        if is_read {
            if let Some(Update { since, until, .. }) = &update {
                if self.habit == Habit::Movim || since.is_none() || *since != self.version {
                    self.list.clear();
                }
                self.version = Some(until.clone());
            }
            self.list.extend(items);
            self.list.retain(|_, affiliation| affiliation != "none");
        }
        update
    }
}

fn check_with_xmpp_parsers(stanza: &Element, x: &Element, mav: &Element) {
    let mav = AffiliationsVersioning::try_from(mav.clone()).unwrap();
    if stanza.name() == "presence" {
        Presence::try_from(stanza.clone()).unwrap();
        // Its `<actor/>` may have a `jid` or a `nick`, and Prosody gives both.
        if !descendants(x).iter().any(|element| element.name() == "actor") {
            assert_eq!(MucUser::try_from(x.clone()).unwrap().affiliations, Some(mav));
        }
    } else {
        // Its `<item/>` needs a role and a full address, which the lists of XEP-0463 do not have.
        Message::try_from(stanza.clone()).unwrap();
        for item in x.children().filter(|child| child.name() == "item") {
            item.attr("affiliation").unwrap().parse::<Affiliation>().unwrap();
        }
    }
}
