//! The harness of the wire specs: it starts a throw-away Prosody, and talks to it over c2s.
//!
//! `make test-wire` builds what it runs: `target/plugins/` and `target/prosody/`.

mod client;
mod federation;
mod muc;
mod operator;
mod pattern;
mod postgres;
mod server;
mod setup;

pub use client::Client;
pub use federation::REMOTE;
pub use minidom::Element;
pub use muc::{MUC, ROOM, form_field, form_value};
pub use pattern::{descendants, matches, parse};
pub use server::{Server, eventually};
pub use setup::{Prosody, Storage, Version, project_path};

/// Makes two tests of each function: one on Prosody 0.12, and one on 13.
#[macro_export]
macro_rules! spec {
    ($($(#[$doc:meta])* fn $name:ident($prosody:ident: Prosody) $body:block)+) => {$(
        $(#[$doc])*
        fn $name($prosody: $crate::Prosody) $body

        mod $name {
            #[test]
            fn prosody_0_12() {
                super::$name($crate::Prosody::new($crate::Version::V0_12));
            }

            #[test]
            fn prosody_13() {
                super::$name($crate::Prosody::new($crate::Version::V13));
            }
        }
    )+};
}
