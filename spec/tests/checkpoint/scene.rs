//! The room that most of these specs start from, and the steps that they share.

pub use std::time::Instant;

pub use muc_guard_spec::*;

pub const MUC_NS: &str = "http://jabber.org/protocol/muc";
pub const MM: &str = "http://jabber.org/protocol/muc#msg_moderate";
pub const GUARD: &str = "urn:x-muc-guard:0";
pub const STANZAS: &str = "urn:ietf:params:xml:ns:xmpp-stanzas";

pub const OTHER_ROOM: &str = "other@muc.localhost";
pub const GROUPCHAT: &str = "muc-occupant-groupchat";

pub const SLOW_MODE: (&str, &str) = ("muc#roomconfig_slow_mode_duration", "600");
pub const QUEUE: (&str, &str) = ("{urn:x-muc-guard:0}premoderation", "unaffiliated");
pub const SUBMISSIONS: (&str, &str) = ("{urn:x-muc-guard:0}premoderation", "submissions");
pub const MODERATED: (&str, &str) = ("muc#roomconfig_moderatedroom", "1");
pub const MEMBERS_ONLY: (&str, &str) = ("muc#roomconfig_membersonly", "1");
pub const OPEN_SUBJECT: (&str, &str) = ("muc#roomconfig_changesubject", "1");
pub const PUBLIC_ADDRESSES: (&str, &str) = ("muc#roomconfig_whois", "anyone");

/// The defaults of `muc_max_char_count` and `muc_max_payload_size`.
pub const MAX_TEXT: usize = 5664;
pub const MAX_PAYLOAD: usize = 8192;

/// `muc_guard`, with a bucket that holds this many events and takes minutes to regain one.
pub fn bucket_of(prosody: Prosody, events: u32) -> Prosody {
    prosody.with("muc_guard").option("muc_event_rate", 0.001).option("muc_burst_factor", events * 1000)
}

/// `muc_guard`, with a bucket that no spec empties.
pub fn roomy(prosody: Prosody) -> Prosody {
    prosody.with("muc_guard").option("muc_event_rate", 10_000)
}

/// Owner moderates, Member is one, and Guest has no affiliation. The bucket is full, and nobody has anything to read.
pub struct Scene {
    pub server: Server,
    pub owner: Client,
    pub member: Client,
    pub guest: Client,
}

impl Scene {
    pub fn new(prosody: Prosody, settings: &[(&str, &str)]) -> Self {
        let server = prosody.start();
        let mut owner = server.open_room();
        owner.configure(settings);
        owner.set_affiliation("member@localhost", "member");
        let member = server.enter("member", "Member");
        let guest = admit(&server, &mut owner, "guest", "Guest");
        let mut scene = Self { server, owner, member, guest };
        scene.quiet();
        scene
    }

    pub fn quiet(&mut self) {
        for client in [&mut self.owner, &mut self.member, &mut self.guest] {
            client.drain();
        }
    }

    /// Lets another guest in, at no cost.
    pub fn admit(&mut self, account: &str, nick: &str) -> Client {
        let client = admit(&self.server, &mut self.owner, account, nick);
        self.quiet();
        client
    }

    /// Creates [`OTHER_ROOM`], and returns its owner.
    pub fn open_other_room(&self) -> Client {
        self.server.enter_at(OTHER_ROOM, "host", "Host")
    }

    /// Gives `mod_neighbour_meddler` a habit. The priority is a Lua expression.
    pub fn meddle(&self, habit: &str, event: &str, priority: &str) {
        self.server.lua(&format!("mod('neighbour_meddler').start({habit:?}, {event:?}, {priority})"));
    }

    pub fn stop_meddling(&self) {
        self.server.lua("mod('neighbour_meddler').stop()");
    }
}

/// Lets a guest into the owner's room as a member, whose join costs nothing, and takes the membership away.
pub fn admit(server: &Server, owner: &mut Client, account: &str, nick: &str) -> Client {
    let mut client = server.connect(account);
    client.room = owner.room.clone();
    owner.set_affiliation(client.bare_jid(), "member");
    client.join(nick);
    owner.set_affiliation(client.bare_jid(), "none");
    client.drain();
    client
}

/// Each step that sends something returns the stanza's id.
pub trait Steps {
    /// Sends any stanza to the room, or to a nickname if `nick` is not empty.
    fn emit(&mut self, name: &str, nick: &str, attributes: &str, payload: &str) -> String;
    /// `verb` is `invite` or `decline`.
    fn mediate(&mut self, verb: &str, to: &str, reason: &str) -> String;
    fn request_voice(&mut self) -> String;
    /// Says something that is held. Returns its ID in the queue.
    fn is_held(&mut self, text: &str) -> String;
    fn cancel(&mut self, held: &str) -> String;
    fn accept(&mut self, held: &str) -> Element;
    /// A room message is refused for now.
    fn must_wait(&mut self);
    /// Exactly this many more room messages pass.
    fn has_left(&mut self, events: u32);
    fn is_too_large(&mut self, id: &str);
}

impl Steps for Client {
    fn emit(&mut self, name: &str, nick: &str, attributes: &str, payload: &str) -> String {
        let id = self.next_id();
        let to = if nick.is_empty() { self.room.clone() } else { format!("{}/{nick}", self.room) };
        self.send(&format!("<{name} to='{to}' id='{id}' {attributes}>{payload}</{name}>"));
        id
    }

    fn mediate(&mut self, verb: &str, to: &str, reason: &str) -> String {
        self.emit("message", "", "", &mediated(verb, to, reason))
    }

    fn request_voice(&mut self) -> String {
        self.emit("message", "", "", &voice_form(&[("muc#role", "participant")]))
    }

    #[track_caller]
    fn is_held(&mut self, text: &str) -> String {
        self.drain();
        self.say(text);
        held_id(&self.expect(&outcome("pending")))
    }

    fn cancel(&mut self, held: &str) -> String {
        self.post(&format!("<x xmlns='{MM}'><action type='cancel' id='{held}'/></x>"))
    }

    fn accept(&mut self, held: &str) -> Element {
        self.ask_room("set", &format!("<decide xmlns='{GUARD}' id='{held}' action='accept'/>"))
    }

    #[track_caller]
    fn must_wait(&mut self) {
        self.drain();
        let id = self.say("one too many");
        self.expect_error(&id, "wait", "policy-violation");
    }

    #[track_caller]
    fn has_left(&mut self, events: u32) {
        (0..events).for_each(|_| self.speaks("within the rate"));
        self.must_wait();
    }

    #[track_caller]
    fn is_too_large(&mut self, id: &str) {
        self.expect_error(id, "modify", "policy-violation");
    }
}

pub fn mediated(verb: &str, to: &str, reason: &str) -> String {
    format!("<x xmlns='{MUC_NS}#user'><{verb} to='{to}'><reason>{reason}</reason></{verb}></x>")
}

pub fn voice_form(fields: &[(&str, &str)]) -> String {
    let field = |(var, value): &(&str, &str)| format!("<field var='{var}'><value>{value}</value></field>");
    let form_type = field(&("FORM_TYPE", &format!("{MUC_NS}#request")));
    format!("<x xmlns='jabber:x:data' type='submit'>{form_type}{}</x>", fields.iter().map(field).collect::<String>())
}

pub fn error(condition: &str, text: &str) -> String {
    format!("<error type='cancel'><{condition} xmlns='{STANZAS}'/><text xmlns='{STANZAS}'>{text}</text></error>")
}

/// The pattern of a stanza that tells its sender to try again later.
pub fn over_the_rate(name: &str) -> String {
    format!("<{name} type='error'><error type='wait'><policy-violation xmlns='{STANZAS}'/></error></{name}>")
}

pub fn outcome(kind: &str) -> String {
    format!("<message type='groupchat'><x xmlns='{MM}'><action type='{kind}'/></x></message>")
}

/// The ID that an outcome is about.
pub fn held_id(outcome: &Element) -> String {
    let action = outcome.get_child("x", MM).and_then(|x| x.get_child("action", MM));
    action.and_then(|action| action.attr("id")).unwrap().to_owned()
}

pub fn filler(bytes: usize) -> String {
    "x".repeat(bytes)
}

pub fn size(stanza: &Element) -> usize {
    String::from(stanza).len()
}

/// How many of the stanzas match.
pub fn count(stanzas: &[Element], pattern: &str) -> usize {
    stanzas.iter().filter(|stanza| matches(stanza, pattern)).count()
}

/// So many at once, then one each so many seconds.
#[derive(Clone, Copy)]
pub struct Allowance(pub usize, pub f64);

impl Allowance {
    /// The most that can have passed by now. A slow machine earns more, so no spec depends on speed.
    pub fn since(self, start: Instant) -> usize {
        self.0 + (start.elapsed().as_secs_f64() / self.1) as usize
    }

    /// All of the allowance was used, and no more.
    #[track_caller]
    pub fn was_spent(self, passed: usize, start: Instant) {
        let allowed = self.0..=self.since(start);
        assert!(allowed.contains(&passed), "{passed} passed, not {allowed:?}");
    }
}
