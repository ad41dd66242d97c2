//! The viewers of a live stream, on one server.

use std::any::Any;
use std::time::{Duration, Instant};

use muc_guard_spec::ROOM;

use crate::link::Transport;
use crate::meter::cpu_at_rest;
use crate::viewer::{Door, Viewer};

const CAPS: &str = "<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='https://example.com' \
    ver='QgayPKawpkPSDYmwT/WM94uAlu0='/>";
pub const PATIENCE: Duration = Duration::from_secs(120);

pub struct Crowd {
    pub pid: u32,
    pub viewers: Vec<Viewer>,
    joined: usize,
    /// How many presences the viewers have received of one another and themselves.
    pub presences: usize,
    _server: Box<dyn Any>,
}

impl Crowd {
    pub fn log_in(door: &Door, pid: u32, server: impl Any, transport: Transport, size: usize) -> Self {
        let mut viewers: Vec<_> = (1..=size).map(|n| Viewer::log_in(door, transport, &format!("viewer{n}"))).collect();
        viewers.iter_mut().for_each(|viewer| viewer.link.stop_waiting());
        Self { pid, viewers, joined: 0, presences: 0, _server: Box::new(server) }
    }

    /// The next viewer asks to join.
    pub fn ask_to_join(&mut self) {
        self.viewers[self.joined].link.send(&join(&format!("Viewer {}", self.joined)));
        self.joined += 1;
    }

    pub fn leave(&mut self, viewer: usize) {
        let leave = format!("<presence xmlns='jabber:client' to='{ROOM}/Viewer {viewer}' type='unavailable'/>");
        self.viewers[viewer].link.send(&leave);
    }

    /// The next viewer joins. Returns the server's microseconds.
    pub fn join(&mut self) -> f64 {
        self.measure(Self::ask_to_join, "<subject", 1)
    }

    pub fn join_together(&mut self, count: usize) {
        self.measure(|crowd| (0..count).for_each(|_| crowd.ask_to_join()), "<subject", count);
    }

    /// The second viewer, who is a guest, says 100 bytes. Returns the server's microseconds.
    pub fn say(&mut self) -> f64 {
        let id = format!("{:032x}", fastrand::u128(..));
        self.measure(|crowd| crowd.viewers[1].link.send(&message(&id, &"0123456789".repeat(10))), &id, self.joined)
    }

    /// Each of these says a word.
    pub fn greet(&mut self, speakers: &[usize]) {
        let id = format!("{:032x}", fastrand::u128(..));
        let say =
            |crowd: &mut Self| speakers.iter().for_each(|&it| crowd.viewers[it].link.send(&message(&id, "Hello")));
        self.measure(say, &id, self.joined * speakers.len());
    }

    /// Waits until nothing more is on its way.
    pub fn settle(&mut self) {
        self.measure(|_| {}, "\0", 0);
    }

    /// Takes what has come. Those who have not joined yet read too, as Prosody drops a client that leaves its requests
    /// unanswered. Returns whether anything had.
    pub fn read(&mut self, mut visit: impl FnMut(usize, &str)) -> bool {
        let mut has_any = false;
        for (number, viewer) in self.viewers.iter_mut().enumerate() {
            while viewer.read() {
                has_any = true;
            }
            for stanza in viewer.inbox.drain(..) {
                self.presences += usize::from(stanza.starts_with("<presence") && stanza.contains("/Viewer "));
                visit(number, &stanza);
            }
        }
        has_any
    }

    /// Until `expected` stanzas with `sign` have arrived, and the server has dealt with each acknowledgement.
    fn measure(&mut self, act: impl FnOnce(&mut Self), sign: &str, expected: usize) -> f64 {
        let (before, start, mut arrived) = (cpu_at_rest(self.pid), Instant::now(), 0);
        act(self);
        loop {
            let after = cpu_at_rest(self.pid);
            let has_any = self.read(|_, stanza| {
                assert!(!stanza.contains("<error"), "{stanza}");
                arrived += usize::from(stanza.contains(sign));
            });
            if !has_any && arrived == expected {
                return after - before;
            }
            assert!(start.elapsed() < PATIENCE, "{arrived} of {expected} arrived");
        }
    }
}

pub fn join(nick: &str) -> String {
    format!(
        "<presence xmlns='jabber:client' to='{ROOM}/{nick}' id='join'><x xmlns='http://jabber.org/protocol/muc'/>{CAPS}</presence>"
    )
}

/// `text` is XML.
pub fn message(id: &str, text: &str) -> String {
    format!(
        "<message xmlns='jabber:client' to='{ROOM}' type='groupchat' id='{id}'><body>{text}</body>\
        <active xmlns='http://jabber.org/protocol/chatstates'/><origin-id xmlns='urn:xmpp:sid:0' id='{id}'/></message>"
    )
}
