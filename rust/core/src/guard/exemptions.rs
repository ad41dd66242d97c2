//! Accounts and domains, such as those of bots and bridges, that the limits and slow mode leave alone.

use std::collections::BTreeSet;

use crate::config::options::{Expected, Reader, Value, parse};

/// Bare addresses and domains, which Lua has had Prosody prepare.
#[derive(Default)]
pub struct Exemptions(BTreeSet<Vec<u8>>);

impl Exemptions {
    pub fn read(options: &mut Reader) -> Self {
        Self(options.read("muc_guard_exempt", Value::Table(Vec::new()), addresses))
    }

    pub fn covers(&self, account: &[u8]) -> bool {
        let domain = || account.rsplit(|&byte| byte == b'@').next().unwrap_or_default();
        !self.0.is_empty() && (self.0.contains(account) || self.0.contains(domain()))
    }
}

fn addresses(value: &Value) -> Result<BTreeSet<Vec<u8>>, Expected> {
    let is_bare = |address: &String| !address.is_empty() && !address.contains(['/', ' ', '*']);
    let addresses = parse::texts(value).ok().filter(|addresses| addresses.iter().all(is_bare));
    let addresses =
        addresses.ok_or(r#"a list of accounts and domains, such as { "bot@example.com", "example.net" }"#)?;
    Ok(addresses.into_iter().map(String::into_bytes).collect())
}
