//! A room's stored listeners.

#![no_main]

use libfuzzer_sys::fuzz_target;
use muc_guard_core::affiliations::stored::{parse_history, parse_listeners, write_listeners};
use muc_guard_core::affiliations::*;
use muc_guard_fuzz::affiliations::{Sample, resealed};

const HISTORY: &[u8] = include_bytes!("../../spec/samples/affiliations-history.json");

fuzz_target!(|input: &[u8]| {
    let stored = parse_listeners(input).ok().or_else(|| parse_listeners(&resealed(input)?).ok());
    let Some(listeners) = stored else { return };
    assert_eq!(parse_listeners(write_listeners(&listeners).as_bytes()).as_ref(), Ok(&listeners));

    let mut ledger =
        Ledger::resume(Mint::new([0; 16]), parse_history(HISTORY).unwrap(), Vec::new(), &Settings::default());
    ledger.set_listeners(listeners);
    let observer = |device: &str| Observer {
        device: device.to_owned(),
        affiliation: Sample.listed(device.split('/').next().unwrap_or_default()),
    };
    let present: Vec<_> = ledger.devices().map(observer).collect();

    // Whatever a record says that a device holds, it gets only what it may see now.
    for message in ledger.catch_up(&Sample, &present, &Settings::default()).messages {
        let sees_outcasts = message.items.iter().any(|item| item.affiliation == Affiliation::Outcast);
        match observer(&message.to).affiliation {
            Affiliation::Owner | Affiliation::Admin => {}
            Affiliation::Member => assert!(!sees_outcasts),
            Affiliation::None | Affiliation::Outcast => panic!("{} has no right to the list", message.to),
        }
    }
    assert_eq!(ledger.catch_up(&Sample, &present, &Settings::default()).messages, [], "one round is enough");
});
