//! The room that these specs start from, and the steps that they share.

pub use muc_guard_spec::*;

pub const GUARD: &str = "urn:x-muc-guard:0";
pub const SCAM: &str = "Genuine silver teapots at half price, write to me today";

/// All of muc-guard, and what purges need. A spec talks faster than people do.
pub fn guarded(prosody: Prosody) -> Prosody {
    let prosody = prosody.with("muc_guard").option("muc_event_rate", 100).option("muc_limit_scope", "'account'");
    prosody.option("muc_room_event_ceiling", 1000).community_modules().with("muc_mam").with("muc_moderation")
}

pub struct Scene {
    pub server: Server,
    pub owner: Client,
    guests: usize,
}

impl Scene {
    pub fn new(prosody: Prosody, settings: &[(&str, &str)]) -> Self {
        let server = prosody.start();
        let mut owner = server.open_room();
        settings.iter().for_each(|(name, value)| owner.configure(&[(&format!("{{{GUARD}}}{name}"), value)]));
        Self { server, owner, guests: 0 }
    }

    /// A fresh account, whose nickname is `Guest` and its number from 1.
    pub fn guest(&mut self) -> Client {
        self.guests += 1;
        self.server.enter(&format!("guest{}", self.guests), &format!("Guest{}", self.guests))
    }

    /// What becomes of a fresh account's message.
    pub fn fate_of(&mut self, text: &str) -> &'static str {
        fate(&mut self.guest(), &format!("<body>{text}</body>"))
    }

    /// Types a command, and returns the first notice that has these words.
    #[track_caller]
    pub fn command(&mut self, line: &str, words: &str) -> String {
        self.owner.drain();
        self.owner.say(line);
        self.notice(words)
    }

    #[track_caller]
    pub fn notice(&mut self, words: &str) -> String {
        let notice = self.owner.skip_to(&format!("<message from='*/Moderation'><body>*{words}*</body></message>"));
        notice.get_child("body", "jabber:client").unwrap().text()
    }

    pub fn crash(&mut self) {
        self.server.kill();
        self.server.boot();
        self.owner = self.server.enter("owner", "Owner");
    }

    pub fn metric(&self, parts: [&str; 2]) -> Option<f64> {
        let is_meant = |name: &str| parts.iter().all(|part| name.contains(part)) && !name.contains("_created");
        self.server.metrics().into_iter().find(|(name, _)| is_meant(name)).map(|(_, value)| value)
    }
}

/// "published", "held" or "refused", as its author learns it.
#[track_caller]
pub fn fate(author: &mut Client, payload: &str) -> &'static str {
    author.drain();
    let id = author.post(payload);
    let answer = author.skip_to(&format!("<message id='{id}'/>"));
    match answer.attr("type") {
        Some("error") => "refused",
        _ if matches(&answer, "<message><body>Your message waits for a moderator.*</body></message>") => "held",
        _ => "published",
    }
}
