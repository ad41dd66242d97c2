//! Seeded stanzas, well-formed as XML and seldom as XMPP, at every hook.

use fastrand::Rng;

use crate::scene::*;

const ROUNDS: usize = 25;
const STANZAS_PER_ROUND: usize = 12;

const TEXTS: &str = "|0|1|2|3|-1|1.5|1e309|nan|0x10|18446744073709551616| 20 |2 minutes|true|off|unaffiliated|accept\
    |reject|cancel|next|complete|submit|member|outcast|none|visitor|participant|Service|Moderation|Stranger|!queue\
    |!queue 1|!reject 2 no|!reject|%s%d%|&lt;&amp;&apos;&quot;|a&#10;b&#13;&#10;c|&#x202E;&#x9B;|😀|a@b|@|/|a@b/c|0123456789abcdef";
const NAMES: &str =
    "body|subject|x|item|field|value|mav|action|reason|set|max|after|invite|decline|status|history|c|error";
const ATTRIBUTES: &str = "id|type|var|action|node|since|jid|nick|affiliation|role|sessionid|code|xml:lang";
const NAMESPACES: &str = "|jabber:client|jabber:server|jabber:x:data|http://jabber.org/protocol/muc\
    |http://jabber.org/protocol/muc#user|http://jabber.org/protocol/muc#msg_moderate|urn:x-muc-guard:0\
    |urn:xmpp:muc:affiliations:1|http://jabber.org/protocol/chatstates|http://jabber.org/protocol/rsm";

/// `$` stands for any text, `*` for any elements, and `~` for an address in the room.
const TEMPLATES: [&str; 24] = [
    "<message to='{room}' type='groupchat' id='$'><body>UNREVIEWED</body>*</message>",
    "<message to='{room}' type='groupchat'>*<body>$</body></message>",
    "<message to='{room}' type='groupchat'><subject>UNREVIEWED</subject>*</message>",
    "<message to='{room}' type='groupchat'>*</message>",
    "<message to='{room}' type='groupchat'><body>$</body><x xmlns='{mm}'>*</x></message>",
    "<message to='{room}' type='groupchat'><x xmlns='{mm}'><action type='cancel' id='$'>*</action></x></message>",
    "<message to='{room}'><x xmlns='{muc}#user'><invite to='member@localhost/desk'><reason>$*</reason>*</invite></x>*</message>",
    "<message to='{room}'>*<x xmlns='{muc}#user'><decline to='member@localhost/desk'>*</decline>*</x></message>",
    "<message to='~' type='chat'><body>$</body>*</message>",
    "<message to='~' type='$'>*</message>",
    "<message to='~' type='error'><error type='cancel'>*</error>*</message>",
    "<presence to='~'>*</presence>",
    "<presence to='~' type='unavailable'><status>$</status>*</presence>",
    "<presence to='~'><x xmlns='{muc}'><mav xmlns='urn:xmpp:muc:affiliations:1' since='$'>*</mav>*</x>*</presence>",
    "<presence to='~'><x xmlns='{muc}' xmlns:v='urn:xmpp:muc:affiliations:0' v:since='$'>*</x></presence>",
    "<iq to='~' type='get' id='a'><a xmlns='b'>*</a></iq>",
    "<iq to='{room}' type='get' id='a'><queue xmlns='{guard}'><set xmlns='http://jabber.org/protocol/rsm'><max>$</max>*</set></queue></iq>",
    "<iq to='{room}' type='set' id='a'><decide xmlns='{guard}' id='$' action='$'><reason>$*</reason>*</decide></iq>",
    "<iq to='{room}' type='set' id='a'><command xmlns='http://jabber.org/protocol/commands' node='{guard}#review' sessionid='$'>\
        <x xmlns='jabber:x:data' type='$'><field var='id'><value>$</value></field><field var='action'>*</field>*</x></command></iq>",
    "<iq to='{room}' type='get' id='a'><query xmlns='http://jabber.org/protocol/disco#items' node='http://jabber.org/protocol/commands'>*</query></iq>",
    "<iq to='~' type='get' id='a'><query xmlns='http://jabber.org/protocol/disco#info' node='$'>*</query></iq>",
    "<iq to='{room}' type='set' id='a'><query xmlns='{muc}#admin'><item jid='$' nick='$' affiliation='member'>*</item></query></iq>",
    "<iq to='{room}' type='set' id='a'><query xmlns='{muc}#admin'><item nick='$' role='$'>*</item></query></iq>",
    "<iq to='{room}' type='set' id='a'><query xmlns='{muc}#owner'><x xmlns='jabber:x:data' type='submit'>\
        <field var='FORM_TYPE'><value>{muc}#roomconfig</value></field>\
        <field var='muc#roomconfig_slow_mode_duration'><value>$</value>*</field>\
        <field var='{{guard}}terms'>*<value>$</value></field><field var='{{guard}}premoderation'>*</field></x></query></iq>",
];

struct Noise(Rng);

impl Noise {
    fn stanza(&mut self, room: &str, nick: &str) -> String {
        let template = self.0.choice(TEMPLATES).unwrap();
        let template = template.replace("{room}", room).replace("{muc}", MUC_NS).replace("{mm}", MM);
        let fill = |c| match c {
            '$' => self.pick(TEXTS),
            '*' => self.elements(3),
            '~' => self.address(room, nick),
            other => other.to_string(),
        };
        template.replace("{guard}", GUARD).chars().map(fill).collect()
    }

    fn pick(&mut self, choices: &str) -> String {
        self.0.choice(choices.split('|').collect::<Vec<_>>()).unwrap().to_owned()
    }

    fn address(&mut self, room: &str, nick: &str) -> String {
        let any = self.pick(TEXTS);
        self.pick(&format!(
            "{room}/{nick}|{room}/{nick}|{room}/Member|{room}/{any}|{room}|{MUC}|{MUC}/a|new@{MUC}/{any}"
        ))
    }

    fn elements(&mut self, depth: u32) -> String {
        (0..self.0.u32(0..=depth.min(2))).map(|_| self.element(depth - 1)).collect()
    }

    fn element(&mut self, depth: u32) -> String {
        match self.0.u8(..20) {
            0..4 => FORGERIES.to_owned(),
            // Around the depths at which the queue and the filter refuse a stanza.
            4 => {
                let depth = self.0.usize(28..70);
                "<a>".repeat(depth) + FORGERIES + &"</a>".repeat(depth)
            }
            5 => "<a xml:odd='1' xmlns:p='x&amp;y' p:q='1'><xml:odd/></a>".to_owned(),
            _ => {
                let (name, key, value, text) =
                    (self.pick(NAMES), self.pick(ATTRIBUTES), self.pick(TEXTS), self.pick(TEXTS));
                let xmlns = if self.0.bool() { format!(" xmlns='{}'", self.pick(NAMESPACES)) } else { String::new() };
                format!("<{name}{xmlns} {key}='{value}'>{text}{}</{name}>", self.elements(depth))
            }
        }
    }
}

/// `SEED=n` tries other stanzas.
fn noise() -> Noise {
    Noise(Rng::with_seed(std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap())))
}

/// Sends a round of noise, from a sender who is in the room again if the last round took them out.
fn make_noise(noise: &mut Noise, sender: &mut Client, nick: Option<&str>) {
    if let Some(nick) = nick {
        sender.try_join(nick);
    }
    for _ in 0..STANZAS_PER_ROUND {
        let stanza = noise.stanza(&sender.room, nick.unwrap_or("Member"));
        sender.send_raw(&stanza);
    }
    sender.drain();
}

/// Prosody's own MUC raises two errors without us: on an error for a nickname that is free, and on a join without one.
fn assert_no_fault_of_ours(mut server: Server) {
    server.tolerate_tracebacks();
    let log = server.log();
    let known = ["got stanza of type error which must not be replied to", "bad argument #1 to 'resourceprep'"];
    let known: usize = known.iter().map(|message| log.matches(message).count()).sum();
    assert_eq!(log.matches("stack traceback").count(), known);
    assert!(!log.contains("target/plugins") && !log.contains("panicked at"));
}

spec! {
    fn noise_from_strangers_reaches_nobody_forged_or_unreviewed(prosody: Prosody) {
        let Scene { server, mut owner, mut member, mut stranger } = Scene::new(guarded(prosody).with("muc_mam").start());
        let (mut noise, mut outsider) = (noise(), server.connect("outsider"));
        let (mut relayed, mut held) = (0, 0);
        for round in 0..ROUNDS {
            make_noise(&mut noise, &mut stranger, Some("Stranger"));
            make_noise(&mut noise, &mut outsider, None);
            let (heard, reviewed) = (member.drain(), owner.drain());
            assert_lacks(&heard, FORGED);
            assert_lacks(&heard, "UNREVIEWED");
            assert_lacks(&reviewed, FORGED);
            let is_broadcast = |stanza: &&Element| matches(stanza, "<message type='groupchat'/>");
            assert_eq!(heard.iter().find(is_broadcast).map(String::from), None);
            relayed += heard.len();
            held += values(&reviewed, &format!("<held xmlns='{GUARD}'/>"), "id").len();
            if round % 5 == 0 {
                server.evict_rooms();
            }
        }
        assert!(relayed > 20 && held > 10, "the noise must reach the hooks: {relayed} relayed, {held} held");

        server.reload_module("muc");
        member.drain();
        server.lua("for _, held in ipairs(mod('muc_msg_moderate').list_held(room())) do
            mod('muc_msg_moderate').decide_held(room(), held.id, 'accept');
        end");
        let published = member.drain();
        assert!(mentions(&published, "UNREVIEWED"));
        assert_lacks(&published, FORGED);
        assert_no_fault_of_ours(server);
    }

    fn noise_from_those_with_rights_reaches_nobody_forged(prosody: Prosody) {
        let prosody = prosody.with("muc_guard").with("muc_mam").option("muc_event_rate", 20);
        let Scene { server, mut owner, mut member, mut stranger } = Scene::new(prosody.start());
        owner.set_affiliation("second@localhost", "owner");
        let (mut noise, mut second) = (noise(), server.connect("second"));
        for round in 0..ROUNDS {
            let mode = ["off", "submissions", "unaffiliated"][round % 3];
            owner.configure(&[(PREMODERATION, mode), ("muc#roomconfig_moderatedroom", ["0", "1"][round % 2])]);
            make_noise(&mut noise, &mut second, Some("Second"));
            make_noise(&mut noise, &mut stranger, Some("Stranger"));
            assert_lacks(&member.drain(), FORGED);
            assert_lacks(&owner.drain(), FORGED);
        }
        owner.speaks("the room goes on");
        assert_no_fault_of_ours(server);
    }
}
