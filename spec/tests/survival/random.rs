//! Seeded stanzas, well-formed as XML and seldom as XMPP, at every hook.

use fastrand::Rng;

use crate::scene::*;
use crate::siege::Siege;

const ROUNDS: usize = 25;
const STANZAS_PER_ROUND: usize = 12;

const TEXTS: &str = "|0|1|2|3|-1|1.5|1e309|nan|0x10|18446744073709551616| 20 |2 minutes|true|off|unaffiliated|accept\
    |reject|cancel|next|complete|submit|member|outcast|none|visitor|participant|Service|Moderation|Stranger|!queue\
    |!queue 1|!reject 2 no|!reject|%s%d%|&lt;&amp;&apos;&quot;|a&#10;b&#13;&#10;c|&#x202E;&#x9B;|😀|a@b|@|/|a@b/c|0123456789abcdef\
    |on|auto|default|confirm|all|10m|28d|29 days|#aaaaaa|Member|Guest 1|&quot;Stranger|stranger@localhost|!mod|!accept all";
const ACTIONS: &str = "|help|slow|queue|shield|sweep|timeout|untimeout|purge|trust|untrust|ban|unban|log|TIMEOUT|x";
const SETTINGS: &str = "shield|event_rate|switch_editors|audience_threshold";
const NAMES: &str = "body|subject|x|item|field|value|mav|action|reason|set|max|after|invite|decline|status|history|c|error|shield|act|copies|replace|retract";
const ATTRIBUTES: &str = "id|type|var|action|node|since|jid|nick|affiliation|role|sessionid|code|xml:lang\
    |person|handle|held|occupant-id|duration|value|state";
const NAMESPACES: &str = "|jabber:client|jabber:server|jabber:x:data|http://jabber.org/protocol/muc\
    |http://jabber.org/protocol/muc#user|http://jabber.org/protocol/muc#msg_moderate|urn:x-muc-guard:0\
    |urn:xmpp:muc:affiliations:1|http://jabber.org/protocol/chatstates|http://jabber.org/protocol/rsm\
    |urn:xmpp:message-correct:0|urn:xmpp:message-retract:1|urn:xmpp:occupant-id:0";

/// `$` stands for any text, `*` for any elements, `~` for an address in the room, `^` for a moderator's action,
/// and `%` for a room's setting.
const TEMPLATES: [&str; 34] = [
    "<message to='{room}' type='groupchat' id='$'><body>!mod ^ $</body>*</message>",
    "<message to='{room}' type='groupchat'><body>&gt; $&#10;!mod ^ Stranger $ $</body></message>",
    "<message to='{room}' type='groupchat' id='1'><body>UNREVIEWED $</body><replace xmlns='urn:xmpp:message-correct:0' id='$'/>*</message>",
    "<message to='{room}' type='groupchat'><body>UNREVIEWED</body><retract xmlns='urn:xmpp:message-retract:1' id='$'>*</retract></message>",
    "<iq to='{room}' type='set' id='a'><act xmlns='{guard}' action='^' person='$' duration='$' value='$'><reason>$*</reason>*</act></iq>",
    "<iq to='{room}' type='set' id='a'><act xmlns='{guard}' action='^' held='$' value='$'>*</act></iq>",
    "<iq to='~' type='set' id='a'><act xmlns='{guard}' action='^' occupant-id='$'/></iq>",
    "<iq to='{room}' type='get' id='a'><tools xmlns='{guard}'>*</tools></iq>",
    "<iq to='{room}' type='set' id='a'><command xmlns='http://jabber.org/protocol/commands' node='{guard}#mod-^'>\
        <x xmlns='jabber:x:data' type='$'><field var='person'><value>$</value></field><field var='value'><value>$</value>*</field>*</x></command></iq>",
    "<iq to='{room}' type='set' id='a'><query xmlns='{muc}#owner'><x xmlns='jabber:x:data' type='submit'>\
        <field var='FORM_TYPE'><value>{muc}#roomconfig</value></field>\
        <field var='{{guard}}%'><value>$</value>*</field></x></query></iq>",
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
            '^' => self.pick(ACTIONS),
            '%' => self.pick(SETTINGS),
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

    /// With default options, so joins and changes of status wait in line.
    fn noise_from_newcomers_and_the_timed_out_reaches_nobody(prosody: Prosody) {
        for mode in ["on", "auto"] {
            let mut siege = Siege::new(prosody.clone().with("muc_mam"), mode);
            let (mut noise, mut held) = (noise(), 0);
            let mut senders = Vec::new();
            for round in 0..ROUNDS / 3 {
                let nick = format!("Raider{round}");
                senders.push(siege.server.connect(&nick.to_lowercase()));
                make_noise(&mut noise, &mut senders[round], Some(&nick));
                make_noise(&mut noise, &mut siege.eve, Some("Eve"));
                make_noise(&mut noise, &mut siege.newcomer, None);
                let (heard, reviewed) = (siege.regular.drain(), siege.owner.drain());
                assert_lacks(&heard, FORGED);
                assert_lacks(&heard, "UNREVIEWED");
                assert_lacks(&heard, "!mod");
                assert_lacks(&reviewed, FORGED);
                held += values(&reviewed, &format!("<held xmlns='{GUARD}'/>"), "id").len();
                if round % 3 == 0 {
                    siege.server.evict_rooms();
                }
            }
            assert!(held > 2, "the noise must reach the queue: {held} held");
            siege.regular.say("the room goes on");
            siege.owner.skip_to("<message><body>the room goes on</body></message>");
            assert_no_fault_of_ours(siege.server);
        }
    }

    fn no_command_of_a_moderator_reaches_the_room(prosody: Prosody) {
        let prosody = guarded(prosody).community_modules().with("muc_mam").with("muc_moderation");
        let Scene { server, mut owner, mut member, mut stranger } = Scene::new(prosody.start());
        let mut noise = noise();
        for round in 0..ROUNDS {
            make_noise(&mut noise, &mut stranger, Some("Stranger"));
            member.drain();
            for _ in 0..STANZAS_PER_ROUND {
                let (action, first, second) = (noise.pick(ACTIONS), noise.pick(TEXTS), noise.pick(TEXTS));
                owner.say(&noise.pick(&format!(
                    "!mod {action} {first}|!mod {action} {first} {second}|!mod {action} Stranger|!mod {action} Stranger {first}"
                )));
            }
            let answers = owner.drain().iter().filter(|stanza| matches(stanza, &requested_notice())).count();
            assert!(answers >= STANZAS_PER_ROUND, "{answers} answers in round {round}");
            assert_eq!(said_by("Owner", &member.drain()), [""; 0]);
        }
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
            owner.configure(&[(SHIELD_MODE, ["off", "auto", "off", "on", "auto"][round % 5])]);
            make_noise(&mut noise, &mut second, Some("Second"));
            make_noise(&mut noise, &mut stranger, Some("Stranger"));
            assert_lacks(&member.drain(), FORGED);
            assert_lacks(&owner.drain(), FORGED);
        }
        owner.speaks("the room goes on");
        assert_no_fault_of_ours(server);
    }
}
