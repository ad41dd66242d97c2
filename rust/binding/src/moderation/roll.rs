//! A component's rolls. Each method returns the `start` and `stop` to send.

use mlua::prelude::*;
use muc_guard_core::guard::Guard;
use muc_guard_core::rules::queue::{Call, News};

use super::post::Addressed;
use crate::checkpoint::CHECKPOINTS;
use crate::registry::Shared;
use crate::room::{Room, role};

pub struct Handle(Shared<Guard>);

impl Handle {
    pub fn new(host: String) -> Self {
        Self(CHECKPOINTS.of_host(host))
    }
}

impl LuaUserData for Handle {
    fn add_methods<M: LuaUserDataMethods<Self>>(methods: &mut M) {
        methods.add_method("is_on", |_, Handle(checkpoint), room: Room| {
            Ok(checkpoint.lock().rules.queue.is_on(&room.data))
        });
        methods.add_method("takes_submissions", |_, Handle(checkpoint), room: Room| {
            Ok(checkpoint.lock().rules.queue.takes_submissions(&room.data))
        });
        methods.add_method("is_attended", |_, Handle(checkpoint), room: Room| {
            Ok(checkpoint.lock().rules.queue.rolls.is_attended(room.key()))
        });
        methods.add_method("take", |_, Handle(checkpoint), room: Room| {
            let occupants = room.occupants()?.into_iter().map(|occupant| (occupant.nick, occupant.role)).collect();
            let queue = &mut checkpoint.lock().rules.queue;
            let calls = queue.rolls.take(room.key(), queue.takes_submissions(&room.data), occupants);
            address(calls, &room, None)
        });
        methods.add_method("close", |_, Handle(checkpoint), room: Room| {
            let calls = checkpoint.lock().rules.queue.rolls.close(room.key());
            address(calls, &room, None)
        });
        // Returns `nil` if the news changes nobody's part in moderation.
        type Heard = (Room, String, String, Option<LuaString>, Option<String>);
        methods.add_method("hear", |_, Handle(checkpoint), (room, news, nick, role_name, session): Heard| {
            let news = match news.as_str() {
                "shown" => News::Shown(role(role_name)),
                "arrived" => News::Arrived(role(role_name)),
                "renamed" => News::Renamed,
                "left" => News::Left,
                _ => return Err(LuaError::runtime("unknown news")),
            };
            let queue = &mut checkpoint.lock().rules.queue;
            let calls = queue.rolls.hear(room.key(), queue.takes_submissions(&room.data), &nick, news);
            calls.map(|calls| address(calls, &room, session)).transpose()
        });
    }
}

/// `session` is the device that has just joined.
fn address(calls: Vec<Call>, room: &Room, session: Option<String>) -> LuaResult<Vec<Addressed>> {
    let address = |call: Call| {
        let sessions = match room.occupant(&call.nick)? {
            Some(occupant) if !call.is_greeting => occupant.sessions().collect(),
            _ => session.iter().filter(|_| call.is_greeting).cloned().collect(),
        };
        Ok(Addressed(call.stanza(&room.jid), sessions))
    };
    calls.into_iter().map(address).collect()
}
