//! A room with no moderator in it, which its filters, reports and moderators' room look after.

use crate::scene::*;

pub const SPAM_FILTER: &str = "muc_spam_filter";
pub const LINKS: &str = "muc_newcomer_links";
pub const WORDS: &str = "muc_word_filter";
pub const REPORTS: &str = "muc_reports";
pub const MODERATORS_ROOM: &str = "muc_moderators_room";
pub const UNATTENDED_FEATURES: [&str; 5] = [SPAM_FILTER, LINKS, WORDS, REPORTS, MODERATORS_ROOM];

pub const MODS: &str = "mods@muc.localhost";
/// How a post or an answer in [`MODS`] starts.
pub const HEADING: &str = "In room@muc.localhost:";

pub const SCAM: &str = "Genuine silver teapots at half price, write to me today";
pub const BLOCKED: &str = "kettle";

/// [`SCAM`] is a lesson, [`BLOCKED`] is blocked and `paste.example` allowed. Troll is banned for some days, and Pest
/// is reported. Ada is an admin of [`MODS`], and in it.
pub struct Unattended {
    pub server: Server,
    pub ada: Client,
    visits: usize,
}

/// With what a lesson's purge needs. A spec talks faster than people do.
pub fn unattended(prosody: Prosody) -> Prosody {
    guarded(prosody).community_modules().with("muc_mam").with("muc_moderation")
}

impl Unattended {
    pub fn new(server: Server) -> Self {
        let mut owner = server.open_room_at(MODS);
        owner.configure(&[("muc#roomconfig_membersonly", "1")]);
        owner.set_affiliation("ada@localhost", "admin");
        owner.leave("Owner");

        let mut owner = server.open_room();
        owner.configure(&[
            ("{urn:x-muc-guard:0}spam_filter", "on"),
            ("{urn:x-muc-guard:0}newcomer_links", "familiar"),
            ("{urn:x-muc-guard:0}reports", "on"),
        ]);
        let [mut spammer, mut pest, mut bob] = ["Spammer", "Pest", "Bob"].map(|nick| guest(&server, nick));
        spammer.speaks(SCAM);
        owner.commands("spam Spammer", "Lesson 1");
        owner.skip_to("<message><body>Purged.*</body></message>");
        owner.commands(&format!("block {BLOCKED}"), "Added");
        owner.commands("allow paste.example", "is allowed");
        owner.commands("ban troll@localhost 3d", "Banned for 3 d");
        bob.say("!report Pest keeps shouting");
        bob.skip_to("<message><body>Thank you.*</body></message>");
        // Only now, as posts beyond the first few wait for a digest.
        owner.configure(&[("{urn:x-muc-guard:0}moderators_room", MODS)]);
        for (client, nick) in [(&mut spammer, "Spammer"), (&mut pest, "Pest"), (&mut bob, "Bob"), (&mut owner, "Owner")]
        {
            client.leave(nick);
        }
        Self { ada: server.enter_at(MODS, "ada", "Ada"), server, visits: 0 }
    }

    pub fn crash(&mut self) {
        self.server.kill();
        self.server.boot();
        self.ada = self.server.enter_at(MODS, "ada", "Ada");
    }

    /// Tries each of the [`UNATTENDED_FEATURES`] with a new account, and returns those that act.
    #[track_caller]
    pub fn at_work(&mut self) -> Vec<&'static str> {
        self.visits += 1;
        let nick = format!("Guest{}", self.visits);
        let mut guest = guest(&self.server, &nick);
        let stopped = [SCAM, "https://unfamiliar.example", BLOCKED, "!report Nobody"];
        for text in stopped.into_iter().chain(["https://paste.example"]) {
            guest.say(text);
        }
        let published = said_by(&nick, &guest.drain());
        assert_eq!(published.last().map(String::as_str), Some("https://paste.example"));
        guest.leave(&nick);

        self.ada.drain();
        self.ada.say("!mod in room bans");
        let is_linked = mentions(&self.ada.drain(), ", for another ");
        let at_work = stopped.map(|text| !published.iter().any(|it| it == text)).into_iter().chain([is_linked]);
        UNATTENDED_FEATURES
            .into_iter()
            .zip(at_work)
            .filter_map(|(name, is_at_work)| is_at_work.then_some(name))
            .collect()
    }

    /// All act, and the room has forgotten nothing.
    #[track_caller]
    pub fn holds(&mut self, moment: &str) {
        assert_eq!(self.at_work(), UNATTENDED_FEATURES, "{moment}");
        self.ada.commands("in room reports", "by Bob: keeps shouting");
        self.ada.commands("in room filter", "Lessons: 1.");
    }
}
