//! Work in many rooms, one a step, as each may have to be loaded.

use std::vec;

use crate::checkpoint::room::RoomStatus;
use crate::work::{Context, Done};

/// Prosody keeps 100 rooms in memory by default, and a search must not push them out.
const MOST_SEARCHED: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    All,
    /// Those in memory, and if they are few, those that were last in use.
    Recent,
}

/// Visits the rooms that are linked to this one, and then goes on here.
pub fn each_linked_room<T: 'static>(
    cx: &mut Context,
    reach: Reach,
    state: T,
    mut visit: impl FnMut(&mut Context, &mut T) + 'static,
    done: impl FnOnce(&mut Context, T) + 'static,
) {
    let key = cx.room.key();
    let (mut rooms, loaded) = cx.rules.link_store.rooms(key, &cx.rules.linked, cx.date);
    if reach == Reach::Recent {
        rooms.truncate(loaded.max(MOST_SEARCHED));
    }
    let visit = move |cx: &mut Context, state: &mut T| {
        if cx.rules.linked.moderators_room(cx.room.key()).is_some_and(|room| room.key == key) {
            visit(cx, state);
        }
    };
    each_room(cx, rooms, state, visit, done);
}

pub(super) fn each_room<T: 'static>(
    cx: &mut Context,
    rooms: Vec<String>,
    state: T,
    visit: impl FnMut(&mut Context, &mut T) + 'static,
    done: impl FnOnce(&mut Context, T) + 'static,
) {
    let start = cx.room.address().to_owned();
    Visits { start, rooms: rooms.into_iter(), state, visit: Box::new(visit), done: Box::new(done) }.step(cx);
}

type Visit<T> = Box<dyn FnMut(&mut Context, &mut T)>;

struct Visits<T> {
    start: String,
    rooms: vec::IntoIter<String>,
    state: T,
    visit: Visit<T>,
    done: Done<T>,
}

impl<T: 'static> Visits<T> {
    fn step(mut self, cx: &mut Context) {
        let Some(room) = self.rooms.next() else {
            return cx.in_room(&self.start, |cx| (self.done)(cx, self.state));
        };
        cx.later(move |cx| {
            cx.in_room(&room, |cx| {
                if cx.room.status() == RoomStatus::Open {
                    (self.visit)(cx, &mut self.state);
                }
                self.step(cx);
            });
        });
    }
}
