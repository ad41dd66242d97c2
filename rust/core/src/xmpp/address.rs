//! Addresses that Prosody has prepared. They are cut, and never parsed: `jid` refuses some that Prosody serves.

pub fn bare(address: &str) -> &str {
    address.split_once('/').map_or(address, |(bare, _)| bare)
}

pub fn domain(address: &str) -> &str {
    bare(address).rsplit('@').next().unwrap_or_default()
}

/// A ban of such an address holds for every account at it.
pub fn is_domain(address: &str) -> bool {
    !address.contains(['@', '/'])
}
