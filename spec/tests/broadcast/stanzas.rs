//! The native functions against Prosody's own, in a running server.

use crate::*;

spec! {
    fn random_stanzas_are_written_and_copied_as_prosody_does_it(prosody: Prosody) {
        assert_eq!(prosody.with(MODULE).start().lua(include_str!("stanzas.lua")), "500");
    }
}
