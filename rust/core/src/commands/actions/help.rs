//! The room's state, and the commands.

use crate::commands::action::{Action, Rooms};
use crate::messages::Text;
use crate::msg;

pub fn action(others: Vec<Action>) -> Action {
    let title = msg!("help-title");
    let action = Action::new("help", title.clone(), move |cx, request| {
        let (room, date) = (cx.room.key(), cx.date);
        let (timeouts, trusted) =
            (cx.rules.timeouts.memory.all(room, date).count(), cx.rules.trust.memory.all(room, date).count());
        let state = others.iter().filter(|action| action.is_offered(cx)).filter_map(|action| action.state.clone());
        let state = Text::lines(state).and([msg!("help-counts", timeouts = timeouts, trusted = trusted)]);

        let line = |syntax: Text, title: Text| msg!("help-line", syntax = syntax, title = title);
        let open = others.iter().filter(|action| action.is_open_to(cx, &request.caller.actor));
        let lines = open.flat_map(|action| [Some(line(action.syntax(), action.title.clone())), action.hint.clone()]);
        let commands = line(Text::verbatim("!mod help"), title.clone()).and(lines.flatten());
        let (rooms, _) = cx.rules.link_store.rooms(room, &cx.rules.linked, date);
        let linked = Text::list(rooms.iter().map(Text::verbatim), rooms.len(), 20);
        let in_moderators_room = cx.rules.linked.is_moderators_room(room).then(|| msg!("linked-help").and(linked));
        request.answer(cx, msg!("help", state = state, commands = commands).and(in_moderators_room));
        Ok(())
    });
    Action { is_about_anyone: true, is_prominent: true, rooms: Rooms::ModeratorsRoom, ..action }
}
