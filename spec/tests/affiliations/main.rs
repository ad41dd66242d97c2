//! `muc_affiliations_versioning`, on the wire.

mod clients;
mod crashes;
mod device;
mod joins;
mod lifecycle;
mod pages;
mod rights;
mod steps;
mod storage;

use device::{Device, Habit, List, Update, list};
use muc_guard_spec::*;

const MODULE: &str = "muc_affiliations_versioning";
const V0: &str = "urn:xmpp:muc:affiliations:0";
const V1: &str = "urn:xmpp:muc:affiliations:1";
const MUC_USER: &str = "http://jabber.org/protocol/muc#user";

/// A members-only, non-anonymous room with the members alice and bob. Its owner never asks for versions.
fn private_room(prosody: Prosody) -> (Server, Client) {
    let server = prosody.with(MODULE).start();
    let mut owner = server.open_room();
    owner.configure(&[("muc#roomconfig_membersonly", "1"), ("muc#roomconfig_whois", "anyone")]);
    owner.set_affiliation("alice@localhost", "member");
    owner.set_affiliation("bob@localhost", "member");
    (server, owner)
}

/// The list as Prosody has it.
fn actual_list(server: &Server) -> List {
    let lines = server.lua(
        "local lines = {}
        for jid, affiliation in room():each_affiliation() do lines[#lines+1] = jid..'='..affiliation end
        return table.concat(lines, ' ')",
    );
    list(&lines)
}

/// The list as a member may see it.
fn members_list(server: &Server) -> List {
    let mut list = actual_list(server);
    list.retain(|_, affiliation| affiliation != "outcast");
    list
}

/// Puts accounts on the list directly. `address` is a Lua expression in `n`.
fn add_members(server: &Server, count: usize, address: &str) {
    server.lua(&format!("local list = room()._affiliations; for n = 1, {count} do list[{address}] = 'member' end"));
}

fn status(server: &Server, field: &str) -> String {
    server.lua(&format!("return mod({MODULE:?}).get_versioning_status(room()).{field}"))
}

fn xml(stanzas: &[Element]) -> String {
    stanzas.iter().map(String::from).collect()
}

#[track_caller]
fn assert_no_markup(stanzas: &[Element]) {
    assert!(!xml(stanzas).contains("urn:xmpp:muc:affiliations"), "{}", xml(stanzas));
}

#[track_caller]
fn only(mut updates: Vec<Update>) -> Update {
    assert_eq!(updates.len(), 1, "{updates:#?}");
    updates.remove(0)
}
