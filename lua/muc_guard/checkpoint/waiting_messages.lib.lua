-- Publishes a message that has waited in the line. Every rule and handler has seen it when it came.

local st = require "util.stanza";

local use = module:require "muc_guard/use";
local native, line, observe, rooms = use "native", use "checkpoint/line", use "observe", use "rooms";
local checkpoint, limits = native.checkpoint(module.host), native.limits(module.host);

---@class MessageWait: Wait
---@field role string the one that its sender had

function line.on_turn.message(wait)
	-- A handler has taken it, or is still busy with it.
	if not wait.stanza then return; end
	local room = rooms.find(wait.room);
	local refusal = checkpoint:check_waited(room, wait.from, wait.role);
	if refusal then return line.turn_away(wait, refusal); end
	wait.stanza.attr.from = room:get_occupant_jid(wait.from);
	room:broadcast_message(wait.stanza);
	limits:end_broadcast();
end

-- People say goodbye and go. A room can publish only under a nickname that is in it.
observe.before("muc-occupant-pre-leave", function (event)
	if not next(line.waits) then return; end
	local function is_own(wait)
		return wait.kind == "message" and wait.from == event.stanza.attr.from and wait.room == event.room.jid;
	end
	for _, wait in ipairs(line.take(is_own)) do line.on_turn.message(wait); end
end);

---For a message whose outcome is "wait", once no handler has objected to it.
---@param context StanzaContext
---@return boolean is_kept
return function (context)
	local wait, room = context.wait, context.room;
	-- Some modules let a bot speak from outside the room.
	local sender = room._occupants[room:get_occupant_jid(context.from)];
	if not sender or line.waits[wait.ticket] ~= wait then return false; end
	wait.stanza, wait.role, wait.is_answered = st.clone(context.stanza), sender.role, true;
	return true;
end;
