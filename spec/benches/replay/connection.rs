//! A client that never waits and parses nothing, so that one thread can be hundreds of them.

use std::io::{self, Read, Write};
use std::net::TcpStream;

use muc_guard_spec::{Client, ROOM};

/// In a joiner's own presence, and in no other stanza.
pub const ENTERED: &str = "code='110'";

pub struct Connection {
    socket: TcpStream,
    /// The start of a tag whose end has not come.
    unread: Vec<u8>,
}

impl From<Client> for Connection {
    fn from(client: Client) -> Self {
        let socket = client.into_socket();
        socket.set_nonblocking(true).unwrap();
        Self { socket, unread: Vec::new() }
    }
}

impl Connection {
    pub fn join(&mut self, number: usize) {
        self.send(&format!(
            "<presence to='{ROOM}/Guest {number}'><x xmlns='http://jabber.org/protocol/muc'/></presence>"
        ));
    }

    pub fn say(&mut self, text: &str) {
        self.send(&format!("<message to='{ROOM}' type='groupchat' id='line'><body>{text}</body></message>"));
    }

    /// The XML that has come since the last call, up to the end of a tag.
    pub fn read(&mut self) -> String {
        // It ends with an error once nothing more has come.
        let _ = self.socket.read_to_end(&mut self.unread);
        let end = self.unread.iter().rposition(|&byte| byte == b'>').map_or(0, |last| last + 1);
        let rest = self.unread.split_off(end);
        String::from_utf8(std::mem::replace(&mut self.unread, rest)).expect("Prosody sends UTF-8")
    }

    pub fn discard(&mut self) {
        let _ = io::copy(&mut self.socket, &mut io::sink());
    }

    fn send(&mut self, xml: &str) {
        self.socket.write_all(xml.as_bytes()).expect("the server keeps reading");
    }
}
