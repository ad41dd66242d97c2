//! The terms that a room shows to those who join.

mod message;
mod receipts;
mod setting;

use std::time::Duration;

use self::message::message;
use self::receipts::Receipt;
use self::setting::RoomTerms;
use crate::base::text::is_printable;
use crate::checkpoint::effect::Delivery;
use crate::checkpoint::people::{Memory, Stored};
use crate::checkpoint::room::{Device, Occupant, Room};
use crate::checkpoint::rule::Rule;
use crate::config::clients::{Clients, MESSENGERS};
use crate::config::nickname::ServiceNickname;
use crate::config::options::{Expected, Reader, Value};
use crate::config::setting::Setting;
use crate::messages::Text;
use crate::msg;
use crate::xmpp::address::domain;

pub const MODULE: &str = "muc_terms";
pub const MAX_BYTES: usize = 16 * 1024;

#[derive(Debug, PartialEq, Eq)]
pub struct TooLong(usize);

impl From<TooLong> for Text {
    fn from(TooLong(bytes): TooLong) -> Self {
        msg!("terms-too-long", bytes = bytes, limit = MAX_BYTES)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub global: Option<String>,
    pub nickname: ServiceNickname,
    /// Those that keep terms as messages, and so get each text once.
    pub once_clients: Clients,
}

impl Options {
    pub fn read(reader: &mut Reader) -> Self {
        Self {
            global: reader.read("muc_terms_global", "", parse_global),
            nickname: reader.read("muc_terms_service_nickname", "Service", ServiceNickname::parse),
            once_clients: Clients::read(reader, "muc_terms_once_clients", MESSENGERS),
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::read(&mut Reader::of(&[]))
    }
}

/// It judges no stanza.
#[derive(Default)]
pub struct Terms {
    pub options: Options,
    receipts: Memory<Receipt>,
}

/// Whose terms they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Component,
    Room,
}

impl Terms {
    /// Shows terms to an occupant's devices, or to only one. `None` if there are none.
    pub fn show(
        &mut self,
        room: &dyn Room,
        scope: Scope,
        reader: &Occupant,
        only: Option<&str>,
        date: Duration,
    ) -> Option<Delivery> {
        let address = room.address();
        let (owner, kind, text) = match scope {
            Scope::Component => (domain(address), "global", self.options.global.clone()?),
            Scope::Room => (address, "muc", RoomTerms::of(room)?),
        };
        let mut devices = room.devices(&reader.nick);
        devices.retain(|device| only.is_none_or(|only| only == device.session));
        let keeps_terms = |device: &Device| self.options.once_clients.includes(device.caps_node.as_deref());
        if devices.iter().any(keeps_terms) && !self.receipts.deliver(owner, &reader.account, &text, date) {
            devices.retain(|device| !keeps_terms(device));
        }
        let message = message(&format!("{address}/{}", self.options.nickname.name), kind, &text, date);
        Some(Delivery::new(devices.into_iter().map(|device| device.session), message))
    }
}

impl Rule for Terms {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        std::mem::replace(&mut self.options, Options::read(options)).global != self.options.global
    }

    fn features(&self, _: &dyn Room) -> Vec<&'static str> {
        vec!["urn:x-muc-guard:0#terms"]
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&RoomTerms]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.receipts]
    }
}

/// Terms as they are sent, or `None` for blank ones.
///
/// Line ends become LF. Space at the end of a line, and what XML cannot carry, is dropped.
pub fn tidy(text: &str) -> Option<String> {
    let is_fit = |&c: &char| matches!(c, '\t' | '\n' | '\r') || is_printable(c);
    let text: String = text.replace("\r\n", "\n").chars().filter(is_fit).collect();
    let lines: Vec<_> = text.split(['\n', '\r']).map(str::trim_end).collect();
    Some(lines.join("\n").trim_matches('\n').to_owned()).filter(|text| !text.is_empty())
}

/// The terms to store in place of `current`. Terms that were stored by other means may stay at any length.
pub fn revise(current: &str, proposed: &str) -> Result<Option<String>, TooLong> {
    match tidy(proposed) {
        Some(terms) if terms.len() > MAX_BYTES && Some(&terms) != tidy(current).as_ref() => Err(TooLong(terms.len())),
        terms => Ok(terms),
    }
}

fn parse_global(value: &Value) -> Result<Option<String>, Expected> {
    match value {
        Value::Text(text) => Ok(tidy(text).map(|text| unindent(&text))),
        _ => Err("text in quotes or in [[ ]]".into()),
    }
}

/// A long string in a configuration file is often indented with the lines around it.
fn unindent(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = text.lines().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    text.lines().map(|line| line.get(common..).unwrap_or_default()).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terms_are_tidied_for_the_wire() {
        assert_eq!(tidy("\u{FEFF}\r\nBe kind. \r\n\r\nNo\0 spam.\rThanks\n").unwrap(), "Be kind.\n\nNo spam.\nThanks");
        assert_eq!(tidy(" \r\n\t"), None);
    }

    #[test]
    fn a_long_string_loses_its_common_indentation() {
        let terms = parse_global(&"\t\tRules:\r\n\r\n\t\t  1. Be kind\r\n\t".into());
        assert_eq!(terms.unwrap().unwrap(), "Rules:\n\n  1. Be kind");
    }

    #[test]
    fn overlong_terms_may_stay_but_not_be_set() {
        let long = "x".repeat(MAX_BYTES + 1);
        assert_eq!(revise("", &long[1..]), Ok(Some(long[1..].to_owned())));
        assert_eq!(revise("", &long), Err(TooLong(MAX_BYTES + 1)));
        assert_eq!(revise(&long, &long), Ok(Some(long)));
    }
}
