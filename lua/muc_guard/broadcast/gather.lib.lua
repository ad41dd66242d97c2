-- Puts what a big room broadcasts in its outbox. Whatever else it sends someone goes out at once, after what they have there.

local st = require "util.stanza";

local use = module:require "muc_guard/use";
local methods, outbox = use "methods", use "broadcast/outbox";

local is_prosodys, outboxes, running = methods.is_prosodys, outbox.of, coroutine.running;

---@class Broadcast
---@field room table
---@field from string
---@field own table<string, any> the sessions of the occupant whom it is from
---@field copies table<table, table>? by original. Without it each recipient has a copy, as other code may change the stanza.
---@field recipients integer
---@field is_presence boolean?

---@type table<thread, Broadcast>
local underway = setmetatable({}, { __mode = "k" });

local gather = {};

local function copy_of(stanza, copies)
	local copy = copies and copies[stanza];
	if copy then return copy; end
	copy = st.clone(stanza);
	copy.attr.to = nil;
	if copies then copies[stanza] = copy; end
	return copy;
end

---Stands in for a room's `route_stanza`.
function gather.route(route, room, stanza)
	local broadcast, attr = underway[running()], stanza.attr;
	if broadcast and broadcast.room == room and attr.from == broadcast.from and attr.to and not broadcast.own[attr.to]
		and is_prosodys[route] then
		broadcast.recipients, broadcast.is_presence = broadcast.recipients + 1, stanza.name == "presence";
		return outbox.add(room, route, attr.to, copy_of(stanza, broadcast.copies));
	end
	if outboxes[room.jid] then outbox.catch_up(outboxes[room.jid], attr.to); end
	return route(room, stanza);
end

local function finish(broadcast, outer, actor, ok, ...)
	underway[running()] = outer;
	local box = outboxes[broadcast.room.jid];
	if box then
		outbox.catch_up(box, actor);
		outbox.close_broadcast(box, broadcast.recipients, broadcast.is_presence);
	end
	if not ok then error((...), 0); end
	return ...;
end

---Calls `send` with the room and the further arguments. Those who have caused that hear of it at once.
---@param from string? the address that the stanzas are from
---@param occupant table? who has that address
---@param actor string? another's real address
---@param is_plain boolean whether `send` changes nothing between one recipient and the next
---@param send function
function gather.during(from, occupant, actor, is_plain, send, room, ...)
	is_plain = is_plain and is_prosodys[room.route_to_occupant] and methods.is_only_ours(room.route_stanza);
	local own = occupant and occupant.sessions or {};
	local broadcast, outer = { room = room; from = from; own = own; copies = is_plain and {}; recipients = 0 }, underway[running()];
	underway[running()] = broadcast;
	return finish(broadcast, outer, actor, xpcall(send, debug.traceback, room, ...));
end

return gather;
