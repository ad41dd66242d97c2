//! Stanzas and addresses. Nothing here knows a rule.

pub mod address;
pub mod dom;
pub mod forgeries;
pub mod forms;
pub mod muc;
pub mod ns;
pub mod route;
pub mod stanza;
pub mod tree;
pub mod xml;
