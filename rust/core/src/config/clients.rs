//! Kinds of client, told apart by the caps node (XEP-0115) in their presence.

use crate::config::options::{Reader, Value, parse};

/// Gajim, Dino, Conversations, whose forks mostly keep its node, Cheogram, and Monal under both its names.
pub const MESSENGERS: [&str; 6] =
    ["gajim.org", "dino.im", "conversations.im", "cheogram.com", "monal-im.org", "monal.im"];

/// A list of clients. One that shows no caps node is on none.
#[derive(Clone, Debug, PartialEq)]
pub struct Clients(Vec<String>);

impl Clients {
    pub fn read(options: &mut Reader, name: &'static str, default: impl IntoIterator<Item = &'static str>) -> Self {
        Self(options.read(name, Value::list(default), parse::texts))
    }

    /// An entry also covers the paths below it, under either scheme: clients have changed both between releases.
    pub fn includes(&self, caps_node: Option<&str>) -> bool {
        let covers = |entry: &String| {
            let below = caps_node.and_then(|node| place(node).strip_prefix(place(entry)));
            below.is_some_and(|below| below.is_empty() || below.starts_with('/'))
        };
        self.0.iter().any(covers)
    }
}

fn place(node: &str) -> &str {
    node.split_once("://").map_or(node, |(_, place)| place).trim_end_matches('/')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_client_is_known_under_either_scheme_and_any_path() {
        let clients = Clients::read(&mut Reader::of(&[]), "clients", MESSENGERS);
        for node in ["https://gajim.org", "http://gajim.org/caps", "https://monal-im.org/", "http://monal.im/caps"] {
            assert!(clients.includes(Some(node)), "{node}");
        }
        for node in [None, Some(""), Some("https://conversejs.org"), Some("https://gajim.org.example")] {
            assert!(!clients.includes(node), "{node:?}");
        }
    }
}
