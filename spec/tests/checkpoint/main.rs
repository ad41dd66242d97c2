//! Every route through a room, and every neighbour beside it, on the wire.
//! `docs/developers/routes.md` states the rules.

mod charges;
mod content;
mod errors;
mod held;
mod invitations;
mod iqs;
mod presence;
mod random;
mod scene;
mod settings;
mod table;
mod voice;
