-- Keeps each stanza that waits in the core's line, until its ticket is due or its wait must end.

local array = require "util.array";
local jid = require "util.jid";

local use = module:require "muc_guard/use";
local native, bounce, jobs, observe = use "native", use "bounce", use "jobs", use "observe";
local limits = native.limits(module.host);

local mod_muc = module:depends "muc";

local poll_interval, step_interval = 0.05, 0.001;

---@class Wait
---@field kind "presence"|"message"
---@field ticket integer
---@field room string
---@field from string
---@field origin table
---@field is_local boolean
---@field had_room boolean false for a join that makes one
---@field stanza table?
---@field is_answered boolean whether its sender is told if it is turned away

local line = {
	---@type table<integer, Wait> by ticket
	waits = module.saved_state and module.saved_state.waits or {};
	---@type table<string, fun(wait: Wait)> by kind: what to do at its turn
	on_turn = {};
	---@type table<string, fun(wait: Wait)> by kind: what to do when it leaves the line
	on_remove = {};
};

local waits = line.waits;

---A client's session may have been resumed as another, and a server's connection may have closed while idle.
---@param wait Wait
---@return table? origin
function line.origin_of(wait)
	if wait.is_local then return prosody.full_sessions[wait.from]; end
	if not wait.origin.destroyed then return wait.origin; end
	return {
		type = "s2sin"; from_host = jid.host(wait.from); to_host = module.host; host = module.host; log = module._log;
		send = function (stanza) module:send(stanza); return true; end;
	};
end

---@param wait Wait
---@param refusal table
function line.turn_away(wait, refusal)
	local origin = line.origin_of(wait);
	if origin and wait.stanza and wait.is_answered then
		bounce.refuse({ origin = origin; stanza = wait.stanza; from = wait.from }, refusal);
	end
end

---@param wait Wait
---@return Wait
function line.remove(wait)
	limits:cancel(wait.ticket);
	waits[wait.ticket] = nil;
	if line.on_remove[wait.kind] then line.on_remove[wait.kind](wait); end
	return wait;
end

local runner = jobs.runner(function (wait)
	-- A join would make the room anew, with this guest as its owner.
	if wait.had_room and not mod_muc.get_room_from_jid(wait.room) then return line.turn_away(wait, native.refusals.room_gone); end
	line.on_turn[wait.kind](wait);
end);

---@param wait Wait one that has left the line
function line.give_turn(wait)
	runner:run(wait);
end

local watch = jobs.repeat_promptly(function ()
	local due = limits:due();
	for _, ticket in ipairs(due) do
		if waits[ticket] then line.give_turn(line.remove(waits[ticket])); end
	end
	if next(waits) then return due[1] and step_interval or poll_interval; end
end);

---@param kind "presence"|"message"
---@param context StanzaContext
---@param ticket integer
---@return Wait wait without its stanza
function line.add(kind, context, ticket)
	local from, room, origin = context.from, context.room, context.origin;
	waits[ticket] = {
		kind = kind; ticket = ticket; room = room.jid; from = from; origin = origin;
		is_local = prosody.full_sessions[from] == origin; had_room = mod_muc.get_room_from_jid(room.jid) == room;
	};
	watch();
	return waits[ticket];
end

---@param is_meant? fun(wait: Wait): boolean
---@return Wait[] waits in their order
function line.take(is_meant)
	local taken = array();
	for _, wait in pairs(waits) do
		if not is_meant or is_meant(wait) then taken:push(wait); end
	end
	return taken:sort(function (a, b) return a.ticket < b.ticket; end):map(line.remove);
end

---Ends every wait, as nobody will watch the line any more.
function line.release_all()
	for _, wait in ipairs(line.take()) do
		if mod_muc.module.loaded == false then line.turn_away(wait, native.refusals.stopping); else line.give_turn(wait); end
	end
end

-- Users of other servers would never learn that their stanza was lost.
module:hook_global("server-stopping", function ()
	for _, wait in ipairs(line.take()) do line.turn_away(wait, native.refusals.stopping); end
end, 10);

-- They have asked for this room, and not for one that somebody makes at its address. A tombstone answers a join by itself.
observe.after("muc-room-destroyed", function (event)
	if not next(waits) then return; end
	local has_tombstone = mod_muc.get_room_from_jid(event.room.jid);
	local function is_meant(wait)
		return wait.room == event.room.jid and not (has_tombstone and wait.kind == "presence");
	end
	for _, wait in ipairs(line.take(is_meant)) do line.turn_away(wait, native.refusals.room_gone); end
end);

if next(waits) then watch(); end

return line;
