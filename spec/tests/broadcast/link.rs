//! A connection over TCP, WebSocket or BOSH, which yields whole elements as text. The benchmark uses it too.

use std::io::{ErrorKind, Read, Write};
use std::mem::take;
use std::net::{Ipv4Addr, TcpStream};
use std::time::Duration;

pub const C2S_PORT: u16 = 15222;
pub const HTTP_PORT: u16 = 15280;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transport {
    Tcp,
    WebSocket,
    Bosh,
}

pub trait Stream: Read + Write + Send {}

impl<T: Read + Write + Send> Stream for T {}

/// A port for [`Transport::Tcp`], and what to wrap its connections in.
pub type Tls = (u16, fn(TcpStream) -> Box<dyn Stream>);

pub struct Link {
    transport: Transport,
    socket: TcpStream,
    stream: Box<dyn Stream>,
    is_waiting: bool,
    /// Bytes that are no whole frame yet.
    frames: Vec<u8>,
    /// XML that is no whole element yet.
    xml: Vec<u8>,
    bosh: Bosh,
}

#[derive(Default)]
struct Bosh {
    /// The attributes of the next request.
    attributes: String,
    session: String,
    requests: u32,
    outbox: String,
}

impl Link {
    pub fn connect(address: Ipv4Addr, transport: Transport, tls: Option<Tls>) -> Self {
        let plain: Tls = (if transport == Transport::Tcp { C2S_PORT } else { HTTP_PORT }, |socket| Box::new(socket));
        let (port, wrap) = tls.filter(|_| transport == Transport::Tcp).unwrap_or(plain);
        let socket = TcpStream::connect((address, port)).unwrap();
        socket.set_nodelay(true).unwrap();
        socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let (stream, frames, xml) = (wrap(socket.try_clone().unwrap()), Vec::new(), Vec::new());
        let mut link = Self { transport, socket, stream, is_waiting: true, frames, xml, bosh: Bosh::default() };
        if transport == Transport::WebSocket {
            link.write(
                b"GET /xmpp-websocket HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n\
                Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Protocol: xmpp\r\n\r\n",
            );
            assert!(link.read_http_head().starts_with("http/1.1 101"));
        }
        link
    }

    pub fn open_stream(&mut self) {
        match self.transport {
            Transport::Tcp => self.send(
                "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' to='localhost' version='1.0'>",
            ),
            Transport::WebSocket => self.send("<open xmlns='urn:ietf:params:xml:ns:xmpp-framing' to='localhost' version='1.0'/>"),
            Transport::Bosh => {
                let opening = if self.bosh.session.is_empty() { "wait='50' hold='1' x:version='1.0'" } else { "x:restart='true'" };
                self.bosh.attributes = format!("to='localhost' xmlns:x='urn:xmpp:xbosh' {opening}");
            }
        }
    }

    /// One element. Over BOSH it waits for the next [`receive`](Self::receive).
    pub fn send(&mut self, xml: &str) {
        match self.transport {
            Transport::Tcp => self.write(xml.as_bytes()),
            Transport::Bosh => self.bosh.outbox += xml,
            Transport::WebSocket => {
                let length = u16::try_from(xml.len()).unwrap();
                let header = match length {
                    ..126 => vec![0x81, 0x80 | length as u8],
                    _ => [[0x81, 0xFE], length.to_be_bytes()].concat(),
                };
                // A mask of zeros leaves the text as it is.
                self.write(&[&header[..], &[0; 4], xml.as_bytes()].concat());
            }
        }
    }

    /// From now on, [`receive`](Self::receive) does not wait.
    #[allow(dead_code, reason = "only the benchmark does")]
    pub fn stop_waiting(&mut self) {
        self.is_waiting = false;
        self.socket.set_nonblocking(true).unwrap();
    }

    /// Reads once, and returns the elements that this completes.
    pub fn receive(&mut self) -> Vec<String> {
        if self.transport == Transport::Bosh {
            self.poll();
            return self.take_elements();
        }
        let mut buffer = [0; 1 << 14];
        match self.stream.read(&mut buffer) {
            Ok(0) => panic!("the server closed the connection"),
            Ok(length) if self.transport == Transport::Tcp => self.xml.extend(&buffer[..length]),
            Ok(length) => self.unframe(&buffer[..length]),
            Err(error) if error.kind() == ErrorKind::WouldBlock && !self.is_waiting => {}
            Err(error) => panic!("waited in vain for a stanza: {error}"),
        }
        self.take_elements()
    }

    fn write(&mut self, bytes: &[u8]) {
        self.stream.write_all(bytes).unwrap();
    }

    fn read_http_head(&mut self) -> String {
        let (mut head, mut byte) = (String::new(), [0]);
        while !head.ends_with("\r\n\r\n") {
            self.stream.read_exact(&mut byte).unwrap();
            head.push(byte[0].to_ascii_lowercase().into());
        }
        head
    }

    fn unframe(&mut self, bytes: &[u8]) {
        self.frames.extend(bytes);
        let mut rest = &self.frames[..];
        loop {
            let (start, length) = match *rest {
                [_, 126, high, low, ..] => (4, usize::from(u16::from_be_bytes([high, low]))),
                [_, 127, ..] => panic!("no stanza here is that long"),
                [_, short @ ..=125, ..] => (2, usize::from(short)),
                _ => break,
            };
            let Some(payload) = rest.get(start..start + length) else { break };
            if rest[0] == 0x81 {
                self.xml.extend(payload);
            }
            rest = &rest[start + length..];
        }
        self.frames = rest.to_vec();
    }

    fn poll(&mut self) {
        let Bosh { attributes, session, requests, outbox } = &mut self.bosh;
        *requests += 1;
        let (attributes, outbox) = (take(attributes), take(outbox));
        let body = format!(
            "<body xmlns='http://jabber.org/protocol/httpbind' rid='{requests}' {session} {attributes}>{outbox}</body>"
        );
        let head = "POST /http-bind HTTP/1.1\r\nHost: localhost\r\nContent-Length";
        self.write(format!("{head}: {}\r\n\r\n{body}", body.len()).as_bytes());

        let mut answer = vec![0; between(&self.read_http_head(), "content-length: ", "\r").parse().unwrap()];
        self.stream.read_exact(&mut answer).unwrap();
        let answer = String::from_utf8(answer).unwrap();
        let (opening, rest) = answer.split_once('>').unwrap();
        assert!(!opening.contains("terminate"), "{answer}");
        if self.bosh.session.is_empty() {
            self.bosh.session = format!("sid='{}'", between(opening, " sid='", "'"));
        }
        self.xml.extend(rest.strip_suffix("</body>").unwrap_or(rest).as_bytes());
    }

    /// Servers escape `<` and `>` everywhere, so the tags alone tell where an element ends.
    fn take_elements(&mut self) -> Vec<String> {
        let (mut elements, mut start, mut end, mut depth) = (Vec::new(), 0, 0, 0);
        for piece in self.xml.split_inclusive(|&byte| byte == b'>').filter(|piece| piece.ends_with(b">")) {
            end += piece.len();
            let tag = &piece[piece.iter().position(|&byte| byte == b'<').unwrap()..];
            if tag.starts_with(b"</") {
                depth -= 1;
            } else if !(tag.ends_with(b"/>") || tag.starts_with(b"<?") || tag.starts_with(b"<stream:stream")) {
                depth += 1;
            }
            if depth == 0 {
                elements.push(str::from_utf8(&self.xml[start..end]).unwrap().trim_start().to_owned());
                start = end;
            }
        }
        self.xml.drain(..start);
        elements
    }
}

pub fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let (_, rest) = text.split_once(before).unwrap_or_else(|| panic!("no {before} in {text}"));
    rest.split(after).next().unwrap()
}
