-- Publishes a message that has waited in the line. Every rule and handler has seen it when it came.

local jid_bare = require "util.jid".bare;
local set = require "util.set";
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local native, jobs, line, observe, rooms = use "native", use "jobs", use "checkpoint/line", use "observe", use "rooms";
local checkpoint, limits = native.checkpoint(module.host), native.limits(module.host);

---@class MessageWait: Wait
---@field role string the one that its sender had

local waiting, leaving = {}, {};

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

local function take_messages(room, is_sender)
	return line.take(function (wait) return wait.kind == "message" and wait.room == room.jid and is_sender(wait.from); end);
end

---People say goodbye and go. A room can publish only under a nickname that is in it.
---@param room table
---@param session string
---@return true? is_bounce of what it is publishing, from a session that has ended. That must not make the leave a kick.
function waiting.before_leave(room, session)
	local key = room.jid.." "..session;
	if leaving[key] or not next(line.waits) then return leaving[key]; end
	leaving[key] = true;
	for _, wait in ipairs(take_messages(room, function (from) return from == session; end)) do
		jobs.attempt(line.on_turn.message, wait);
	end
	leaving[key] = nil;
end

-- After a kick they have their turn at once, and so are refused even if their sender is quick to come back.
observe.before("muc-occupant-left", function (event)
	if not next(line.waits) or event.stanza or event.room.destroying then return; end
	for _, wait in ipairs(take_messages(event.room, function (from) return event.occupant.sessions[from]; end)) do
		jobs.attempt(line.on_turn.message, wait);
	end
end);

module:add_item("muc-guard-effects", {
	refuse_waiting = function (effect, context)
		local accounts = set.new(effect.accounts);
		for _, wait in ipairs(take_messages(context.room, function (from) return accounts:contains(jid_bare(from)); end)) do
			line.turn_away(wait, effect.refusal);
		end
	end;
});

---For a message whose outcome is "publish_later", once no handler has objected to it.
---@param context StanzaContext
---@return boolean is_kept
function waiting.keep(context)
	local wait, room = context.wait, context.room;
	-- Some modules let a bot speak from outside the room.
	local sender = room._occupants[room:get_occupant_jid(context.from)];
	-- What a handler sends out by itself may be another stanza, or for fewer recipients.
	if not sender or context.was_sent_out or line.waits[wait.ticket] ~= wait then
		line.remove(wait);
		return false;
	end
	wait.stanza, wait.role, wait.is_answered = st.clone(context.stanza), sender.role, true;
	return true;
end

return waiting;
