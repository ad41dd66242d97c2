//! The viewers of a live stream, on one server.

use std::any::Any;
use std::time::{Duration, Instant};

use muc_guard_spec::ROOM;

use crate::link::Transport;
use crate::meter::cpu_at_rest;
use crate::viewer::{Door, Viewer};

const CAPS: &str = "<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='https://example.com' \
    ver='QgayPKawpkPSDYmwT/WM94uAlu0='/>";
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Crowd {
    pub pid: u32,
    viewers: Vec<Viewer>,
    joined: usize,
    /// How many presences the viewers have received of one another and themselves.
    pub presences: usize,
    _server: Box<dyn Any>,
}

impl Crowd {
    pub fn log_in(door: &Door, pid: u32, server: impl Any, transport: Transport, size: usize) -> Self {
        let viewers: Vec<_> = (1..=size).map(|n| Viewer::log_in(door, transport, &format!("viewer{n}"))).collect();
        viewers.iter().for_each(|viewer| viewer.link.stop_waiting());
        Self { pid, viewers, joined: 0, presences: 0, _server: Box::new(server) }
    }

    /// The next viewer joins. Returns the server's microseconds.
    pub fn join(&mut self) -> f64 {
        let joiner = self.joined;
        self.joined += 1;
        let join = format!(
            "<presence xmlns='jabber:client' to='{ROOM}/Viewer {joiner}' id='join'>\
            <x xmlns='http://jabber.org/protocol/muc'/>{CAPS}</presence>"
        );
        self.measure(joiner, &join, "<subject", 1)
    }

    /// The second viewer, who is a guest, says 100 bytes. Returns the server's microseconds.
    pub fn say(&mut self) -> f64 {
        let (id, text) = (format!("{:032x}", fastrand::u128(..)), "0123456789".repeat(10));
        let message = format!(
            "<message xmlns='jabber:client' to='{ROOM}' type='groupchat' id='{id}'><body>{text}</body>\
            <active xmlns='http://jabber.org/protocol/chatstates'/><origin-id xmlns='urn:xmpp:sid:0' id='{id}'/></message>"
        );
        self.measure(1, &message, &id, self.joined)
    }

    /// Until `expected` stanzas with `sign` have arrived, and the server has dealt with each acknowledgement.
    fn measure(&mut self, sender: usize, xml: &str, sign: &str, expected: usize) -> f64 {
        let (before, start, mut arrived) = (cpu_at_rest(self.pid), Instant::now(), 0);
        self.viewers[sender].link.send(xml);
        loop {
            let (after, mut is_quiet) = (cpu_at_rest(self.pid), true);
            // Those who have not joined yet too, as Prosody drops a client that leaves its requests unanswered.
            for viewer in &mut self.viewers {
                while viewer.read() {
                    is_quiet = false;
                }
                for stanza in viewer.inbox.drain(..) {
                    assert!(!stanza.contains("<error"), "{stanza}");
                    arrived += usize::from(stanza.contains(sign));
                    self.presences += usize::from(stanza.starts_with("<presence") && stanza.contains("/Viewer "));
                }
            }
            if is_quiet && arrived == expected {
                return after - before;
            }
            assert!(start.elapsed() < PATIENCE, "{arrived} of {expected} arrived");
        }
    }
}
