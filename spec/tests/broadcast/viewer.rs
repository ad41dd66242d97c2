//! A client as people have them: it enables stream management, and answers its requests. The benchmark uses it too.

use std::mem::take;
use std::net::Ipv4Addr;

use base64::prelude::*;
use muc_guard_spec::{Prosody, Server};

use crate::link::{HTTP_PORT, Link, Tls, Transport, between};

const SM: &str = "xmlns='urn:xmpp:sm:3'";

/// Where viewers log in.
#[derive(Clone)]
pub struct Door {
    pub address: Ipv4Addr,
    pub password: String,
    pub tls: Option<Tls>,
}

impl Door {
    pub fn of(server: &Server) -> Self {
        let password = server.lua("return require 'core.configmanager'.get('*', 'spec_password')");
        Self { address: server.address(), password, tls: None }
    }
}

/// Offers stream management and WebSocket.
pub fn for_viewers(prosody: Prosody) -> Prosody {
    prosody
        .with_global("smacks")
        .with_global("websocket")
        .global_option("http_ports", format!("{{ {HTTP_PORT} }}"))
        .global_option("https_ports", "{}")
}

pub struct Viewer {
    pub link: Link,
    /// Stanzas that nobody has taken yet.
    pub inbox: Vec<String>,
    /// What else the server has sent.
    notices: Vec<String>,
    handled: usize,
    #[allow(dead_code, reason = "the benchmark never resumes")]
    resumption: Option<String>,
}

impl Viewer {
    /// BOSH has acknowledgements of its own, so only the others enable stream management.
    pub fn log_in(door: &Door, transport: Transport, user: &str) -> Self {
        let mut viewer = Self::authenticate(door, transport, user);
        viewer.request("type='set'", "<bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'><resource>desk</resource></bind>");
        if transport != Transport::Bosh {
            viewer.link.send(&format!("<enable {SM} resume='true'/>"));
            viewer.resumption = Some(between(&viewer.wait_for("<enabled"), " id='", "'").to_owned());
            viewer.handled = 0;
        }
        viewer.inbox.clear();
        viewer
    }

    /// Goes on over a new connection. Whatever it has not read from the old one is lost, and must be sent again.
    #[allow(dead_code, reason = "the benchmark never resumes")]
    pub fn resume(&mut self, door: &Door, transport: Transport, user: &str) {
        self.link = Self::authenticate(door, transport, user).link;
        let id = self.resumption.as_ref().expect("stream management is on");
        self.link.send(&format!("<resume {SM} previd='{id}' h='{}'/>", self.handled));
        self.wait_for("<resumed");
    }

    /// Sends an iq, and reads up to its answer.
    pub fn request(&mut self, attributes: &str, payload: &str) {
        self.link.send(&format!("<iq xmlns='jabber:client' id='request' {attributes}>{payload}</iq>"));
        let seen = self.inbox.len();
        while !self.inbox[seen..].iter().any(|stanza| stanza.starts_with("<iq") && stanza.contains("id='request'")) {
            self.read();
        }
    }

    /// Returns whether anything came.
    pub fn read(&mut self) -> bool {
        let elements = self.link.receive();
        let has_any = !elements.is_empty();
        for element in elements {
            if ["<message", "<presence", "<iq"].iter().any(|name| element.starts_with(name)) {
                self.handled += 1;
                self.inbox.push(element);
            } else if element.starts_with("<r ") {
                self.link.send(&format!("<a {SM} h='{}'/>", self.handled));
            } else {
                self.notices.push(element);
            }
        }
        has_any
    }

    fn authenticate(door: &Door, transport: Transport, user: &str) -> Self {
        let link = Link::connect(door.address, transport, door.tls);
        let mut viewer = Self { link, inbox: Vec::new(), notices: Vec::new(), handled: 0, resumption: None };
        viewer.link.open_stream();
        viewer.wait_for("<stream:features");
        let credentials = BASE64_STANDARD.encode(format!("\0{user}\0{}", door.password));
        viewer
            .link
            .send(&format!("<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>{credentials}</auth>"));
        viewer.wait_for("<success");
        viewer.link.open_stream();
        viewer.wait_for("<stream:features");
        viewer
    }

    fn wait_for(&mut self, opening: &str) -> String {
        loop {
            for notice in take(&mut self.notices) {
                assert!(!notice.starts_with("<fail") && !notice.starts_with("<stream:error"), "{notice}");
                if notice.starts_with(opening) {
                    return notice;
                }
            }
            self.read();
        }
    }
}
