//! The servers that are compared.

use std::path::PathBuf;

use muc_guard_spec::{Prosody, project_path};

pub fn guard(prosody: &Prosody) -> Prosody {
    prosody.clone().with("muc_guard")
}

/// Debian's `mod_muc_limits`, and those of livechat's modules that the folder `PEERS` holds.
pub fn lua_modules(prosody: &Prosody) -> Prosody {
    let mut prosody = prosody.clone();
    prosody.plugin_paths = peers().into_iter().chain([project_path("target/prosody/community")]).collect();
    let livechat = ["muc_slow_mode", "muc_peertubelivechat_terms"].into_iter().filter(|name| has_peer(name));
    livechat.fold(prosody.with("muc_limits"), Prosody::with)
}

/// A rate that no benchmark reaches, so the limits do their work and refuse nothing.
pub fn unlimited(prosody: Prosody) -> Prosody {
    prosody.option("muc_event_rate", 1e6)
}

pub fn has_peer(name: &str) -> bool {
    peers().is_some_and(|peers| {
        [format!("mod_{name}"), format!("mod_{name}.lua")].iter().any(|file| peers.join(file).exists())
    })
}

fn peers() -> Option<PathBuf> {
    let folder = std::env::var("PEERS").ok().filter(|folder| !folder.is_empty())?;
    Some(project_path(&folder).canonicalize().expect("PEERS names a folder"))
}

pub const PATIENT: &str = "{ threshold = 200; speed = 20 }";

pub fn with_collector(prosody: &Prosody, settings: &str) -> Prosody {
    prosody.clone().global_option("gc", settings)
}

/// The settings that docs/operators/big-rooms.md recommends.
pub fn tuned(prosody: &Prosody) -> Prosody {
    with_collector(prosody, PATIENT)
        .global_option("smacks_max_unacked_stanzas", 10)
        .global_option("network_settings", "{ nagle = false; opportunistic_writes = true }")
}
