//! The everyday steps of XEP-0045, in the room that most specs use.

use minidom::Element;

use crate::{Client, Server, descendants, matches};

pub const MUC: &str = "muc.localhost";
pub const ROOM: &str = "room@muc.localhost";

impl Server {
    /// Creates [`ROOM`], persistent and without history, and returns its owner, who is in it as "Owner".
    pub fn open_room(&self) -> Client {
        self.open_room_at(ROOM)
    }

    /// The same, at any address.
    pub fn open_room_at(&self, room: &str) -> Client {
        let mut owner = self.enter_at(room, "owner", "Owner");
        owner.configure(&[("muc#roomconfig_persistentroom", "1"), ("muc#roomconfig_historylength", "0")]);
        owner.drain();
        owner
    }

    /// Connects and joins.
    #[track_caller]
    pub fn enter(&self, account: &str, nick: &str) -> Client {
        self.enter_at(ROOM, account, nick)
    }

    /// The same, in any room.
    #[track_caller]
    pub fn enter_at(&self, room: &str, account: &str, nick: &str) -> Client {
        let mut client = self.connect(account);
        client.room = room.to_owned();
        client.join(nick);
        client
    }
}

impl Client {
    /// Joins, and returns all that the room sent in answer.
    #[track_caller]
    pub fn join(&mut self, nick: &str) -> Vec<Element> {
        self.try_join(nick);
        let answer = self.drain();
        let own = "<presence><x xmlns='http://jabber.org/protocol/muc#user'><status code='110'/></x></presence>";
        let shown: Vec<String> = answer.iter().map(String::from).collect();
        assert!(answer.iter().any(|stanza| matches(stanza, own)), "{} could not join: {shown:#?}", self.jid);
        answer
    }

    /// Returns the id of the join.
    pub fn try_join(&mut self, nick: &str) -> String {
        self.present(nick, "<x xmlns='http://jabber.org/protocol/muc'/>")
    }

    /// Sends presence to a nickname, and returns its id.
    pub fn present(&mut self, nick: &str, payload: &str) -> String {
        let id = self.next_id();
        self.send(&format!("<presence to='{}/{nick}' id='{id}'>{payload}</presence>", self.room));
        id
    }

    pub fn leave(&mut self, nick: &str) {
        self.send(&format!("<presence to='{}/{nick}' type='unavailable'/>", self.room));
        self.skip_to(&format!("<presence from='{}/{nick}' type='unavailable'/>", self.room));
    }

    /// Sends the room a body, and returns the message's id.
    pub fn say(&mut self, text: &str) -> String {
        self.post(&format!("<body>{text}</body>"))
    }

    /// Sends the room any payload, and returns the message's id.
    pub fn post(&mut self, payload: &str) -> String {
        let id = self.next_id();
        self.send(&format!("<message to='{}' type='groupchat' id='{id}'>{payload}</message>", self.room));
        id
    }

    /// Sends a private message, and returns its id.
    pub fn whisper(&mut self, nick: &str, payload: &str) -> String {
        let id = self.next_id();
        self.send(&format!("<message to='{}/{nick}' type='chat' id='{id}'>{payload}</message>", self.room));
        id
    }

    #[track_caller]
    pub fn hears(&mut self, nick: &str, text: &str) -> Element {
        self.expect(&format!("<message type='groupchat' from='{}/{nick}'><body>{text}</body></message>", self.room))
    }

    /// Says something, and hears it come back.
    #[track_caller]
    pub fn speaks(&mut self, text: &str) {
        self.drain();
        self.say(text);
        self.hears("*", text);
    }

    /// The next stanza is this error for the stanza with this id. Returns the error's text.
    #[track_caller]
    pub fn expect_error(&mut self, id: &str, kind: &str, condition: &str) -> String {
        let stanza = self.receive();
        let name = stanza.name();
        let pattern = format!(
            "<{name} type='error' id='{id}'><error type='{kind}'><{condition} xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error></{name}>"
        );
        assert!(matches(&stanza, &pattern), "expected {kind}/{condition} for {id}, not {}", String::from(&stanza));
        descendants(&stanza).into_iter().filter(|element| element.name() == "text").map(Element::text).collect()
    }

    /// Sends the room an iq, and returns the reply.
    #[track_caller]
    pub fn ask_room(&mut self, kind: &str, payload: &str) -> Element {
        let id = self.next_id();
        self.request(&format!("<iq to='{}' type='{kind}' id='{id}'>{payload}</iq>", self.room))
    }

    pub fn room_info(&mut self) -> Element {
        self.ask_room("get", "<query xmlns='http://jabber.org/protocol/disco#info'/>")
    }

    pub fn room_form(&mut self) -> Element {
        self.ask_room("get", "<query xmlns='http://jabber.org/protocol/muc#owner'/>")
    }

    #[track_caller]
    pub fn configure(&mut self, fields: &[(&str, &str)]) {
        assert_result(&self.try_configure(fields));
    }

    /// Submits the room's form. Each line of a value becomes a `<value/>`.
    pub fn try_configure(&mut self, fields: &[(&str, &str)]) -> Element {
        let form_type = ("FORM_TYPE", "http://jabber.org/protocol/muc#roomconfig");
        let field = |(var, text): &(&str, &str)| {
            let values: String = text.lines().map(|line| format!("<value>{line}</value>")).collect();
            format!("<field var='{var}'>{values}</field>")
        };
        let fields: String = [&form_type].into_iter().chain(fields).map(field).collect();
        self.ask_room("set", &format!(
            "<query xmlns='http://jabber.org/protocol/muc#owner'><x xmlns='jabber:x:data' type='submit'>{fields}</x></query>"
        ))
    }

    #[track_caller]
    pub fn set_affiliation(&mut self, jid: &str, affiliation: &str) {
        self.administer(&format!("<item jid='{jid}' affiliation='{affiliation}'/>"));
    }

    #[track_caller]
    pub fn set_role(&mut self, nick: &str, role: &str) {
        self.administer(&format!("<item nick='{nick}' role='{role}'/>"));
    }

    #[track_caller]
    pub fn destroy_room(&mut self) {
        assert_result(&self.ask_room("set", "<query xmlns='http://jabber.org/protocol/muc#owner'><destroy/></query>"));
    }

    #[track_caller]
    fn administer(&mut self, item: &str) {
        assert_result(
            &self.ask_room("set", &format!("<query xmlns='http://jabber.org/protocol/muc#admin'>{item}</query>")),
        );
    }
}

/// The field of this name, in a form anywhere in the stanza.
pub fn form_field<'a>(stanza: &'a Element, var: &str) -> Option<&'a Element> {
    descendants(stanza).into_iter().find(|element| element.name() == "field" && element.attr("var") == Some(var))
}

/// The values of a field, one a line.
#[track_caller]
pub fn form_value(stanza: &Element, var: &str) -> String {
    let field = form_field(stanza, var).unwrap_or_else(|| panic!("no {var} in {}", String::from(stanza)));
    let values = field.children().filter(|child| child.name() == "value");
    values.map(Element::text).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_result(reply: &Element) {
    assert_eq!(reply.attr("type"), Some("result"), "{}", String::from(reply));
}
