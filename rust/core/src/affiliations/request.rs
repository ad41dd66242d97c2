//! What a device asks for in its join.

use serde::{Deserialize, Serialize};

use super::settings::Settings;
use super::version::Stamp;

/// The two wire forms of the protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// `urn:xmpp:muc:affiliations:0`: namespaced attributes on `<x/>`.
    Attributes,
    /// `urn:xmpp:muc:affiliations:1`: a `<mav/>` in `<x/>`.
    Element,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    pub(super) form: Form,
    pub(super) since: Option<Stamp>,
    pub(super) replaces_list: bool,
}

impl Request {
    /// A `since` that is no version of ours is not an error: it asks for the full list.
    pub fn parse(form: Form, since: Option<&[u8]>, caps_node: Option<&[u8]>, settings: &Settings) -> Self {
        Self {
            form,
            since: since.and_then(|since| Stamp::parse(str::from_utf8(since).ok()?)),
            replaces_list: settings.full_list_clients.iter().any(|node| Some(node.as_bytes()) == caps_node),
        }
    }
}
