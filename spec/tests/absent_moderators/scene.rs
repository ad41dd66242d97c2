//! Two public rooms that share a moderators' room, and the steps that these specs share.

pub use muc_guard_spec::*;

pub const GUARD: &str = "urn:x-muc-guard:0";
pub const LINK: &str = "{urn:x-muc-guard:0}moderators_room";
pub const HALL: &str = "hall@muc.localhost";
pub const MODS: &str = "mods@muc.localhost";
pub const MEMBERS_ONLY: &str = "muc#roomconfig_membersonly";

/// All of muc-guard, and what purges need. A spec talks faster than people do.
pub fn guarded(prosody: Prosody) -> Prosody {
    let prosody = prosody.with("muc_guard").option("muc_event_rate", 100).option("muc_limit_scope", "'account'");
    prosody.option("muc_room_event_ceiling", 1000).community_modules().with("muc_mam").with("muc_moderation")
}

/// Nobody is in [`ROOM`] or [`HALL`]. In [`MODS`], Ann is a member and Ada an admin.
pub struct Scene {
    pub server: Server,
    pub ann: Client,
    pub ada: Client,
}

impl Scene {
    pub fn new(prosody: Prosody, settings: &[(&str, &str)]) -> Self {
        let server = prosody.start();
        open_moderators_room(&server).leave("Owner");
        for room in [ROOM, HALL] {
            let mut owner = server.open_room_at(room);
            owner.configure(&[(LINK, MODS)]);
            settings.iter().for_each(|(name, value)| owner.configure(&[(&format!("{{{GUARD}}}{name}"), value)]));
            owner.leave("Owner");
        }
        let mut scene =
            Self { ann: server.enter_at(MODS, "ann", "Ann"), ada: server.enter_at(MODS, "ada", "Ada"), server };
        scene.ann.drain();
        scene
    }
}

/// Returns its owner, who is in it.
pub fn open_moderators_room(server: &Server) -> Client {
    let mut owner = server.open_room_at(MODS);
    owner.configure(&[(MEMBERS_ONLY, "1")]);
    owner.set_affiliation("ann@localhost", "member");
    owner.set_affiliation("ada@localhost", "admin");
    owner
}

pub trait Steps {
    /// The next post or notice that has these words.
    fn reads(&mut self, words: &str) -> Element;
    /// Types a line. The answer must have these words, and is returned.
    fn is_told(&mut self, line: &str, words: &str) -> String;
    /// The same, as a reply.
    fn replies(&mut self, to: &Element, line: &str, words: &str) -> String;
    /// Says something, and returns it as the room has it.
    fn publishes(&mut self, text: &str) -> Element;
    /// "published", "held", or the text of its refusal.
    fn fate(&mut self, text: &str) -> String;
    /// The bodies in the room's archive, one a line.
    fn archive(&mut self) -> String;
}

impl Steps for Client {
    #[track_caller]
    fn reads(&mut self, words: &str) -> Element {
        self.skip_to(&format!("<message from='{}/Moderation'><body>*{words}*</body></message>", self.room))
    }

    #[track_caller]
    fn is_told(&mut self, line: &str, words: &str) -> String {
        self.drain();
        self.say(line);
        answer(self, words)
    }

    #[track_caller]
    fn replies(&mut self, to: &Element, line: &str, words: &str) -> String {
        let quote: String = body(to).lines().map(|line| format!("> {line}\n")).collect();
        let (id, from, end) = (id_of(to), to.attr("from").unwrap(), quote.chars().count());
        self.drain();
        self.post(&format!(
            "<body>{quote}{line}</body><reply xmlns='urn:xmpp:reply:0' id='{id}' to='{from}'/>
            <fallback xmlns='urn:xmpp:fallback:0' for='urn:xmpp:reply:0'><body start='0' end='{end}'/></fallback>"
        ));
        answer(self, words)
    }

    #[track_caller]
    fn publishes(&mut self, text: &str) -> Element {
        let id = self.say(text);
        self.skip_to(&format!("<message id='{id}' type='groupchat'><body>{text}</body></message>"))
    }

    #[track_caller]
    fn fate(&mut self, text: &str) -> String {
        self.drain();
        let id = self.say(text);
        let answer = self.skip_to(&format!("<message id='{id}'/>"));
        match answer.attr("type") {
            Some("error") => error_of(&answer),
            _ if body(&answer).starts_with("Your message waits for a moderator.") => "held".into(),
            _ => "published".into(),
        }
    }

    fn archive(&mut self) -> String {
        self.drain();
        self.ask_room("set", "<query xmlns='urn:xmpp:mam:2'/>");
        let results = self.drain();
        let forwarded = results.iter().filter(|stanza| stanza.has_child("result", "urn:xmpp:mam:2"));
        let bodies = forwarded.flat_map(descendants).filter(|element| element.name() == "body");
        bodies.map(Element::text).collect::<Vec<_>>().join("\n")
    }
}

#[track_caller]
fn answer(client: &mut Client, words: &str) -> String {
    let answer = body(&client.skip_to(&format!("<message><notice xmlns='{GUARD}' requested='true'/></message>")));
    assert!(answer.contains(words), "expected {words:?} in {answer:?}");
    answer
}

pub fn body(message: &Element) -> String {
    message.get_child("body", "jabber:client").map(Element::text).unwrap_or_default()
}

/// The one that the room gave it.
#[track_caller]
pub fn id_of(message: &Element) -> &str {
    message.get_child("stanza-id", "urn:xmpp:sid:0").and_then(|id| id.attr("id")).expect("it was archived")
}

/// "result", or the error's condition and text.
pub fn error_of(reply: &Element) -> String {
    let Some(error) = reply.get_child("error", "jabber:client") else { return "result".into() };
    let parts = error.children().map(|part| if part.name() == "text" { part.text() } else { part.name().to_owned() });
    parts.collect::<Vec<_>>().join(": ")
}

pub fn affiliation(server: &Server, room: &str, account: &str) -> String {
    server.lua(&format!("return room('{room}'):get_affiliation('{account}@localhost') or 'none'"))
}

#[track_caller]
pub fn assert_has(text: &str, words: &str) {
    assert!(text.contains(words), "expected {words:?} in {text:?}");
}
