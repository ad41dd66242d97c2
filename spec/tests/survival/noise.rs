//! Seeded stanzas, well-formed as XML and seldom as XMPP.

use fastrand::Rng;

use crate::scene::*;
use crate::unattended::{BLOCKED, SCAM};

pub const STANZAS_PER_ROUND: usize = 12;

pub const TEXTS: &str = "|0|1|2|3|-1|1.5|1e309|nan|0x10|18446744073709551616| 20 |2 minutes|true|off|unaffiliated|accept\
    |reject|cancel|next|complete|submit|member|outcast|none|visitor|participant|Service|Moderation|Stranger|!queue\
    |!queue 1|!reject 2 no|!reject|%s%d%|&lt;&amp;&apos;&quot;|a&#10;b&#13;&#10;c|&#x202E;&#x9B;|😀|a@b|@|/|a@b/c|0123456789abcdef\
    |on|auto|default|confirm|all|10m|28d|29 days|#aaaaaa|Member|Guest 1|&quot;Stranger|stranger@localhost|!mod|!accept all";
pub const ACTIONS: &str = "|help|slow|queue|shield|sweep|timeout|untimeout|purge|trust|untrust|ban|unban|log|TIMEOUT|x";
const SETTINGS: &str = "shield|event_rate|switch_editors|audience_threshold";
const ROUTED_ACTIONS: &str = "spam|filter|filter forget|links|allow|disallow|sites|block|unblock|blocked|reports|dismiss\
    |ban|unban|banall|unbanall|bans|timeout|untimeout|warn|kick|who|purge|held|accept|log";
const LINK_PIECES: &str = "|https://|xmpp:|www.|paste.example|pots .com|[.]|/|?join|@|%2e|:|。|/(/|/a+/|tea*|, ";
const OFFSETS: &str = "0|0|1|3|9|400|-1|18446744073709551615";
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

/// For [`Unattended`](crate::unattended::Unattended). `£` stands for a piece of a link, `§` for a number in a quote's
/// range, and `¶` for what follows `!mod` in a moderators' room.
pub const FILTER_TEMPLATES: [&str; 17] = [
    "<message to='{room}' type='groupchat' id='$'><body>Hello £££ $</body>*</message>",
    "<message to='{room}' type='groupchat'><body>Hello $</body></message>",
    "<message to='{room}' type='groupchat'><body>$ https://unfamiliar.example/££</body>*</message>",
    "<message to='{room}' type='groupchat'><body>&gt; $</body><x xmlns='jabber:x:oob'><url>https://unfamiliar.example/£</url>*</x></message>",
    "<message to='{room}' type='groupchat'><body>{scam}</body><replace xmlns='urn:xmpp:message-correct:0' id='$'/>*</message>",
    "<message to='{room}' type='groupchat'><body>{scam}</body>{reply}</message>",
    "<message to='{room}' type='groupchat'><body>$ {blocked} £</body>{reply}*</message>",
    "<message to='{room}' type='groupchat'><body>$</body><html xmlns='a'><body xmlns='b'>{blocked} *</body></html></message>",
    "<message to='{room}/Member' type='chat'><body>$ unfamiliar.example/£ </body>*</message>",
    "<message to='{room}'><x xmlns='{muc}#user'><invite to='member@localhost/desk'><reason>{blocked} $</reason>*</invite></x></message>",
    "<presence to='~'><status>£ {blocked}</status>*</presence>",
    "<message to='{room}' type='groupchat'><body>!report Member REPORTED $ £</body>*</message>",
    "<message to='{room}' type='groupchat'><body>!report $ REPORTED</body>{reply}</message>",
    "<message to='{room}' type='groupchat'><body>&gt; Hello $&#10;!report REPORTED</body>*</message>",
    "<message to='{room}' type='groupchat'><body>!mod ¶</body>*</message>",
    "<iq to='{room}' type='set' id='a'><report-participant xmlns='urn:xmpp:gcreport:0'><occupant-id xmlns='urn:xmpp:occupant-id:0' id='$'/>\
        <report xmlns='urn:xmpp:reporting:1' reason='$'><text>REPORTED $*</text><stanza-id xmlns='urn:xmpp:sid:0' by='{room}' id='$'/></report></report-participant></iq>",
    "<iq to='{room}' type='set' id='a'><submit xmlns='urn:xmpp:gcreport:0'>*</submit></iq>",
];

/// For a moderators' room.
pub const ROUTED_TEMPLATES: [&str; 7] = [
    "<message to='{room}' type='groupchat' id='ROUTED'><body>!mod in room ¶</body>*</message>",
    "<message to='{room}' type='groupchat' id='ROUTED'><body>!mod ¶ in room</body></message>",
    "<message to='{room}' type='groupchat' id='ROUTED'><body>!mod in $ ¶ $</body></message>",
    "<message to='{room}' type='groupchat' id='ROUTED'><body>!mod ¶</body>{reply}*</message>",
    "<message to='{room}' type='groupchat' id='ROUTED'><body>&gt; In room@muc.localhost:&#10;&gt; $&#10;!mod ¶</body></message>",
    "<message to='{room}' type='groupchat' id='ROUTED'><body>!reject § $</body>{reply}</message>",
    "<message to='{room}/Moderation' type='chat' id='ROUTED'><body>¶</body>*</message>",
];

const REPLY: &str = "<reply xmlns='urn:xmpp:reply:0' id='$' to='~'/>\
    <fallback xmlns='urn:xmpp:fallback:0' for='urn:xmpp:reply:0'><body start='§' end='§'/></fallback>";

pub struct Noise {
    rng: Rng,
    templates: &'static [&'static str],
}

impl Noise {
    pub fn of(self, templates: &'static [&'static str]) -> Self {
        Self { templates, ..self }
    }

    fn stanza(&mut self, room: &str, nick: &str) -> String {
        let template = self.rng.choice(self.templates).unwrap();
        let template = template.replace("{reply}", REPLY).replace("{scam}", SCAM).replace("{blocked}", BLOCKED);
        let template = template.replace("{room}", room).replace("{muc}", MUC_NS).replace("{mm}", MM);
        let fill = |c| match c {
            '$' => self.pick(TEXTS),
            '*' => self.elements(3),
            '~' => self.address(room, nick),
            '^' => self.pick(ACTIONS),
            '%' => self.pick(SETTINGS),
            '£' => self.pick(LINK_PIECES),
            '§' => self.pick(OFFSETS),
            '¶' => self.routed_command(),
            other => other.to_string(),
        };
        template.replace("{guard}", GUARD).chars().map(fill).collect()
    }

    pub fn pick(&mut self, choices: &str) -> String {
        self.rng.choice(choices.split('|').collect::<Vec<_>>()).unwrap().to_owned()
    }

    fn routed_command(&mut self) -> String {
        let (action, text, link) = (self.pick(ROUTED_ACTIONS), self.pick(TEXTS), self.pick(LINK_PIECES));
        self.pick(&format!("{action}|{action} {text}|{action} Stranger {text}|{action} {link}{text}"))
    }

    fn address(&mut self, room: &str, nick: &str) -> String {
        let any = self.pick(TEXTS);
        self.pick(&format!(
            "{room}/{nick}|{room}/{nick}|{room}/Member|{room}/{any}|{room}|{MUC}|{MUC}/a|new@{MUC}/{any}"
        ))
    }

    fn elements(&mut self, depth: u32) -> String {
        (0..self.rng.u32(0..=depth.min(2))).map(|_| self.element(depth - 1)).collect()
    }

    fn element(&mut self, depth: u32) -> String {
        match self.rng.u8(..20) {
            0..4 => FORGERIES.to_owned(),
            // Around the depths at which the queue and the filter refuse a stanza.
            4 => {
                let depth = self.rng.usize(28..70);
                "<a>".repeat(depth) + FORGERIES + &"</a>".repeat(depth)
            }
            5 => "<a xml:odd='1' xmlns:p='x&amp;y' p:q='1'><xml:odd/></a>".to_owned(),
            _ => {
                let (name, key, value, text) =
                    (self.pick(NAMES), self.pick(ATTRIBUTES), self.pick(TEXTS), self.pick(TEXTS));
                let xmlns = if self.rng.bool() { format!(" xmlns='{}'", self.pick(NAMESPACES)) } else { String::new() };
                format!("<{name}{xmlns} {key}='{value}'>{text}{}</{name}>", self.elements(depth))
            }
        }
    }
}

/// `SEED=n` tries other stanzas.
pub fn noise() -> Noise {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    Noise { rng: Rng::with_seed(seed), templates: &TEMPLATES }
}

/// Sends a round of noise, from a sender who is in the room again if the last round took them out.
/// Returns what the sender has got.
pub fn make_noise(noise: &mut Noise, sender: &mut Client, nick: Option<&str>) -> Vec<Element> {
    if let Some(nick) = nick {
        sender.try_join(nick);
    }
    for _ in 0..STANZAS_PER_ROUND {
        let stanza = noise.stanza(&sender.room, nick.unwrap_or("Member"));
        sender.send_raw(&stanza);
    }
    sender.drain()
}
