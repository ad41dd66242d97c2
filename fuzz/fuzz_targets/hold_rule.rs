//! The checkpoint with the queue on: nothing passes that should be reviewed, and only moderators command.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::base::key::RoomKey;
use muc_guard_core::base::time::Instant;
use muc_guard_core::checkpoint::reading::Reading;
use muc_guard_core::checkpoint::verdict::{Diversion, Verdict};
use muc_guard_core::config::choice::Choice;
use muc_guard_core::config::options::Reader;
use muc_guard_core::guard::{Facts, Guard};
use muc_guard_core::rules::queue::{MODULE, Mode, payload};
use muc_guard_core::xmpp::muc::{Affiliation, Role};
use muc_guard_core::xmpp::route::Route;
use muc_guard_fuzz::stanzas::Stanza;

fuzz_target!(|input: (u8, u8, [bool; 3], Stanza)| {
    let (mode, role, [moderated, was_given_voice, attended], Stanza(mut message)) = input;
    let mode = [Mode::Off, Mode::Submissions, Mode::Unaffiliated][usize::from(mode % 3)];
    let role = [Role::None, Role::Visitor, Role::Participant, Role::Moderator][usize::from(role % 4)];
    let mut checkpoint = Guard::default();
    checkpoint.configure(MODULE, &mut Reader::of(&[]));
    if attended {
        checkpoint.rules.queue.moderators.reset(
            RoomKey::of(b"room"),
            moderated,
            false,
            vec![("chair".into(), Role::Moderator)],
        );
    }
    let data = &[("muc_guard_premoderation", mode.name().into()), ("moderated", moderated.into())];
    let affiliation = Affiliation::None;
    let facts = Facts {
        room: b"room",
        data,
        account: b"a",
        affiliation,
        role,
        was_given_voice,
        nick: None,
        holder: None,
        date: Default::default(),
    };

    let reading = Reading::of(&mut message);
    let has_markup = reading.queue_markup.is_some();
    let must_wait = mode == Mode::Unaffiliated && role == Role::Participant && !was_given_voice;
    let body = payload::body(&message);
    match checkpoint.check(&reading, &facts, Instant::START) {
        Verdict::Pass => assert!(reading.route != Route::RoomMessage || (!has_markup && !must_wait)),
        Verdict::Drop => assert!(body.is_none()),
        Verdict::Hold(_) => {
            assert!(attended && mode != Mode::Off && body.is_some());
            assert!(must_wait || (role == Role::Visitor && moderated));
        }
        Verdict::Divert(to) => assert!(to == Diversion::Withdrawal || role == Role::Moderator),
        Verdict::Refuse(refusal) => assert!(!refusal.text.english().is_empty()),
        other => panic!("{other:?}"),
    }
});
