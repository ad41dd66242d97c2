//! Namespaces.

/// The author's side of moderation: the 2007 ProtoXEP "Managing message moderation in MUC rooms".
pub const MODERATE: &str = "http://jabber.org/protocol/muc#msg_moderate";
/// Our own markup, such as the moderator's side.
pub const GUARD: &str = "urn:x-muc-guard:0";
/// RFC 6120.
pub const CLIENT: &str = "jabber:client";
/// XEP-0004.
pub const DATA_FORMS: &str = "jabber:x:data";
/// XEP-0030.
pub const DISCO_INFO: &str = "http://jabber.org/protocol/disco#info";
pub const DISCO_ITEMS: &str = "http://jabber.org/protocol/disco#items";
/// XEP-0050.
pub const COMMANDS: &str = "http://jabber.org/protocol/commands";
/// XEP-0059.
pub const PAGING: &str = "http://jabber.org/protocol/rsm";
/// XEP-0045.
pub const MUC: &str = "http://jabber.org/protocol/muc";
pub const MUC_USER: &str = "http://jabber.org/protocol/muc#user";
pub const MUC_REQUEST: &str = "http://jabber.org/protocol/muc#request";
/// XEP-0463, and the draft that preceded it.
pub const VERSIONING: [&str; 2] = ["urn:xmpp:muc:affiliations:1", "urn:xmpp:muc:affiliations:0"];
/// What the prefix `xml:` stands for. XML forbids declaring it.
pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
/// XEP-0066.
pub const OUT_OF_BAND: &str = "jabber:x:oob";
/// XEP-0115.
pub const CAPS: &str = "http://jabber.org/protocol/caps";
/// XEP-0231.
pub const BITS_OF_BINARY: &str = "urn:xmpp:bob";
/// XEP-0249.
pub const DIRECT_INVITATION: &str = "jabber:x:conference";
/// XEP-0308.
pub const CORRECTION: &str = "urn:xmpp:message-correct:0";
/// XEP-0334.
pub const HINTS: &str = "urn:xmpp:hints";
/// XEP-0359.
pub const STANZA_IDS: &str = "urn:xmpp:sid:0";
/// XEP-0377, and the XSF's proposal "Group Chat Reporting".
pub const REPORTING: &str = "urn:xmpp:reporting:1";
pub const GROUP_CHAT_REPORTING: &str = "urn:xmpp:gcreport:0";
/// XEP-0421.
pub const OCCUPANT_ID: &str = "urn:xmpp:occupant-id:0";
/// XEP-0424, and its earlier form inside XEP-0422.
pub const RETRACTION: &str = "urn:xmpp:message-retract:1";
pub const FASTENED_RETRACTION: &str = "urn:xmpp:message-retract:0";
pub const FASTENING: &str = "urn:xmpp:fasten:0";
/// XEP-0428.
pub const FALLBACK: &str = "urn:xmpp:fallback:0";
/// XEP-0461.
pub const REPLY: &str = "urn:xmpp:reply:0";
/// RFC 6120.
pub const STANZA_ERRORS: &str = "urn:ietf:params:xml:ns:xmpp-stanzas";
