//! The room that these specs start from, and the steps that they share.

pub use muc_guard_spec::*;

use std::fs;

pub const SHIELD: &str = "muc_shield";
pub const QUEUE: &str = "muc_msg_moderate";
pub const FIELD: &str = "{urn:x-muc-guard:0}shield";
pub const GUARD: &str = "urn:x-muc-guard:0";
pub const ADVERT: &str = "Get free coins now at the best casino in town, limited offer for new players";

/// Alice and Bob are regulars, by the stored sample. The owner is the only moderator. Nobody has anything to read.
pub struct Scene {
    pub server: Server,
    pub owner: Client,
    pub alice: Client,
}

impl Scene {
    pub fn new(prosody: Prosody, mode: &str) -> Self {
        let server = prosody.with(SHIELD).start();
        let mut owner = server.open_room();
        owner.configure(&[("muc#roomconfig_persistentroom", "1"), ("muc#roomconfig_historylength", "20")]);
        let sample = fs::read_to_string(project_path("spec/samples/people-speakers-1.json")).unwrap();
        server.unload_module(SHIELD);
        server.lua(&format!(
            "local store = mod('muc').module:open_store('muc_guard_people')
            assert(store:set('speakers/'..('{ROOM}'):match('[^@]+'), {{ json = [[{sample}]] }}))"
        ));
        server.load_module(SHIELD);
        let mut alice = server.enter("alice", "Alice");
        owner.configure(&[(FIELD, mode)]);
        owner.drain();
        alice.drain();
        Self { server, owner, alice }
    }

    /// Each posts a variant of the advert, and stays.
    pub fn raid(&self, accounts: usize) -> Vec<Client> {
        let mut raiders: Vec<_> = (0..accounts).map(|number| self.raider(number)).collect();
        (0..).zip(&mut raiders).for_each(|(number, raider)| advertise(raider, number));
        raiders
    }

    /// Each says what belongs to their number, and stays.
    pub fn newcomers(&self, accounts: usize, write: impl Fn(usize) -> String) -> Vec<Client> {
        let speak = |number| {
            let mut newcomer = self.raider(number);
            newcomer.say(&write(number));
            newcomer.drain();
            newcomer
        };
        (0..accounts).map(speak).collect()
    }

    /// Waits in the line, if it must.
    pub fn raider(&self, number: usize) -> Client {
        let mut raider = self.server.connect(&format!("raider{number}"));
        raider.try_join(&format!("Raider{number}"));
        raider.skip_to("<message><subject/></message>");
        raider
    }

    pub fn waiting(&self) -> String {
        self.server.lua(&format!("return #mod('{QUEUE}').list_held(room())"))
    }
}

pub fn advertise(raider: &mut Client, number: usize) {
    let disguises = [("e", "\u{435}"), ("o", "0"), (" ", "  "), ("i", "I\u{200B}"), ("t", "T")];
    let (plain, disguised) = disguises[number % disguises.len()];
    raider.say(&format!("{:x} {} #{number}", number * 2_654_435_761, ADVERT.replace(plain, disguised)));
    raider.drain();
}

pub fn bodies(stanzas: &[Element]) -> Vec<String> {
    stanzas.iter().filter_map(|stanza| stanza.get_child("body", "jabber:client")).map(Element::text).collect()
}

/// The text of the next notice that starts so.
#[track_caller]
pub fn notice(client: &mut Client, start: &str) -> String {
    let notice = client.skip_to(&format!("<message from='{ROOM}/Moderation'><body>{start}*</body></message>"));
    bodies(&[notice]).remove(0)
}

pub fn status(attributes: &str) -> String {
    format!("<message type='groupchat' from='{ROOM}'><shield xmlns='{GUARD}' {attributes}/></message>")
}

/// Returns the ID.
#[track_caller]
pub fn is_held(author: &mut Client, moderator: &mut Client, text: &str) -> String {
    author.say(text);
    let pattern = format!(
        "<message><held xmlns='{GUARD}'><message xmlns='jabber:client'><body>{text}</body></message></held></message>"
    );
    moderator.skip_to(&pattern).get_child("held", GUARD).unwrap().attr("id").unwrap().to_owned()
}

/// Returns the text of the error.
#[track_caller]
pub fn is_refused(author: &mut Client, text: &str) -> String {
    author.drain();
    let id = author.say(text);
    author.expect_error(&id, "wait", "policy-violation")
}
