//! An XMPP client whose methods read as a dialogue.

use std::collections::VecDeque;
use std::io::{BufReader, ErrorKind, Write};
use std::net::{SocketAddr, TcpStream};

use base64::prelude::*;
use minidom::Element;
use minidom::tree_builder::TreeBuilder;
use rxml::RawReader;

use crate::server::PATIENCE;
use crate::{ROOM, descendants, matches, parse};

pub struct Client {
    /// The full address.
    pub jid: String,
    /// The room that its steps are about: [`ROOM`], unless a spec changes it.
    pub room: String,
    /// The host whose work it waits for, if not its own.
    pub(crate) peer: Option<&'static str>,
    socket: TcpStream,
    reader: RawReader<BufReader<TcpStream>>,
    tree: TreeBuilder,
    /// Read from the socket, and not yet seen by the spec.
    inbox: VecDeque<Element>,
    last_id: u32,
}

impl Client {
    pub(crate) fn log_in(server: SocketAddr, account: &str, password: &str, language: Option<&str>) -> Self {
        let (account, device) = account.split_once('/').unwrap_or((account, "desk"));
        let (user, host) = account.split_once('@').unwrap_or((account, "localhost"));
        Self::authenticate(
            server,
            host,
            "PLAIN",
            &BASE64_STANDARD.encode(format!("\0{user}\0{password}")),
            device,
            language,
        )
    }

    pub(crate) fn authenticate(
        server: SocketAddr,
        host: &str,
        mechanism: &str,
        credentials: &str,
        device: &str,
        language: Option<&str>,
    ) -> Self {
        let socket = TcpStream::connect(server).unwrap();
        socket.set_nodelay(true).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();

        let mut client = Self::open_stream(socket, host, language);
        client.send_raw(&format!(
            "<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='{mechanism}'>{credentials}</auth>"
        ));
        client.expect("<success xmlns='urn:ietf:params:xml:ns:xmpp-sasl'/>");

        let mut client = Self::open_stream(client.socket, host, language);
        client.send_raw(&format!(
            "<iq type='set' id='bind'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'><resource>{device}</resource></bind></iq>"
        ));
        let bound = client.expect("<iq type='result'/>");
        client.jid = descendants(&bound).into_iter().find(|element| element.name() == "jid").unwrap().text();
        client
    }

    fn open_stream(socket: TcpStream, host: &str, language: Option<&str>) -> Self {
        let language = language.map(|tag| format!(" xml:lang='{tag}'")).unwrap_or_default();
        let mut client = Self {
            jid: String::new(),
            room: ROOM.to_owned(),
            peer: None,
            reader: RawReader::new(BufReader::new(socket.try_clone().unwrap())),
            socket,
            tree: TreeBuilder::new(),
            inbox: VecDeque::new(),
            last_id: 0,
        };
        client.send_raw(&format!(
            "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' to='{host}' version='1.0'{language}>"
        ));
        client.expect("<features xmlns='http://etherx.jabber.org/streams'/>");
        client
    }

    pub fn bare_jid(&self) -> &str {
        self.jid.split('/').next().unwrap()
    }

    pub fn next_id(&mut self) -> String {
        self.last_id += 1;
        format!("id{}", self.last_id)
    }

    /// Sends XML, and returns once the server has acted on it.
    #[track_caller]
    pub fn send(&mut self, xml: &str) {
        self.send_raw(xml);
        self.catch_up();
    }

    /// Sends XML without waiting. A closed connection shows at the next read.
    pub fn send_raw(&mut self, xml: &str) {
        // Expat 2.6 and later parse a tag that came in pieces only once as much again has followed it.
        let longest_tag = xml.split('<').map(|rest| rest.find('>').unwrap_or(0)).max().unwrap_or(0);
        let padding = " ".repeat(if longest_tag > 2048 { longest_tag } else { 0 });
        let _ = self.socket.write_all([xml, &padding].concat().as_bytes());
    }

    /// Sends an iq, and returns its reply. Other stanzas stay to be received.
    #[track_caller]
    pub fn request(&mut self, iq: &str) -> Element {
        let id = parse(iq).attr("id").expect("an iq needs an id").to_owned();
        self.send_raw(iq);
        loop {
            let stanza = self.read().expect("the connection closed");
            if stanza.name() == "iq" && stanza.attr("id") == Some(&id) {
                return stanza;
            }
            self.inbox.push_back(stanza);
        }
    }

    /// The next stanza, or `None` once the connection has closed.
    #[track_caller]
    pub fn try_receive(&mut self) -> Option<Element> {
        self.inbox.pop_front().or_else(|| self.read())
    }

    #[track_caller]
    pub fn receive(&mut self) -> Element {
        self.try_receive().expect("the connection closed")
    }

    /// The next stanza, which must [match](matches) the pattern.
    #[track_caller]
    pub fn expect(&mut self, pattern: &str) -> Element {
        let stanza = self.receive();
        assert!(matches(&stanza, pattern), "{} expected\n{pattern}\nbut received\n{}", self.jid, String::from(&stanza));
        stanza
    }

    /// Discards stanzas until one matches the pattern.
    #[track_caller]
    pub fn skip_to(&mut self, pattern: &str) -> Element {
        loop {
            let stanza = self.receive();
            if matches(&stanza, pattern) {
                return stanza;
            }
        }
    }

    /// All that the server has sent so far.
    #[track_caller]
    pub fn drain(&mut self) -> Vec<Element> {
        self.catch_up();
        self.inbox.drain(..).collect()
    }

    /// The same, once the room's server has run its plugins' pending timers.
    ///
    /// No clock moves, so what a timer does only at a certain time stays undone. A timer may also save what a later
    /// crash was meant to lose.
    #[track_caller]
    pub fn drain_after_timers(&mut self) -> Vec<Element> {
        let host = self.peer.unwrap_or("localhost");
        let reply = self.request(&format!(
            "<iq type='set' id='timers' to='{host}'><run-timers xmlns='urn:x-muc-guard:spec'/></iq>"
        ));
        assert_eq!(reply.attr("type"), Some("result"), "{}", String::from(&reply));
        self.drain()
    }

    /// Nothing has come, and no [timer](Self::drain_after_timers) is about to send anything.
    #[track_caller]
    pub fn expect_nothing(&mut self) {
        let stanzas: Vec<String> = self.drain_after_timers().iter().map(String::from).collect();
        assert!(stanzas.is_empty(), "{} expected nothing, but received {stanzas:#?}", self.jid);
    }

    /// The bare connection, for a caller that would rather not parse what it reads.
    pub fn into_socket(mut self) -> TcpStream {
        self.catch_up();
        self.socket
    }

    /// Prosody answers in order, so all that precedes the answer to a ping has arrived with it.
    #[track_caller]
    fn catch_up(&mut self) {
        let to = self.peer.map(|host| format!(" to='{host}'")).unwrap_or_default();
        self.request(&format!("<iq type='get' id='catch-up'{to}><ping xmlns='urn:xmpp:ping'/></iq>"));
    }

    #[track_caller]
    fn read(&mut self) -> Option<Element> {
        loop {
            match self.reader.read() {
                Ok(event) => self.tree.process_event(event?).unwrap(),
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    panic!("{} waited in vain for a stanza", self.jid)
                }
                Err(_) => return None,
            }
            if self.tree.depth() == 1
                && let Some(stanza) = self.tree.unshift_child()
            {
                return Some(stanza);
            }
        }
    }
}
