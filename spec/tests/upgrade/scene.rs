//! A server on a copy of a release's data, and the steps that these specs share.

use std::fs;
use std::path::Path;
use std::time::UNIX_EPOCH;

pub use muc_guard_spec::*;

pub const GUARD: &str = "urn:x-muc-guard:0";
pub const MUC_USER: &str = "http://jabber.org/protocol/muc#user";
pub const MAV: &str = "urn:xmpp:muc:affiliations:1";

pub struct Release {
    /// In `spec/samples`.
    pub folder: &'static str,
    /// The date, in seconds since 1970, that is moved to the present. Otherwise the data would have expired.
    pub now: i64,
}

impl Release {
    pub fn upgrade(&self, prosody: Prosody, storage: Storage) -> Server {
        let mut server = prosody.with("muc_guard").storage(storage).start();
        server.kill();
        let data = server.dir().join("data");
        fs::remove_dir_all(&data).unwrap();
        let sample = project_path("spec/samples").join(self.folder).join(format!("{storage:?}").to_lowercase());
        copy(&sample, &data, UNIX_EPOCH.elapsed().unwrap().as_secs() as i64 - self.now);
        server.boot();
        server
    }
}

fn copy(from: &Path, to: &Path, seconds: i64) {
    if from.is_file() {
        return fs::write(to, later_by(seconds, fs::read(from).unwrap())).unwrap();
    }
    fs::create_dir(to).unwrap();
    for name in fs::read_dir(from).unwrap().map(|entry| entry.unwrap().file_name()) {
        copy(&from.join(&name), &to.join(&name), seconds);
    }
}

/// Moves each date in JSON. It keeps its length, as a database needs.
fn later_by(seconds: i64, mut bytes: Vec<u8>) -> Vec<u8> {
    for value in bytes.split_mut(|&byte| byte == b':') {
        // A date in milliseconds starts with the same digits.
        if [10, 13].contains(&value.iter().take_while(|byte| byte.is_ascii_digit()).count()) {
            let date: i64 = str::from_utf8(&value[..10]).unwrap().parse().unwrap();
            value[..10].copy_from_slice((date + seconds).to_string().as_bytes());
        }
    }
    bytes
}

#[track_caller]
pub fn assert_any(stanzas: &[Element], pattern: &str) {
    let shown: Vec<_> = stanzas.iter().map(String::from).collect();
    assert!(stanzas.iter().any(|stanza| matches(stanza, pattern)), "expected {pattern} in {shown:#?}");
}

/// The ID, nickname and text of each message that waits.
pub fn queue(moderator: &mut Client) -> Vec<String> {
    let page = moderator.ask_room("get", &format!("<queue xmlns='{GUARD}'/>"));
    let line = |held: &Element| {
        let body = descendants(held).into_iter().find(|element| element.name() == "body").unwrap();
        format!("{} {}: {}", held.attr("id").unwrap(), held.attr("nick").unwrap(), body.text())
    };
    descendants(&page).into_iter().filter(|element| element.is("held", GUARD)).map(line).collect()
}

/// The warnings and errors in the log.
pub fn complaints(server: &Server) -> Vec<String> {
    server
        .log()
        .lines()
        .filter(|line| line.contains("\twarn\t") || line.contains("\terror\t"))
        .map(Into::into)
        .collect()
}
