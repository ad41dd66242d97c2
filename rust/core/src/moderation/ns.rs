//! Namespaces.

/// The author's side: the 2007 ProtoXEP "Managing message moderation in MUC rooms".
pub const MODERATE: &str = "http://jabber.org/protocol/muc#msg_moderate";
/// The moderator's side, which is ours.
pub const GUARD: &str = "urn:x-muc-guard:0";
/// RFC 6120.
pub const CLIENT: &str = "jabber:client";
/// XEP-0004.
pub const DATA_FORMS: &str = "jabber:x:data";
/// XEP-0050.
pub const COMMANDS: &str = "http://jabber.org/protocol/commands";
/// XEP-0059.
pub const PAGING: &str = "http://jabber.org/protocol/rsm";
