//! Whether a room may be linked to another.

use crate::checkpoint::room::RoomStatus;
use crate::checkpoint::verdict::Refusal;
use crate::config::options::Value;
use crate::messages::Text;
use crate::msg;
use crate::rules::moderators_room::{DECLARATION, Target};
use crate::work::Context;
use crate::xmpp::address::{bare, domain};
use crate::xmpp::muc::Affiliation;

/// Refuses the request, or has the moderators' room expect this one. `revised` is about to be stored as the room's
/// setting, by the owner with this `session`, or by the operator.
pub fn ask_consent(cx: &mut Context, revised: Option<&Value>, session: Option<String>) {
    let room = cx.room.address().to_owned();
    let Some(Target { address, .. }) = Target::explicit(revised, &room) else { return };
    if domain(&address) != domain(&room) {
        return cx.refuse(not_acceptable(msg!("link-other-service")));
    }
    if address == room || cx.rules.link_store.has_linked_rooms(cx.room, cx.date) {
        return cx.refuse(not_acceptable(msg!("link-of-moderators-room")));
    }
    cx.visit(
        &address,
        move |cx| agree(cx, &room, session.as_deref()),
        |cx, consent| consent.unwrap_or_else(|refusal| cx.refuse(refusal)),
    );
}

fn agree(cx: &mut Context, room: &str, session: Option<&str>) -> Result<(), Refusal> {
    // A stranger learns nothing of the room, not even that it exists.
    let is_owner = session.is_none_or(|session| cx.room.affiliation(bare(session)) == Affiliation::Owner);
    if cx.room.status() != RoomStatus::Open || !is_owner {
        return Err(Refusal::forbidden(DECLARATION.titled(msg!("link-needs-owner"))));
    }
    // A temporary room ends when its last moderator leaves, which is when it is needed.
    if !cx.room.is_members_only() || cx.room.data().get("persistent").is_none() {
        return Err(not_acceptable(msg!("link-needs-members-only")));
    }
    if cx.rules.link_store.target(cx.room, cx.date).is_some_and(|target| target.is_explicit) {
        return Err(not_acceptable(msg!("link-to-linked-room")));
    }
    if !cx.rules.link_store.has_place(cx.room.key(), cx.date) {
        return Err(Refusal::full(DECLARATION.titled(msg!("link-full"))));
    }
    cx.rules.link_store.consent = Some((cx.room.key(), room.to_owned()));
    Ok(())
}

fn not_acceptable(why: Text) -> Refusal {
    Refusal::not_acceptable(DECLARATION.titled(why))
}
