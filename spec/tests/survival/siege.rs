//! A room whose shield is up, with someone of each standing in it. Limits are for each account, as by default.

use crate::scene::*;

pub const QUESTION: &str = "May I ask a question?";

/// Owner moderates. Regular was accepted, Trusted is trusted, Eve is timed out, and Newcomer's [`QUESTION`] waits.
pub struct Siege {
    pub server: Server,
    pub owner: Client,
    pub regular: Client,
    pub trusted: Client,
    pub eve: Client,
    pub newcomer: Client,
    pub question: String,
}

impl Siege {
    pub fn new(prosody: Prosody, mode: &str) -> Self {
        // A spec talks faster than people do.
        let server = prosody.with("muc_guard").option("muc_room_event_ceiling", 1000).start();
        let mut owner = server.open_room();
        owner.configure(&[("{urn:x-muc-guard:0}event_rate", "10")]);
        let [mut regular, trusted, eve, mut newcomer] =
            ["Regular", "Trusted", "Eve", "Newcomer"].map(|nick| guest(&server, nick));
        owner.commands("trust Trusted", "Trusted");
        owner.commands(&format!("shield {mode}"), mode);
        // Three sanctions raise a shield that is on `auto`.
        for name in ["Eve", "mallory@localhost", "trudy@localhost"] {
            owner.commands(&format!("timeout {name} 1h"), "Timed out");
        }
        regular.say("Hello");
        owner.ask_room("set", &decision(&pending(&regular.drain())[0], "accept"));
        newcomer.say(QUESTION);
        let question = pending(&newcomer.drain()).remove(0);
        let mut siege = Self { server, owner, regular, trusted, eve, newcomer, question };
        siege.regular.drain();
        siege.trusted.drain();
        siege
    }

    /// Each is treated as their standing says, and has been told nothing else.
    #[track_caller]
    pub fn holds(&mut self, moment: &str) {
        self.eve.is_refused("spam", "timed you out");
        self.newcomer.whisper("Regular", "<body>spam</body>");
        self.regular.say(moment);
        self.trusted.say(moment);
        for heard in [self.regular.drain(), self.trusted.drain()] {
            assert_eq!([said_by("Regular", &heard), said_by("Trusted", &heard)], [[moment]; 2]);
            for text in ["spam", QUESTION, "newcomer='true'", "newcomer=\"true\""] {
                assert!(!mentions(&heard, text), "{text} arrived {moment}");
            }
        }
        assert_eq!(queue(&mut self.owner), [self.question.as_str()], "{moment}");
    }

    /// After the server has been down.
    pub fn come_back(&mut self) {
        [self.owner, self.regular, self.trusted, self.eve, self.newcomer] =
            ["Owner", "Regular", "Trusted", "Eve", "Newcomer"].map(|nick| guest(&self.server, nick));
    }

    #[track_caller]
    pub fn accept_the_question(&mut self) {
        self.owner.say(&format!("!accept {}", self.question));
        self.newcomer.say("Thank you");
        assert_eq!(said_by("Newcomer", &self.regular.drain()), [QUESTION, "Thank you"]);
    }
}
