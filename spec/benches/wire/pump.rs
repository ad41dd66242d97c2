//! A client that pours stanzas and parses nothing, so that the server sets the pace.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::thread;

use muc_guard_spec::{Client, ROOM};

/// A room message with a body of 100 bytes.
pub fn message() -> String {
    format!("<message to='{ROOM}' type='groupchat' id='bench'><body>{}</body></message>", "0123456789".repeat(10))
}

pub fn join(nick: &str, request: &str) -> String {
    format!(
        "<presence to='{ROOM}/{nick}' id='bench'><x xmlns='http://jabber.org/protocol/muc'>{request}</x></presence>"
    )
}

pub struct Pump(TcpStream);

impl From<Client> for Pump {
    fn from(client: Client) -> Self {
        Self(client.into_socket())
    }
}

impl Pump {
    /// Sends XML, and returns all that came back by the time that the server had dealt with it.
    pub fn pour(&self, xml: &str) -> String {
        const END: &[u8] = b"end-of-pour";
        const TAIL: usize = 100;
        let ping = "<iq type='get' id='end-of-pour'><ping xmlns='urn:xmpp:ping'/></iq>";
        let answer = thread::scope(|scope| {
            scope.spawn(|| (&self.0).write_all([xml, ping].concat().as_bytes()).unwrap());
            // The ping's answer comes last. A busy client would slow the server on a shared core.
            self.read_until(|all| all[all.len().saturating_sub(TAIL)..].windows(END.len()).any(|window| window == END))
        });
        String::from_utf8_lossy(&answer).into_owned()
    }

    /// Reads until `sign` has come `count` times.
    pub fn wait_for(&self, sign: &str, count: usize) {
        self.read_until(|all| String::from_utf8_lossy(all).matches(sign).count() >= count);
    }

    fn read_until(&self, is_complete: impl Fn(&[u8]) -> bool) -> Vec<u8> {
        let (mut received, mut buffer) = (Vec::new(), vec![0; 1 << 16]);
        while !is_complete(&received) {
            let length = (&self.0).read(&mut buffer).unwrap();
            assert_ne!(length, 0, "the server closed the connection");
            received.extend(&buffer[..length]);
        }
        received
    }

    /// Empties the connection of someone who only listens.
    pub fn discard(&self) {
        self.0.set_nonblocking(true).unwrap();
        let _ = std::io::copy(&mut &self.0, &mut std::io::sink());
        self.0.set_nonblocking(false).unwrap();
    }
}

/// The first value of an attribute in XML that Prosody wrote.
pub fn attribute<'a>(xml: &'a str, name: &str) -> &'a str {
    let (_, rest) = xml.split_once(&format!(" {name}='")).unwrap_or_else(|| panic!("no {name} in {xml}"));
    rest.split('\'').next().unwrap()
}
