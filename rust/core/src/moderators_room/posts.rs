//! Posts a linked room's news in its moderators' room, as ordinary messages.

use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::Event;
use crate::checkpoint::linked::Post;
use crate::checkpoint::room::RoomStatus;
use crate::messages::Text;
use crate::msg;
use crate::rules::queue::Id;
use crate::work::Context;

/// Sends what waits, if that is due or the server `is_stopping`.
pub fn send_posts(cx: &mut Context, is_stopping: bool) {
    let (linked, key, room) = (&mut cx.rules.linked, cx.room.key(), cx.room.address().to_owned());
    let Some((address, to)) = linked.moderators_room(key).map(|it| (it.address.clone(), it.key)) else {
        linked.outbox.take(key);
        return;
    };
    if !linked.outbox.has_any(key) || !(is_stopping || linked.outbox.allows(key, to, cx.now)) {
        return;
    }
    let ((posts, newest_held), is_explicit) = (linked.outbox.take(key), linked.links[&key].is_explicit);
    cx.in_room(&address, move |cx| {
        // Another module may have opened it to all, and no event tells of that.
        if cx.room.status() != RoomStatus::Open || !cx.room.is_members_only() {
            return super::follow(cx, &Event::Opened);
        }
        cx.rules.link_store.list(cx.room, &room, is_explicit, cx.date);
        newest_held.into_iter().for_each(|id| cx.rules.queue.queues.tell(&room, cx.room.address(), Some(Id(id))));
        for Post { text, about, .. } in posts {
            let text = heading(&room).and([text]).defused();
            let post = cx.rules.notifier.message(cx.room.address(), Some(&text));
            cx.emit(Effect::Broadcast(post.child(about.element(&room))));
        }
    });
}

/// The first line of all that a moderators' room is told of a room.
pub fn heading(room: &str) -> Text {
    msg!("in-room", room = Text::verbatim(room))
}
