//! A report by iq. Its right parts can stand among any others.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::checkpoint::effect::Effect;
use muc_guard_core::commands::iq;
use muc_guard_core::messages::Catalogue;
use muc_guard_core::xmpp::ns;
use muc_guard_core::xmpp::xml::Xml;
use muc_guard_fuzz::simulation::session;
use muc_guard_fuzz::stanzas::Stanza;
use muc_guard_fuzz::{check_harmless, filtered_room};

type Parts = Vec<Stanza>;

fuzz_target!(|input: (bool, Option<(&str, Parts)>, Parts)| {
    let (names_eve, report, others) = input;
    let with = |parent, children: Parts| children.into_iter().map(|child| child.0).fold(parent, Xml::child);
    let eve = names_eve.then(|| Xml::in_namespace("occupant-id", ns::OCCUPANT_ID).with("id", "id of eve@x"));
    let report = report.map(|(why, parts)| with(Xml::in_namespace("report", ns::REPORTING).with("reason", why), parts));
    let request = with(Xml::in_namespace("report-participant", ns::GROUP_CHAT_REPORTING), others);
    let request = eve.into_iter().chain(report).fold(request, Xml::child);
    if !request.is_well_formed() {
        return;
    }
    let mut room = filtered_room();
    room.join("eve@x", "Eve");
    room.join("bob@x", "Bob");
    room.effects.clear();
    room.turn(|cx| {
        _ = iq::serve(cx, Vec::new(), &request, true, &session("bob@x"), &Catalogue::default().choose(None))
    });
    check_harmless(&room);

    let replies = Vec::from_iter(room.effects.iter().filter(|effect| matches!(effect, Effect::Reply(_))));
    let is_taken = matches!(replies[..], [Effect::Reply(Ok(_))]);
    assert_eq!(replies.len(), 1);
    assert_eq!(room.command("!mod reports").contains("by Bob"), is_taken, "it is filed if its sender is told so");
});
