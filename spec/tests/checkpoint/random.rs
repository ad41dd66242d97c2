//! Whatever one guest or outsider sends, others receive no more than `docs/developers/routes.md` states.

use fastrand::Rng;

use crate::scene::*;

const STANZAS_IN_A_RUN: usize = 250;

/// What one recipient may get by a kind of route: how many stanzas, and how many bytes in each.
struct Bound {
    kind: &'static str,
    stanzas: &'static [Allowance],
    bytes: usize,
}

const EVENTS: Allowance = Allowance(3, 2.0);
const LAST_LEAVE: Allowance = Allowance(1, f64::INFINITY);
const OUTSIDE: Allowance = Allowance(5, 60.0);
const LARGEST: usize = 21_000;

const GUEST: &[Bound] = &[
    Bound { kind: "event", stanzas: &[EVENTS, EVENTS, LAST_LEAVE], bytes: LARGEST },
    Bound { kind: "no text", stanzas: &[Allowance(12, 0.5)], bytes: 9_000 },
    Bound { kind: "lookup", stanzas: &[Allowance(20, 2.0)], bytes: 2_000 },
    // The recipient has asked one question, whose answer is not counted.
    Bound { kind: "answer", stanzas: &[Allowance(10, 10.0)], bytes: LARGEST },
    Bound { kind: "invitation", stanzas: &[Allowance(20, 10.0), OUTSIDE], bytes: 13_000 },
    Bound { kind: "voice request", stanzas: &[Allowance(1, 60.0)], bytes: 2_000 },
];

/// One who cannot join.
const OUTSIDER: &[Bound] = &[Bound { kind: "invitation", stanzas: &[OUTSIDE], bytes: 13_000 }];

fn kind_of(stanza: &Element) -> &'static str {
    let all = descendants(stanza);
    let has = |names: &[&str]| all.iter().any(|element| names.contains(&element.name()));
    let is_bare = size(stanza) <= 1024 && all.iter().all(|element| element.text().is_empty());
    match (stanza.name(), stanza.attr("type")) {
        ("iq", Some("result" | "error")) => "answer",
        ("iq", Some("get")) if is_bare => "lookup",
        ("message", Some("error")) => "bounce",
        ("message", _) if has(&["invite", "decline"]) && !stanza.attr("from").unwrap().contains('/') => "invitation",
        ("message", _) if form_field(stanza, "muc#request_allow").is_some() => "voice request",
        ("message", _) if !has(&["body", "subject"]) => "no text",
        _ => "event",
    }
}

struct Mix {
    rng: Rng,
    room: String,
    /// The witness's real address.
    witness: String,
    /// The id under which the witness's one question arrived.
    question: String,
}

impl Mix {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.rng.usize(..choices.len())]
    }

    /// Mostly short, and often just under or over a limit.
    fn text(&mut self) -> String {
        match self.rng.u8(..12) {
            0 => "line\n".repeat(self.rng.usize(..40)),
            1 => filler(self.rng.usize(900..1100)),
            2 => filler(self.rng.usize(MAX_TEXT - 50..MAX_TEXT + 50)),
            3 => filler(self.rng.usize(MAX_PAYLOAD - 500..MAX_PAYLOAD + 50)),
            4 => filler(25_000),
            _ => filler(self.rng.usize(..20)),
        }
    }

    fn child(&mut self) -> String {
        let template = self.pick(&[
            "<body>$</body>",
            "<body>$</body>",
            "<body xmlns=''>$</body>",
            "<body xmlns='jabber:server'>$</body>",
            "<a xmlns='urn:example'><body>$</body></a>",
            "<subject>$</subject>",
            "<thread>$</thread>",
            "<status>$</status>",
            "<a xmlns='urn:example'>$</a>",
            "<a xmlns='urn:example' b='#' c='#'/>",
            "<active xmlns='http://jabber.org/protocol/chatstates'>$</active>",
            "<x xmlns='http://jabber.org/protocol/muc#msg_moderate'/>",
            "$",
        ]);
        // The specs' client cannot read an attribute of more than 8 kB.
        let text = self.text();
        template.replace('$', &text).replace("'#'", &format!("'{text:.8000}'"))
    }

    fn stanza(&mut self) -> String {
        let (room, question) = (self.room.clone(), self.question.clone());
        let any: String = (0..self.rng.u8(..4)).map(|_| self.child()).collect();
        let (text, id) = (self.text(), filler(if self.rng.u8(..8) == 0 { self.rng.usize(1..6000) } else { 1 }));
        let other = format!("{room}/{}", self.pick(&["Witness", "Witness", "Witness", "Owner", "Nobody"]));
        let own = format!("{room}{}", self.pick(&["/Guest", "/Guest", "/Renamed", ""]));
        let message = |to: &str, kind: &str, payload: &str| {
            format!("<message to='{to}' id='{id}' {kind}>{payload}{any}</message>")
        };
        let presence =
            |kind: &str, payload: &str| format!("<presence to='{own}' id='{id}' {kind}>{payload}{any}</presence>");
        let iq = |kind: &str, id: &str, inside: &str| {
            format!("<iq to='{other}' type='{kind}' id='{id}'><a xmlns='urn:example'>{inside}</a></iq>")
        };
        match self.rng.u8(..200) {
            0 => presence("type='unavailable'", ""),
            1 => presence("type='error'", &error("gone", &text)),
            2..10 => presence("", &format!("<x xmlns='{MUC_NS}'/>")),
            10..20 => presence(self.pick(&["", "", "type='probe'", "type='subscribe'"]), ""),
            20..60 => message(&room, "type='groupchat'", ""),
            60..75 => message(&other, self.pick(&["type='chat'", "type='headline'", ""]), ""),
            75..85 => message(&other, "type='error'", &error("not-allowed", &text)),
            85..105 => message(&room, "", &mediated("invite", &self.witness, &text)),
            105..125 => message(&room, "", &mediated("decline", &other, &text)),
            125..130 => message(&room, "", &voice_form(&[("muc#role", &text)])),
            130..165 => iq("get", &id, ""),
            165..175 => iq(self.pick(&["get", "set"]), &id, &any),
            _ => iq(self.pick(&["result", "error"]), &question, &any),
        }
    }
}

/// A room of its own in which one account has sent a mix.
struct Run {
    owner: Client,
    witness: Client,
    _sender: Client,
    start: Instant,
}

impl Run {
    fn new(server: &Server, seed: u64, settings: &[(&str, &str)], is_guest: bool) -> Self {
        let room = format!("room{seed}@{MUC}");
        let mut owner = server.enter_at(&room, &format!("owner{seed}"), "Owner");
        owner.configure(&[settings, &[OPEN_SUBJECT, PUBLIC_ADDRESSES]].concat());
        owner.set_affiliation(&format!("witness{seed}@localhost"), "member");
        let mut witness = server.enter_at(&room, &format!("witness{seed}"), "Witness");
        let account = format!("sender{seed}");
        let mut sender = if is_guest { admit(server, &mut owner, &account, "Guest") } else { server.connect(&account) };

        let mut question = String::from("unasked");
        if is_guest {
            witness.emit("iq", "Guest", "type='get'", "<ping xmlns='urn:xmpp:ping'/>");
            question = sender.expect("<iq type='get'/>").attr("id").unwrap().to_owned();
            sender.send(&format!("<iq to='{room}/Witness' type='result' id='{question}'/>"));
        }
        owner.drain();
        witness.drain();

        let mut mix = Mix { rng: Rng::with_seed(seed), room, witness: witness.jid.clone(), question };
        let start = Instant::now();
        sender.send(&(0..STANZAS_IN_A_RUN).map(|_| mix.stanza()).collect::<String>());
        Self { owner, witness, _sender: sender, start }
    }
}

/// The sizes of what was received, and the numbers too if `start` is given.
#[track_caller]
fn assert_within(seed: u64, bounds: &[Bound], received: &[Element], start: Option<Instant>) {
    let kinds: Vec<_> = received.iter().map(kind_of).collect();
    for (stanza, kind) in received.iter().zip(&kinds) {
        // A notice has the message as it would be published, and again as text.
        let copies = if stanza.has_child("held", GUARD) { 2 } else { 1 };
        let bytes = bounds.iter().find(|bound| bound.kind == *kind).map_or(0, |bound| copies * bound.bytes);
        assert!(size(stanza) <= bytes, "seed {seed}: {kind} of {} bytes: {:.400}", size(stanza), String::from(stanza));
    }
    let Some(start) = start else { return };
    for Bound { kind, stanzas, .. } in bounds {
        let most: usize = stanzas.iter().map(|allowance| allowance.since(start)).sum();
        let passed = kinds.iter().filter(|other| *other == kind).count();
        assert!(passed <= most, "seed {seed}: {passed} of kind {kind}, and at most {most} may pass");
    }
}

spec! {
    fn whatever_a_guest_sends_others_receive_no_more_than_the_bound(prosody: Prosody) {
        let server = prosody.with("muc_guard").option("muc_event_rate", 0.5).start();
        let settings: [&[_]; 4] = [&[], &[SLOW_MODE], &[QUEUE], &[MODERATED, SUBMISSIONS]];
        let mut kinds = Vec::new();
        for (seed, settings) in (0..8).zip(settings.iter().cycle()) {
            let mut run = Run::new(&server, seed, settings, true);
            for received in [run.witness.drain(), run.owner.drain()] {
                assert_within(seed, GUEST, &received, Some(run.start));
                kinds.extend(received.iter().map(kind_of));
            }
        }
        for Bound { kind, .. } in GUEST {
            assert!(kinds.contains(kind), "no {kind} ever passed");
        }
    }

    fn whatever_an_outsider_sends_others_receive_no_more_than_the_bound(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        for seed in 10..13 {
            let mut run = Run::new(&server, seed, &[MEMBERS_ONLY], false);
            let received = [run.witness.drain(), run.owner.drain()].concat();
            assert_within(seed, OUTSIDER, &received, Some(run.start));
            assert!(!received.is_empty());
        }
    }

    /// With a bucket that never runs out, so that each stanza meets the other rules.
    fn whatever_a_held_guest_sends_nothing_unreviewed_is_published(prosody: Prosody) {
        let server = roomy(prosody).option("muc_msg_moderate_account_messages", 500).start();
        let settings: [&[_]; 2] = [&[QUEUE], &[MODERATED, SUBMISSIONS]];
        let mut accepted = 0;
        for (seed, settings) in (20..26).zip(settings.iter().cycle()) {
            let mut run = Run::new(&server, seed, settings, true);
            let (heard, notices) = (run.witness.drain(), run.owner.drain());
            assert_eq!(count(&heard, "<message type='groupchat'/>"), 0, "seed {seed}");
            let mut latecomer = server.connect(&format!("latecomer{seed}"));
            latecomer.room = run.owner.room.clone();
            let mut history = latecomer.join("Latecomer");
            history.retain(|stanza| stanza.name() == "message");
            assert!(matches!(&history[..], [subject] if subject.attr("from") == Some(&latecomer.room)), "seed {seed}");
            assert_within(seed, GUEST, &[heard, notices.clone()].concat(), None);

            // An error that takes the author out of the room may have ended some.
            let ids = notices.iter().filter_map(|notice| notice.get_child("held", GUARD)?.attr("id"));
            let passed = ids.filter(|id| run.owner.accept(id).attr("type") == Some("result")).count();
            assert_eq!(count(&run.witness.drain(), "<message type='groupchat'/>"), passed, "seed {seed}");
            accepted += passed;
        }
        assert!(accepted > 0);
    }
}
