//! Puts a link in force, and ends it. It holds while both rooms name each other, so a new room at the address of a
//! moderators' room gains nothing.

use std::collections::BTreeSet;

use super::visits::each_room;
use crate::base::key::RoomKey;
use crate::checkpoint::effect::{Delivery, Effect};
use crate::checkpoint::event::Event;
use crate::checkpoint::linked::{Link, ModeratorsRoom};
use crate::checkpoint::people::{Stored, Topic};
use crate::checkpoint::room::RoomStatus;
use crate::messages::Text;
use crate::msg;
use crate::rules::moderators_room::{DECLARATION, LinkedRoom, MODULE, Target};
use crate::work::Context;
use crate::xmpp::address::is_domain;
use crate::xmpp::muc::Affiliation;
use crate::xmpp::xml::Xml;

/// Of one room. Whoever makes it can name any number.
const MAX_OWNERS_TOLD: usize = 20;

/// What a moderators' room says to a link.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
    /// It cannot be read, which may pass.
    Unknown,
}

/// Works out whether a room is linked, and then tells the rules that it has opened.
pub fn open(cx: &mut Context) {
    let (key, room) = (cx.room.key(), cx.room.address().to_owned());
    let target = cx.rules.is_loaded(MODULE).then(|| cx.rules.link_store.target(cx.room, cx.date)).flatten();
    let to = target.as_ref().map(|target| RoomKey::of(target.address.as_bytes()));
    let earlier = cx.rules.linked.links.get(&key).map(|link| link.to);
    if let Some(left) = cx.rules.linked.moderators_room(key).filter(|left| Some(left.key) != to) {
        leave(cx, &left.address.clone());
    }
    let (Some(Target { address, is_explicit }), Some(to)) = (target, to) else {
        cx.rules.linked.links.remove(&key);
        return cx.report(&Event::Opened);
    };
    let asked = room.clone();
    cx.visit(
        &address.clone(),
        move |cx| answer(cx, &asked, is_explicit),
        move |cx, answer| {
            cx.rules.linked.links.insert(key, Link { room, to, is_explicit, is_confirmed: answer == Answer::Yes });
            match answer {
                Answer::No if is_explicit => {
                    tell_owners(cx, &address, &mut BTreeSet::new());
                    clear(cx);
                    return cx.then(open);
                }
                Answer::Unknown if is_explicit && earlier != Some(to) => {
                    let line = format!(
                        "{} is not linked, as its moderators' room {address} cannot be read",
                        cx.room.address()
                    );
                    cx.emit(Effect::Log { level: "warn", line });
                }
                _ => {}
            }
            cx.report(&Event::Opened);
        },
    );
}

/// For what happens in a room that is a moderators' room, or may become one.
pub fn follow(cx: &mut Context, event: &Event) {
    let key = cx.room.key();
    if !cx.rules.is_loaded(MODULE) {
        return;
    }
    match event {
        Event::Destroying if !cx.rules.link_store.has_linked_rooms(cx.room, cx.date) => {
            let address = cx.rules.linked.moderators_room(key).map(|it| it.address.clone());
            address.iter().for_each(|address| leave(cx, address));
        }
        Event::Destroying => end_all(cx),
        Event::Opened | Event::Configured { .. } | Event::AffiliationSet { .. } => {
            if !cx.rules.link_store.has_linked_rooms(cx.room, cx.date) {
                cx.rules.linked.moderators_rooms.remove(&key);
            } else if !cx.room.is_members_only() {
                end_all(cx);
            } else if remember(cx) {
                let waiting = cx.rules.linked.links.values().filter(|link| link.to == key && !link.is_confirmed);
                each_room(cx, waiting.map(|link| link.room.clone()).collect(), (), |cx, _| open(cx), |_, _| {});
            }
        }
        _ => {}
    }
}

/// In the moderators' room.
fn answer(cx: &mut Context, room: &str, is_explicit: bool) -> Answer {
    let (store, key) = (&mut cx.rules.link_store, cx.room.key());
    match cx.room.status() {
        RoomStatus::Missing => return Answer::Unknown,
        RoomStatus::Open if cx.room.is_members_only() => {}
        _ => return Answer::No,
    }
    let is_new = is_explicit && store.consent.take_if(|(to, from)| *to == key && from == room).is_some();
    if is_explicit && !is_new && !store.has_agreed(cx.room, room, cx.date) {
        return if store.memory.is_read(key) { Answer::No } else { Answer::Unknown };
    }
    store.list(cx.room, room, is_explicit, cx.date);
    if is_new {
        let saves = cx.rules.spam_filter.share(room, cx.room.address(), cx.date);
        cx.emit_all(saves);
        cx.emit(Effect::SaveNotes(LinkedRoom::NAME));
    }
    if !cx.rules.linked.is_moderators_room(key) {
        remember(cx);
    }
    Answer::Yes
}

/// Returns whether it was no moderators' room before.
fn remember(cx: &mut Context) -> bool {
    let room = ModeratorsRoom::of(cx.room, &cx.rules.settings());
    cx.rules.linked.links.remove(&room.key);
    cx.rules.linked.moderators_rooms.insert(room.key, room).is_none()
}

/// Takes the room off its moderators' room's list.
fn leave(cx: &mut Context, moderators_room: &str) {
    let room = cx.room.address().to_owned();
    cx.in_room(moderators_room, move |cx| {
        cx.rules.link_store.memory.remove(cx.room.key_of(&room));
        cx.emit(Effect::SaveNotes(LinkedRoom::NAME));
        follow(cx, &Event::Opened);
    });
}

/// A crash in between leaves the rest to [`open`].
fn end_all(cx: &mut Context) {
    let (key, address) = (cx.room.key(), cx.room.address().to_owned());
    let (rooms, _) = cx.rules.link_store.rooms(key, &cx.rules.linked, cx.date);
    cx.rules.linked.moderators_rooms.remove(&key);
    cx.rules.linked.links.values_mut().filter(|link| link.to == key).for_each(|link| link.is_confirmed = false);
    if rooms.is_empty() {
        return;
    }
    cx.rules.link_store.memory.retain(key, |_| false);
    cx.emit(Effect::SaveNotes(LinkedRoom::NAME));
    let end = move |cx: &mut Context, told: &mut BTreeSet<String>| {
        let target = cx.rules.link_store.target(cx.room, cx.date).filter(|target| target.address == address);
        if let Some(target) = target.filter(|_| !cx.rules.linked.is_linked(cx.room.key())) {
            tell_owners(cx, &address, told);
            target.is_explicit.then(|| clear(cx));
            cx.then(open);
        }
    };
    each_room(cx, rooms, BTreeSet::new(), end, |_, _| {});
}

fn clear(cx: &mut Context) {
    cx.emit_all([Effect::SetData(DECLARATION.key, None), Effect::SaveRoom]);
}

/// Those outside the room get a message, unless they were `told` of another room.
fn tell_owners(cx: &mut Context, moderators_room: &str, told: &mut BTreeSet<String>) {
    let room = cx.room.address();
    let text = msg!("link-ended", room = Text::verbatim(room), moderators_room = Text::verbatim(moderators_room));
    cx.emit(Effect::Log { level: "warn", line: text.english() });
    let owners = cx.room.list().into_iter().filter(|(it, rank)| *rank == Affiliation::Owner && !is_domain(it));
    for (owner, _) in owners.take(MAX_OWNERS_TOLD) {
        if !cx.room.occupants_of(&owner).is_empty() {
            cx.notify_account(&owner, &text);
        } else if told.insert(owner.clone()) {
            cx.emit(Delivery::new([owner], Xml::new("message").with("from", room).child(Xml::saying("body", &text))));
        }
    }
}
