-- Puts what a big room broadcasts in its backlog. Whatever else it routes goes out at once, after what its recipient has there.

local st = require "util.stanza";

local use = module:require "muc_guard/use";
local backlogs, finally, methods = use "broadcast/backlog", use "finally", use "methods";

local is_prosodys, by_room, running = methods.is_prosodys, backlogs.by_room, coroutine.running;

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
		return backlogs.add(room, route, attr.to, copy_of(stanza, broadcast.copies));
	end
	if by_room[room.jid] then backlogs.catch_up(by_room[room.jid], attr.to); end
	return route(room, stanza);
end

---Calls `send` with the room and the further arguments. Those who have caused that hear of it at once.
---@param from string? the address that the stanzas are from
---@param occupant table? who has that address
---@param actor string? another's real address
---@param is_plain boolean whether `send` changes nothing between one recipient and the next
---@param send function
function gather.collect(from, occupant, actor, is_plain, send, room, ...)
	is_plain = is_plain and is_prosodys[room.route_to_occupant] and methods.is_only_ours(room.route_stanza);
	local own = occupant and occupant.sessions or {};
	local broadcast, outer = { room = room; from = from; own = own; copies = is_plain and {}; recipients = 0 }, underway[running()];
	underway[running()] = broadcast;
	return finally(function ()
		underway[running()] = outer;
		local backlog = by_room[room.jid];
		if not backlog then return; end
		backlogs.catch_up(backlog, actor);
		backlogs.end_broadcast(backlog, broadcast.recipients, broadcast.is_presence);
	end, send, room, ...);
end

return gather;
