//! What one account can make others receive, by any route.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::xmpp::xml::{Node, Xml};

/// `$` stands for text of any length. With each, how many may pass at once, and then how many a second.
const STANZAS: [(&str, f64, f64); 13] = [
    ("<message type='groupchat' to='room'><body>$</body></message>", 3.0, 0.5),
    ("<message type='groupchat' to='room'><subject>$</subject><body xmlns=''>$</body></message>", 3.0, 0.5),
    ("<message type='groupchat' to='room'><a xmlns='b'><body>$</body></a></message>", 3.0, 0.5),
    ("<message type='groupchat' to='room' id='$'><a xmlns='b' c='$'>$</a></message>", 12.0, 2.0),
    ("<message to='room/victim'>$<body>$</body></message>", 3.0, 0.5),
    ("<message to='room/victim' type='error'><body>$</body></message>", 0.0, 0.0),
    ("<presence to='room/new'><status>$</status><a xmlns='b'>$</a></presence>", 3.0, 0.5),
    ("<iq to='room/victim' type='set'><a xmlns='b'>$</a></iq>", 3.0, 0.5),
    ("<iq to='room/victim' type='get'><a xmlns='b' c='$'/></iq>", 23.0, 1.0),
    ("<iq to='room/victim' type='result'/>", 10.0, 0.1),
    ("<message to='room'><x xmlns='MUC#user'><invite to='a'><reason>$</reason></invite></x>$</message>", 20.0, 0.1),
    ("<message to='room'><x xmlns='MUC#user'><decline to='a'/></x><body>$</body></message>", 20.0, 0.1),
    ("<message to='room'><x xmlns='jabber:x:data'>MUC#request</x></message>", 1.0, 1.0 / 60.0),
];

/// The default sizes of text, of a nested copy, and of payload.
const MAX_BYTES: usize = 2 * 5664 + 8192;

/// The parser of these tests would refuse a long attribute.
fn fill(tree: &mut Xml, text: &str) {
    tree.attr.iter_mut().for_each(|(_, value)| *value = value.replace('$', text));
    for child in &mut tree.children {
        match child {
            Node::Element(element) => fill(element, text),
            Node::Text(own) => *own = own.replace('$', text),
            Node::Words(_) => {}
        }
    }
}

/// When it is sent, which it is, and the length of its texts.
fn traffic() -> impl Strategy<Value = Vec<(u32, usize, usize)>> {
    let length = select(&[0, 10, 1000, 5000, 9000, 50_000][..]);
    prop::collection::vec((0..300_u32, 0..STANZAS.len(), length), 0..300)
}

/// The kinds and sizes of the stanzas that the room goes on to relay, and the seconds that they took.
fn relayed(traffic: Vec<(u32, usize, usize)>, role: Role, data: &dyn RoomData) -> (Vec<(usize, usize)>, f64) {
    let (mut checkpoint, mut seconds, mut relayed) = (loaded(&[]), 0.0, Vec::new());
    checkpoint.rules.queue.moderators.reset(
        RoomKey::of(b"room"),
        false,
        false,
        vec![("owner".into(), Role::Moderator)],
    );
    for (pause, kind, length) in traffic {
        seconds += f64::from(pause) / 1000.0;
        let stanza = STANZAS[kind].0.replace("MUC", crate::xmpp::ns::MUC);
        let mut tree = xml(&stanza);
        fill(&mut tree, &"x".repeat(length));
        let holder = stanza.contains("to='room/victim'").then_some(&b"victim"[..]);
        let verdict =
            checkpoint.check(&Reading::of(&mut tree), &Facts { role, data, holder, ..guest("mallory") }, at(seconds));
        // Without a receipt it leads nowhere, and Prosody refuses it.
        match verdict {
            Verdict::Pass if checkpoint.receipt().is_some() => {
                relayed.push((kind, stanza.len() + stanza.matches('$').count() * length))
            }
            Verdict::Rewrite(payload) => relayed.push((kind, payload.iter().map(|element| element.weight()).sum())),
            _ => {}
        }
    }
    (relayed, seconds)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, ..crate::seeded() })]

    #[test]
    fn one_account_stays_within_the_bound_of_each_route(
        traffic in traffic(),
        role in select(&[Role::None, Role::Visitor, Role::Participant][..]),
    ) {
        let (relayed, seconds) = relayed(traffic, role, &[]);
        for (kind, (stanza, at_once, a_second)) in STANZAS.into_iter().enumerate() {
            let count = relayed.iter().filter(|(other, _)| *other == kind).count();
            prop_assert!(count as f64 <= at_once + a_second * seconds, "{count} of {stanza}");
        }
        prop_assert!(relayed.iter().all(|&(_, bytes)| bytes <= MAX_BYTES));
    }

    #[test]
    fn under_the_queue_no_room_message_passes(traffic in traffic()) {
        let (relayed, _) = relayed(traffic, Role::Participant, &[("muc_guard_premoderation", "unaffiliated".into())]);
        prop_assert!(relayed.iter().all(|&(kind, _)| !STANZAS[kind].0.contains("groupchat")));
    }
}

#[test]
fn a_joining_client_looks_everyone_up_and_all_answer() {
    let mut checkpoint = loaded(&[]);
    let question = read("<iq to='room/a' type='get'><vCard xmlns='vcard-temp'/></iq>");
    let answer =
        read(&format!("<iq to='room/a' type='result'><vCard xmlns='vcard-temp'>{}</vCard></iq>", "x".repeat(99_000)));
    let others: Vec<_> = (0..300).map(|number| number.to_string()).collect();
    let mut passes = |reading, from, to: &str| {
        checkpoint.check(reading, &Facts { holder: Some(to.as_bytes()), ..guest(from) }, at(0.0)) == Verdict::Pass
    };
    // Each side of it: one who asks everyone, and one whom everyone asks.
    assert!(others.iter().all(|other| passes(&question, "new", other) && passes(&question, other, "new")));
    assert!(others.iter().all(|other| passes(&answer, "new", other) && passes(&answer, other, "new")));
}
