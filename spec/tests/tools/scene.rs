//! The room that these specs start from, and the steps that they share.

pub use muc_guard_spec::*;

pub const TOOLS: &str = "muc_moderator_tools";
pub const GUARD: &str = "urn:x-muc-guard:0";
pub const MUC_USER: &str = "http://jabber.org/protocol/muc#user";
pub const MODERATED: (&str, &str) = ("muc#roomconfig_moderatedroom", "1");

/// Mod is a moderator with no affiliation, and Eve a guest. Nobody has anything to read.
pub struct Scene {
    pub server: Server,
    pub owner: Client,
    pub moderator: Client,
    pub eve: Client,
}

impl Scene {
    pub fn new(prosody: Prosody) -> Self {
        let server = prosody.with(TOOLS).start();
        let mut owner = server.open_room();
        let (mut moderator, mut eve) = (server.enter("mod", "Mod"), server.enter("eve", "Eve"));
        owner.set_role("Mod", "moderator");
        for client in [&mut owner, &mut moderator, &mut eve] {
            client.drain();
        }
        Self { server, owner, moderator, eve }
    }
}

pub fn with_archive(prosody: Prosody) -> Prosody {
    prosody.community_modules().with("muc_mam").with("muc_moderation").with("muc_msg_moderate")
}

pub trait BanList {
    /// The addresses, in order.
    fn banned(&self) -> String;
}

impl BanList for Server {
    fn banned(&self) -> String {
        self.lua("return require 'util.array'.collect(room():each_affiliation('outcast')):sort():concat(' ')")
    }
}

pub trait Steps {
    /// The text of the next notice that is meant to be shown.
    fn notice(&mut self) -> String;
    /// Types `!mod` and this, and returns the answer.
    fn command(&mut self, line: &str) -> String;
    /// The same, and the answer must contain `expected`.
    fn is_told(&mut self, line: &str, expected: &str) -> String;
    fn act(&mut self, attributes: &str) -> Element;
    /// A room message is refused for a timeout.
    fn is_silenced(&mut self);
}

impl Steps for Client {
    #[track_caller]
    fn notice(&mut self) -> String {
        let pattern = format!("<message from='{ROOM}/Moderation'><notice xmlns='{GUARD}' requested='true'/></message>");
        self.skip_to(&pattern).get_child("body", "jabber:client").unwrap().text()
    }

    #[track_caller]
    fn command(&mut self, line: &str) -> String {
        self.drain();
        self.say(&format!("!mod {line}"));
        self.notice()
    }

    #[track_caller]
    fn is_told(&mut self, line: &str, expected: &str) -> String {
        let answer = self.command(line);
        assert!(answer.contains(expected), "!mod {line}: expected {expected:?} in {answer:?}");
        answer
    }

    fn act(&mut self, attributes: &str) -> Element {
        self.ask_room("set", &format!("<act xmlns='{GUARD}' {attributes}/>"))
    }

    #[track_caller]
    fn is_silenced(&mut self) {
        self.drain();
        let id = self.say("spam");
        assert!(self.expect_error(&id, "wait", "policy-violation").contains("timed you out"));
    }
}

/// "result", or the error's condition.
pub fn outcome(reply: &Element) -> &str {
    reply.get_child("error", "jabber:client").map_or("result", |error| error.children().next().unwrap().name())
}

#[track_caller]
pub fn assert_matches(stanza: &Element, pattern: &str) {
    assert!(matches(stanza, pattern), "expected {pattern} in {}", String::from(stanza));
}

/// The first such attribute of an element of this name.
#[track_caller]
pub fn attribute_in(stanzas: &[Element], name: &str, attribute: &'static str) -> String {
    let named = stanzas.iter().flat_map(descendants).filter(|element| element.name() == name);
    named.filter_map(|element| element.attr(attribute)).next().expect(attribute).to_owned()
}

pub fn handles(text: &str) -> Vec<&str> {
    text.split_whitespace().filter(|word| word.starts_with('#')).collect()
}
