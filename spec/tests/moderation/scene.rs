//! The room that most of these specs start from, and the steps that they share.

pub use muc_guard_spec::*;

pub const MODULE: &str = "muc_msg_moderate";
pub const MM: &str = "http://jabber.org/protocol/muc#msg_moderate";
pub const GUARD: &str = "urn:x-muc-guard:0";
pub const SETTING: &str = "{urn:x-muc-guard:0}premoderation";
pub const MODERATED: &str = "muc#roomconfig_moderatedroom";
pub const CAPS: &str = "<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='https://dino.im' ver='v'/>";
pub const STORE: &str = "muc_guard_held";

/// Owner moderates, Member has voice, and Hag has no affiliation. Nobody has anything left to read.
pub struct Scene {
    pub server: Server,
    pub owner: Client,
    pub member: Client,
    pub hag: Client,
}

impl Scene {
    /// A moderated room that takes submissions. Hag is a visitor.
    pub fn submissions(prosody: Prosody) -> Self {
        Self::new(prosody, "submissions", "1")
    }

    /// An unmoderated room that holds plain messages. Hag is a participant.
    pub fn unaffiliated(prosody: Prosody) -> Self {
        Self::new(prosody, "unaffiliated", "0")
    }

    pub fn new(prosody: Prosody, mode: &str, moderated: &str) -> Self {
        let server = prosody.with(MODULE).start();
        let mut owner = server.open_room();
        owner.configure(&[(SETTING, mode), (MODERATED, moderated)]);
        owner.set_affiliation("member@localhost", "member");
        let (member, hag) = (server.enter("member", "Member"), server.enter("hag", "Hag"));
        let mut scene = Self { server, owner, member, hag };
        scene.quiet();
        scene
    }

    pub fn quiet(&mut self) {
        for client in [&mut self.owner, &mut self.member, &mut self.hag] {
            client.drain();
        }
    }

    /// Owner and Hag turn out to use a chat client.
    pub fn in_chat_clients(mut self) -> Self {
        self.owner.present("Owner", CAPS);
        self.hag.present("Hag", CAPS);
        self.quiet();
        self
    }

    /// Lets someone else in.
    pub fn enter(&mut self, account: &str, nick: &str) -> Client {
        let client = self.server.enter(account, nick);
        self.quiet();
        client
    }

    /// A second moderator, Crone.
    pub fn second_moderator(&mut self) -> Client {
        self.owner.set_affiliation("crone@localhost", "admin");
        self.enter("crone", "Crone")
    }

    /// Hag submits, and Owner reads the notice. Returns the ID.
    #[track_caller]
    pub fn hold(&mut self, text: &str) -> String {
        let id = self.hag.submits(text);
        self.owner.expect(&held(&id));
        id
    }

    /// Everyone connects and joins again, after a restart.
    pub fn come_back(&mut self) {
        self.owner = self.server.enter("owner", "Owner");
        self.member = self.server.enter("member", "Member");
        self.hag = self.server.enter("hag", "Hag");
        self.quiet();
    }
}

pub trait Moderation {
    /// Returns the stanza's id.
    fn submit(&mut self, text: &str) -> String;
    /// Submits, and returns the ID from `pending`.
    fn submits(&mut self, text: &str) -> String;
    /// The next stanza is `pending` for the stanza with this id. Returns the ID.
    fn expect_pending(&mut self, stanza_id: &str) -> String;
    fn cancel(&mut self, id: &str) -> String;
    fn try_decide(&mut self, id: &str, action: &str) -> Element;
    fn decide(&mut self, id: &str, action: &str);
    fn page(&mut self, set: &str) -> Element;
    /// The IDs in the whole queue.
    fn queue(&mut self) -> Vec<String>;
}

impl Moderation for Client {
    fn submit(&mut self, text: &str) -> String {
        self.post(&format!("<body>{text}</body><x xmlns='{MM}'/>"))
    }

    #[track_caller]
    fn submits(&mut self, text: &str) -> String {
        let stanza_id = self.submit(text);
        self.expect_pending(&stanza_id)
    }

    #[track_caller]
    fn expect_pending(&mut self, stanza_id: &str) -> String {
        let pending = self.expect(&outcome("pending", "*"));
        assert_eq!(pending.attr("id"), Some(stanza_id));
        ids_of("action", &pending).remove(0)
    }

    fn cancel(&mut self, id: &str) -> String {
        self.post(&format!("<x xmlns='{MM}'><action type='cancel' id='{id}'/></x>"))
    }

    fn try_decide(&mut self, id: &str, action: &str) -> Element {
        self.ask_room("set", &format!("<decide xmlns='{GUARD}' id='{id}' action='{action}'/>"))
    }

    #[track_caller]
    fn decide(&mut self, id: &str, action: &str) {
        assert_matches(&self.try_decide(id, action), "<iq type='result'/>");
    }

    fn page(&mut self, set: &str) -> Element {
        self.ask_room(
            "get",
            &format!("<queue xmlns='{GUARD}'><set xmlns='http://jabber.org/protocol/rsm'>{set}</set></queue>"),
        )
    }

    #[track_caller]
    fn queue(&mut self) -> Vec<String> {
        let mut ids = Vec::new();
        loop {
            let page = self.page(&ids.last().map(|id| format!("<after>{id}</after>")).unwrap_or_default());
            assert_matches(&page, "<iq type='result'/>");
            ids.extend(ids_of("held", &page));
            if matches(&page, &format!("<iq><queue xmlns='{GUARD}' complete='true'/></iq>")) {
                return ids;
            }
        }
    }
}

pub fn presence(action: &str) -> String {
    format!("<presence from='{ROOM}'><action xmlns='{MM}' type='{action}'/></presence>")
}

pub fn outcome(kind: &str, id: &str) -> String {
    format!("<message type='groupchat'><x xmlns='{MM}'><action type='{kind}' id='{id}'/></x></message>")
}

pub fn notice(markup: &str) -> String {
    format!("<message type='groupchat' from='{ROOM}/Moderation'><body/><notice xmlns='{GUARD}'/>{markup}</message>")
}

pub fn held(id: &str) -> String {
    notice(&format!("<held xmlns='{GUARD}' id='{id}'/>"))
}

pub fn settled(id: &str, attributes: &str) -> String {
    notice(&format!("<settled xmlns='{GUARD}' id='{id}' {attributes}/>"))
}

/// The error that makes a chat client mark its message as failed.
pub fn failure(stanza_id: &str) -> String {
    format!("<message type='error' from='{ROOM}' id='{stanza_id}'><error type='cancel'/></message>")
}

/// The `id` of each element of this name.
pub fn ids_of(name: &str, stanza: &Element) -> Vec<String> {
    let named = descendants(stanza).into_iter().filter(|element| element.name() == name);
    named.filter_map(|element| element.attr("id")).map(str::to_owned).collect()
}

pub fn body(stanza: &Element) -> String {
    stanza.get_child("body", "jabber:client").map(Element::text).unwrap_or_default()
}

/// How many of the stanzas match.
pub fn count(stanzas: &[Element], pattern: &str) -> usize {
    stanzas.iter().filter(|stanza| matches(stanza, pattern)).count()
}

pub fn mentions(stanzas: &[Element], text: &str) -> bool {
    stanzas.iter().any(|stanza| String::from(stanza).contains(text))
}

#[track_caller]
pub fn assert_matches(stanza: &Element, pattern: &str) {
    assert!(matches(stanza, pattern), "expected\n{pattern}\nbut got\n{}", String::from(stanza));
}

#[track_caller]
pub fn assert_refused(reply: &Element, condition: &str) {
    let error = format!("<error><{condition} xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error>");
    assert_matches(reply, &format!("<iq type='error'>{error}</iq>"));
}

/// The bodies in the room's archive.
pub fn archive(server: &Server) -> Vec<String> {
    let bodies = server.lua(
        "local bodies = {};
        for _, item in mod('muc_mam').module:open_store('muc_log', 'archive'):find('room') do
            table.insert(bodies, item:get_child_text('body') or '(no body)');
        end
        return table.concat(bodies, '\\n');",
    );
    bodies.lines().map(str::to_owned).collect()
}

/// Runs Lua with the module's store as `store`.
pub fn with_store(server: &Server, code: &str) -> String {
    server.lua(&format!("local store = mod('muc').module:open_store('{STORE}'); {code}"))
}

/// The keys in the module's store, sorted.
pub fn stored_keys(server: &Server) -> String {
    with_store(server, "return require 'util.array'.collect(store:users()):sort():concat(' ')")
}
