mod accounts;
mod bounds;
mod crowds;
mod fairness;
mod holds;
mod rates;
mod samples;
mod scene;

use super::*;
use crate::base::time::at;
use crate::config::options::Value;
use crate::xmpp::tree::xml;

/// With every module loaded.
fn loaded(options: &[(&str, Value)]) -> Guard {
    let (mut checkpoint, mut reader) = (Guard::default(), Reader::of(options));
    for module in checkpoint.modules() {
        checkpoint.configure(module, &mut reader);
    }
    assert_eq!(reader.complaints(), [] as [String; 0]);
    checkpoint
}

fn read(stanza: &str) -> Reading {
    Reading::of(&mut xml(stanza))
}

/// A guest of a room without settings, who asks for a free nickname if for any.
fn guest(account: &str) -> Facts<'_> {
    Facts {
        room: b"room",
        data: &[],
        account: account.as_bytes(),
        affiliation: Affiliation::None,
        role: Role::Participant,
        was_given_voice: false,
        nick: Some(b"nick"),
        holder: None,
        date: Duration::ZERO,
    }
}
