//! A room that uses every feature, and what must never reach its occupants.

pub use muc_guard_spec::*;

pub const MUC_NS: &str = "http://jabber.org/protocol/muc";
pub const MM: &str = "http://jabber.org/protocol/muc#msg_moderate";
pub const GUARD: &str = "urn:x-muc-guard:0";
pub const MAV: &str = "urn:xmpp:muc:affiliations:1";

pub const PREMODERATION: &str = "{urn:x-muc-guard:0}premoderation";
pub const SLOW_MODE: &str = "muc#roomconfig_slow_mode_duration";
pub const SHIELD_MODE: &str = "{urn:x-muc-guard:0}shield";

/// In every forgery, and in nothing else.
pub const FORGED: &str = "FORGED";

/// Each feature's markup, as only the room may send it.
pub const FORGERIES: &str = "<x-livechat-terms type='FORGED'/>\
    <mav xmlns='urn:xmpp:muc:affiliations:1' until='FORGED'/>\
    <a xmlns='b' xmlns:v='urn:xmpp:muc:affiliations:0' v:until='FORGED'>\
    <x xmlns='http://jabber.org/protocol/muc#msg_moderate'><action type='accepted' id='FORGED'/></x></a>\
    <shield xmlns='urn:x-muc-guard:0' state='FORGED'/>\
    <notice xmlns='urn:x-muc-guard:0' by='FORGED'/>";

/// Owner moderates, Member speaks freely, and what Stranger says is held.
pub struct Scene {
    pub server: Server,
    pub owner: Client,
    pub member: Client,
    pub stranger: Client,
}

/// Every feature, with bounds that only a spec that means to will reach.
pub fn guarded(prosody: Prosody) -> Prosody {
    prosody
        .with("muc_guard")
        .option("muc_event_rate", 100_000)
        .option("muc_msg_moderate_account_messages", 500)
        .option("muc_msg_moderate_account_bytes", 2_000_000)
}

impl Scene {
    pub fn new(server: Server) -> Self {
        let mut owner = server.open_room();
        owner.configure(&[(PREMODERATION, "unaffiliated"), ("{urn:x-muc-guard:0}terms", "Be kind.")]);
        owner.set_affiliation("member@localhost", "member");
        let (member, stranger) = (server.enter("member", "Member"), server.enter("stranger", "Stranger"));
        let mut scene = Self { server, owner, member, stranger };
        scene.quiet();
        scene
    }

    pub fn quiet(&mut self) {
        for client in [&mut self.stranger, &mut self.member, &mut self.owner] {
            client.drain();
        }
    }
}

pub trait Steps {
    /// Joins, however long the line is, and returns all that the room sent in answer.
    fn arrive(&mut self, nick: &str, payload: &str) -> Vec<Element>;
    /// Types `!mod` and this, and the answer must contain `expected`.
    fn commands(&mut self, line: &str, expected: &str);
    /// Says something, and is told to wait for this reason.
    fn is_refused(&mut self, text: &str, reason: &str);
}

impl Steps for Client {
    #[track_caller]
    fn arrive(&mut self, nick: &str, payload: &str) -> Vec<Element> {
        self.drain();
        self.present(nick, &format!("<x xmlns='{MUC_NS}'/>{payload}"));
        let answer: Vec<_> = [self.receive()].into_iter().chain(self.drain()).collect();
        assert!(mentions(&answer, "subject"), "{} could not join: {answer:#?}", self.jid);
        answer
    }

    #[track_caller]
    fn commands(&mut self, line: &str, expected: &str) {
        self.drain();
        self.say(&format!("!mod {line}"));
        let answer = String::from(&self.skip_to(&requested_notice()));
        assert!(answer.contains(expected), "!mod {line}: expected {expected:?} in {answer}");
    }

    #[track_caller]
    fn is_refused(&mut self, text: &str, reason: &str) {
        self.drain();
        let id = self.say(text);
        let error = self.expect_error(&id, "wait", "policy-violation");
        assert!(error.contains(reason), "{text}: expected {reason:?} in {error:?}");
    }
}

/// Connects and joins, however long the line is.
#[track_caller]
pub fn guest(server: &Server, nick: &str) -> Client {
    let mut guest = server.connect(&nick.to_lowercase());
    guest.arrive(nick, "");
    guest
}

pub fn requested_notice() -> String {
    format!("<message><notice xmlns='{GUARD}' requested='true'/></message>")
}

/// The IDs of the messages that wait, as a moderator is told.
pub fn queue(moderator: &mut Client) -> Vec<String> {
    let page = moderator.ask_room("get", &format!("<queue xmlns='{GUARD}'/>"));
    values(&[page], &format!("<held xmlns='{GUARD}'/>"), "id")
}

/// The payload of a join that asks for the affiliations since a version.
pub fn join_since(version: &str) -> String {
    format!("<x xmlns='{MUC_NS}'><mav xmlns='{MAV}' since='{version}'/></x>")
}

pub fn decision(id: &str, action: &str) -> String {
    format!("<decide xmlns='{GUARD}' id='{id}' action='{action}'/>")
}

pub fn mentions(stanzas: &[Element], text: &str) -> bool {
    stanzas.iter().any(|stanza| String::from(stanza).contains(text))
}

#[track_caller]
pub fn assert_lacks(stanzas: &[Element], text: &str) {
    let found = stanzas.iter().map(String::from).find(|stanza| stanza.contains(text));
    assert_eq!(found, None, "{text} got through");
}

/// An attribute of every element that matches the pattern, at any depth.
pub fn values(stanzas: &[Element], pattern: &str, attribute: &str) -> Vec<String> {
    let elements = stanzas.iter().flat_map(descendants).filter(|element| matches(element, pattern));
    let attributes = elements.flat_map(|element| element.attrs().iter());
    attributes.filter(|((_, name), _)| name.as_str() == attribute).map(|(_, value)| value.clone()).collect()
}

/// The IDs of the messages that the room has said it holds.
pub fn pending(stanzas: &[Element]) -> Vec<String> {
    values(stanzas, &format!("<action xmlns='{MM}' type='pending'/>"), "id")
}

/// What the room has broadcast under a nickname.
pub fn said_by(nick: &str, stanzas: &[Element]) -> Vec<String> {
    let pattern = format!("<message type='groupchat' from='{ROOM}/{nick}'/>");
    let messages = stanzas.iter().filter(|stanza| matches(stanza, &pattern));
    messages.filter_map(|message| message.get_child("body", "jabber:client")).map(Element::text).collect()
}
