//! `triage`: nothing passes that should be reviewed, and only moderators command.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::moderation::{Intent, Mode, Role, Sender, payload, triage};
use muc_guard_core::ns;
use muc_guard_fuzz::stanzas::{Stanza, to_xml};

fuzz_target!(|input: (u8, u8, [bool; 3], Stanza)| {
    let (mode, role, [moderated, trusted, attended], Stanza(message)) = input;
    let mode = [Mode::Off, Mode::Submissions, Mode::Unaffiliated][usize::from(mode % 3)];
    let role = [Role::None, Role::Visitor, Role::Participant, Role::Moderator][usize::from(role % 4)];
    let (sender, message) = (Sender { mode, moderated, role, trusted }, to_xml(&message));
    let has_markup = message.elements().any(|child| child.namespace() == ns::MODERATE);
    let must_wait = mode == Mode::Unaffiliated && role == Role::Participant && !trusted;
    let body = payload::body(&message);

    let intent = triage(&message, sender, attended);
    match intent {
        Ok(Intent::Pass) => assert!(!has_markup && !must_wait),
        Ok(Intent::Drop) => assert!(body.is_none()),
        Ok(Intent::Hold { plain }) => {
            assert!(attended && mode != Mode::Off && body.is_some() && plain != has_markup);
            assert!(must_wait || (role == Role::Visitor && moderated));
        }
        Ok(Intent::Cancel(_)) => assert!(has_markup),
        Ok(Intent::Command(_)) => assert!(role == Role::Moderator && mode != Mode::Off),
        Err(ref refusal) => assert!(!refusal.to_string().is_empty()),
    }
    if !has_markup && !sender.needs_triage(body.unwrap_or_default().as_bytes()) {
        assert_eq!(intent, Ok(Intent::Pass), "the quick check agrees");
    }
});
