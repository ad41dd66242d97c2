//! Whether a room may be linked to another.

use crate::checkpoint::effect::Effect;
use crate::checkpoint::people::Topic;
use crate::checkpoint::room::RoomStatus;
use crate::checkpoint::verdict::Refusal;
use crate::config::options::Value;
use crate::messages::Text;
use crate::msg;
use crate::rules::moderators_room::{DECLARATION, LinkedRoom, Wish};
use crate::work::Context;
use crate::xmpp::address::{bare, domain};
use crate::xmpp::muc::Affiliation;

/// Refuses the request, or has the moderators' room list this one. `revised` is about to be stored as the room's
/// setting, by the owner with this `session`, or by the operator.
pub fn ask_consent(cx: &mut Context, revised: Option<&Value>, session: Option<String>) {
    let room = cx.room.address().to_owned();
    let Some(Wish { address, .. }) = Wish::own(revised, &room) else { return };
    if domain(&address) != domain(&room) {
        return cx.refuse(not_acceptable(msg!("link-other-service")));
    }
    if address == room || cx.rules.links.is_wanted(cx.room, cx.date) {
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
    if !cx.room.is_members_only() {
        return Err(not_acceptable(msg!("link-needs-members-only")));
    }
    if cx.rules.links.wish(cx.room, cx.date).is_some_and(|wish| wish.is_own) {
        return Err(not_acceptable(msg!("link-to-linked-room")));
    }
    if !cx.rules.links.list(cx.room, room, true, cx.date) {
        return Err(Refusal::full(DECLARATION.titled(msg!("link-full"))));
    }
    cx.emit(Effect::SaveNotes(LinkedRoom::NAME));
    cx.rules.spam_filter.share(room, cx.room.address(), cx.date);
    Ok(())
}

fn not_acceptable(why: Text) -> Refusal {
    Refusal::not_acceptable(DECLARATION.titled(why))
}
