//! A room in which Ann has left every kind of trace, and ways to look into storage.

pub use muc_guard_spec::*;

use std::fs;
use std::path::Path;

pub const ANN: &str = "ann@localhost";
pub const HALL: &str = "hall@muc.localhost";
pub const PEOPLE: &str = "require 'core.storagemanager'.open('muc.localhost', 'muc_guard_people')";

/// All of muc-guard. A spec talks faster than people do.
pub fn guarded(prosody: Prosody) -> Prosody {
    (prosody.with("muc_guard").with_shell())
        .option("muc_event_rate", 100)
        .option("muc_room_event_ceiling", 1000)
        .option("muc_shield_regular_after", 0)
        .option("muc_reports_default", "'on'")
        .option("muc_spam_filter_default", "'on'")
        .option("muc_newcomer_links_default", "'hold'")
        .option("muc_protect_nicknames_default", "'on'")
        .option("muc_terms_global", "'Be kind'")
}

/// Joins with a client that gets the terms only once.
pub fn enter_with_receipt(server: &Server, room: &str, account: &str, nick: &str) -> Client {
    let mut client = server.connect(account);
    client.room = room.to_owned();
    let caps = "<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='https://gajim.org' ver='v'/>";
    client.present(nick, &format!("<x xmlns='http://jabber.org/protocol/muc'/>{caps}"));
    client.skip_to("<message><body>Be kind</body></message>");
    client
}

/// Joins as "Device", which follows the member list.
pub fn ask_for_versions(server: &Server, room: &str, account: &str) -> Client {
    let mut device = server.connect(account);
    device.room = room.to_owned();
    device
        .present("Device", "<x xmlns='http://jabber.org/protocol/muc'><mav xmlns='urn:xmpp:muc:affiliations:1'/></x>");
    device.drain();
    device
}

/// Ann has a message held, is trusted, speaks, links, reports Bob, and moderates. Returns the owner and her.
pub fn leave_traces(server: &Server, room: &str) -> (Client, Client) {
    let mut owner = server.open_room_at(room);
    let mut ann = server.enter_at(room, "ann", "Ann");
    let mut bob = server.enter_at(room, "bob", "Bob");
    bob.says("Good morning");
    ann.is_told("See https://held.example", "waits");
    owner.is_told("!mod trust Ann", "Trusted");
    ann.says("See https://pots.example");
    ann.is_told("!report Bob", "Thank you");
    owner.set_role("Ann", "moderator");
    ann.is_told("!mod slow off", "low mode");
    owner.is_told("!mod trust Bob", "Trusted");
    bob.leave("Bob");
    (owner, ann)
}

pub trait Talk {
    /// The room publishes it.
    fn says(&mut self, text: &str);
    /// Returns the next notice with these words. Others may come first, as forgetting goes on in the background.
    fn is_told(&mut self, line: &str, words: &str) -> String;
}

impl Talk for Client {
    #[track_caller]
    fn says(&mut self, text: &str) {
        self.drain();
        self.speaks(text);
    }

    #[track_caller]
    fn is_told(&mut self, line: &str, words: &str) -> String {
        self.drain();
        self.say(line);
        let notice =
            self.skip_to(&format!("<message from='{}/Moderation'><body>*{words}*</body></message>", self.room));
        notice.get_child("body", "jabber:client").unwrap().text()
    }
}

pub trait Operator {
    /// The keys of the memory of people, in order.
    fn records(&self) -> Vec<String>;
    fn record(&self, key: &str) -> String;
    fn put_record(&self, key: &str, json: &str);
    /// The files under `data/` that have this text.
    fn files_with(&self, text: &str) -> Vec<String>;
    /// As in-band registration and the shell do it.
    fn delete(&self, name: &str);
    fn forget(&self, address: &str) -> Result<String, String>;
    /// Waits for a whole pass.
    fn clean_up(&self);
    fn save_notes(&self);
    fn loaded_rooms(&self) -> String;
}

impl Operator for Server {
    fn records(&self) -> Vec<String> {
        let keys = self.lua(&format!("return require 'util.array'.collect({PEOPLE}:users()):sort():concat(' ')"));
        keys.split_whitespace().map(str::to_owned).collect()
    }

    fn record(&self, key: &str) -> String {
        self.lua(&format!("return ({PEOPLE}:get({key:?}) or {{}}).json"))
    }

    fn put_record(&self, key: &str, json: &str) {
        self.lua(&format!("assert({PEOPLE}:set({key:?}, {{ json = [==[{json}]==] }}))"));
    }

    fn files_with(&self, text: &str) -> Vec<String> {
        fn search(path: &Path, text: &str) -> Vec<String> {
            match fs::read_dir(path) {
                Ok(entries) => entries.flatten().flat_map(|entry| search(&entry.path(), text)).collect(),
                Err(_) => {
                    let has_text = String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).contains(text);
                    Vec::from_iter(has_text.then(|| path.file_name().unwrap().to_string_lossy().into()))
                }
            }
        }
        search(&self.dir().join("data"), text)
    }

    fn delete(&self, name: &str) {
        self.lua(&format!("require 'core.usermanager'.delete_user({name:?}, 'localhost')"));
    }

    fn forget(&self, address: &str) -> Result<String, String> {
        self.shell(&[&format!("guard:forget({address:?})")])
    }

    fn clean_up(&self) {
        _ = self.forget("nobody@localhost");
    }

    fn save_notes(&self) {
        self.lua("mod('muc_guard_runtime').save_notes()");
    }

    fn loaded_rooms(&self) -> String {
        self.lua("return require 'util.array'.collect(mod('muc').live_rooms()):pluck('jid'):sort():concat(' ')")
    }
}

/// A record with a note for each account, which expires at that time.
pub fn notes(note: &str, accounts: &[(&str, u64)]) -> String {
    let entry = |(account, until): &(&str, u64)| format!(r#"{{"account":"{account}","until":{until},"note":{note}}}"#);
    format!(r#"{{"format":1,"notes":[{}]}}"#, Vec::from_iter(accounts.iter().map(entry)).join(","))
}

pub const IN_2100: u64 = 4_102_444_800;

#[track_caller]
pub fn assert_has(text: &str, words: &str) {
    assert!(text.contains(words), "expected {words:?} in {text:?}");
}
