//! The same seeded traffic through stock Prosody and through ours.

use std::collections::BTreeMap;
use std::fs;

use crate::link::Transport::{self, Bosh, Tcp, WebSocket};
use crate::viewer::{Door, Viewer, for_viewers};
use crate::*;

const STEPS: usize = 120;
const PING: &str = "<ping xmlns='urn:xmpp:ping'/>";

/// The last is away now and then, with client state indication.
const LOCALS: [(&str, Transport); 6] =
    [("tcp", Tcp), ("web", WebSocket), ("stamped", Tcp), ("stampedweb", WebSocket), ("bosh", Bosh), ("sleeper", Tcp)];

/// How many of them lose their connection now and then.
const RESUMERS: usize = 4;

const PAYLOADS: [&str; 6] = [
    "<body>hello</body>",
    "<body xml:lang='fr'>&lt;é&gt; &amp; &quot;😀&apos;\n\t</body><origin-id xmlns='urn:xmpp:sid:0' id='&lt;&apos;'/>",
    "<composing xmlns='http://jabber.org/protocol/chatstates'/>",
    "<body>mixed</body><a xmlns='urn:a' xmlns:p='urn:p' p:b='c'>d<e/>f<g xmlns='urn:g'><h xmlns='urn:a'/></g></a>",
    "<body>secret</body>",
    "<body>old</body><delay xmlns='urn:xmpp:delay' stamp='2001-01-01T00:00:00Z'/>",
];

const FIREWALL: &str = "
TO: web@localhost
INSPECT: body#=secret
DROP.
";

/// What each person has received.
type Transcript = BTreeMap<&'static str, Vec<String>>;

struct Stage {
    locals: Vec<Viewer>,
    owner: Client,
    visitor: Client,
    door: Door,
    transcript: Transcript,
    is_asleep: bool,
    servers: (Server, Server),
}

impl Stage {
    fn new(prosody: Prosody) -> Self {
        let rules = tempfile::NamedTempFile::new().unwrap();
        fs::write(&rules, FIREWALL).unwrap();
        let prosody = ["bosh", "csi_simple", "firewall", "neighbour_stamper"]
            .into_iter()
            .fold(for_viewers(prosody), Prosody::with_global)
            .global_option("firewall_scripts", format!("{{ {:?} }}", rules.path()))
            // Or the clock would decide which stanzas are held back after a flush, and so get a stamp.
            .global_option("csi_resume_inactive_delay", 3600)
            .community_modules()
            .with("muc_mam");
        let (server, remote) = prosody.start_federated();
        let door = Door::of(&server);
        let (owner, mut visitor) = (server.open_room(), remote.connect_remote("visitor"));
        visitor.join("Visitor");
        let locals = LOCALS.iter().map(|&(name, transport)| Viewer::log_in(&door, transport, name)).collect();
        Self {
            locals,
            owner,
            visitor,
            door,
            transcript: Transcript::new(),
            is_asleep: false,
            servers: (server, remote),
        }
    }

    fn play(mut self, seed: u64) -> Transcript {
        let mut random = fastrand::Rng::with_seed(seed);
        (0..LOCALS.len()).for_each(|who| self.join(who));
        for step in 0..STEPS {
            // The sleeper does nothing, as that would wake it.
            let who = random.usize(..LOCALS.len() - 1);
            let name = LOCALS[who].0;
            let message = format!(
                "<message xmlns='jabber:client' to='{ROOM}' type='groupchat' id='m{step}'>{}</message>",
                random.choice(PAYLOADS).unwrap()
            );
            match random.u8(..12) {
                0 => self.act(who, &presence(name, "", &format!("<status>hello &lt;{step}</status>"))),
                1 => {
                    self.act(who, &presence(name, "type='unavailable'", ""));
                    self.join(who);
                }
                2 => self.owner.set_role(name, random.choice(["visitor", "participant", "participant"]).unwrap()),
                3 => self.visitor.send(&message),
                4 => {
                    // Several at once gather.
                    self.owner.send(&message.repeat(3));
                    self.settle();
                    for (viewer, (name, transport)) in self.locals.iter_mut().zip(LOCALS).take(RESUMERS) {
                        viewer.resume(&self.door, transport, name);
                    }
                }
                5 => self.toggle_sleep(),
                6 => self.owner.set_affiliation(&format!("absent{step}@localhost"), "member"),
                _ => self.act(who, &message),
            }
            self.collect(None);
        }
        self.is_asleep = false;
        self.locals[0].request(&format!("type='set' to='{ROOM}'"), "<query xmlns='urn:xmpp:mam:2'/>");
        self.collect(None);
        self.transcript
    }

    fn act(&mut self, who: usize, xml: &str) {
        self.locals[who].link.send(xml);
        self.locals[who].request("type='get'", PING);
    }

    /// A ping would wake the sleeper, so the server is asked whether it has heard.
    fn toggle_sleep(&mut self) {
        self.is_asleep = !self.is_asleep;
        let state = if self.is_asleep { "inactive" } else { "active" };
        self.locals[LOCALS.len() - 1].link.send(&format!("<{state} xmlns='urn:xmpp:csi:0'/>"));
        let is_asleep = "return (prosody.full_sessions['sleeper@localhost/desk'].state or 'active') ~= 'active'";
        eventually("the sleeper's state", || self.servers.0.lua(is_asleep) == self.is_asleep.to_string());
    }

    fn join(&mut self, who: usize) {
        self.collect(None);
        self.act(who, &presence(LOCALS[who].0, "", "<x xmlns='http://jabber.org/protocol/muc'/>"));
        self.collect(Some(who));
    }

    /// Waits until the room has sent all that it has gathered.
    fn settle(&self) {
        let is_settled = format!(
            "local ours = mod({MODULE:?})
            return not ours or not next(ours.module.muc_guard_libraries['broadcast/backlog'].by_room)"
        );
        eventually("the backlog to empty", || self.servers.0.lua(&is_settled) == "true");
    }

    fn collect(&mut self, joiner: Option<usize>) {
        self.settle();
        let mut note = |name, stanzas: Vec<Element>, is_joiner: bool| {
            let mut lines: Vec<_> = stanzas.iter().filter(|stanza| stanza.name() != "iq").map(canonical).collect();
            if is_joiner {
                // Occupants are listed in the order of a Lua table, which differs from process to process.
                let own = lines.iter().position(|line| line.contains("code=110")).unwrap();
                lines[..own].sort();
            }
            self.transcript.entry(name).or_default().extend(lines);
        };
        note("visitor", self.visitor.drain(), false);
        note("owner", self.owner.drain(), false);
        let awake = LOCALS.len() - usize::from(self.is_asleep);
        for (who, viewer) in self.locals[..awake].iter_mut().enumerate() {
            viewer.request("type='get'", PING);
            note(LOCALS[who].0, viewer.inbox.drain(..).map(|xml| parse(&xml)).collect(), joiner == Some(who));
        }
    }
}

fn presence(nick: &str, attributes: &str, payload: &str) -> String {
    format!("<presence xmlns='jabber:client' to='{ROOM}/{nick}' {attributes}>{payload}</presence>")
}

/// With attributes in order, and without the values that a server draws at random or reads from its clock.
fn canonical(element: &Element) -> String {
    let is_drawn = |name: &str| {
        matches!((element.name(), name), ("occupant-id" | "stanza-id" | "result", "id") | ("delay", "stamp"))
    };
    let attributes = element.attrs().iter();
    let mut attributes: Vec<_> = attributes
        .map(|((space, name), value)| format!("{space}:{name}={}", if is_drawn(name) { "*" } else { value }))
        .collect();
    attributes.sort();
    let children: String = element
        .nodes()
        .map(|node| node.as_element().map_or_else(|| format!("{:?}", node.as_text()), canonical))
        .collect();
    format!("<{{{}}}{} {}>{children}</>", element.ns(), element.name(), attributes.join(" "))
}

spec! {
    fn everyone_gets_the_same_stanzas_in_the_same_order_as_from_stock_prosody(prosody: Prosody) {
        compare(prosody, 15);
    }

    /// With these, a stanza is written, and acknowledgements are asked for, in the middle of a broadcast.
    fn and_so_with_the_recommended_settings(prosody: Prosody) {
        compare(recommended(prosody), 16);
    }

    fn and_so_in_a_room_that_gathers(prosody: Prosody) {
        compare(recommended(prosody).option("muc_guard_gather_from", 2), 15);
    }
}

fn recommended(prosody: Prosody) -> Prosody {
    prosody
        .global_option("smacks_max_unacked_stanzas", 10)
        .global_option("network_settings", "{ nagle = false; opportunistic_writes = true }")
}

fn compare(prosody: Prosody, seed: u64) {
    let stock = Stage::new(prosody.clone()).play(seed);
    let ours = Stage::new(prosody.with(MODULE)).play(seed);
    for (name, expected) in &stock {
        for (position, (ours, stock)) in ours[name].iter().zip(expected).enumerate() {
            assert_eq!(ours, stock, "stanza {position} for {name}");
        }
        assert_eq!(ours[name].len(), expected.len(), "stanzas for {name}");
    }

    // The traffic reached each neighbour.
    let has = |name, text| ours[name].iter().any(|line| line.contains(text));
    assert!(has("tcp", "secret") && !has("web", "secret"), "the firewall");
    assert!(has("stampedweb", "stamps=stampedweb") && has("stamped", "HELLO") && !has("tcp", "stamps="), "the filters");
    assert!(has("bosh", "routed") && has("visitor", "mixed") && has("sleeper", "mixed"), "the routes");
    assert!(has("tcp", "urn:xmpp:mam:2"), "the archive");
    for (name, _) in &LOCALS[..RESUMERS] {
        let resent = format!("delay :from={name}@localhost");
        assert!(ours[name].iter().any(|line| line.contains(&resent)), "resumption by {name}");
    }
}
