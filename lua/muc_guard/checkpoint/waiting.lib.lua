-- Keeps each presence that the core has delayed, and gives it to the room again when its ticket is due.
-- It then takes the whole way once more, so bans, passwords and other modules see the room as it is by then.

local array = require "util.array";
local async = require "util.async";
local jid = require "util.jid";
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local native, bounce, jobs, observe, rooms = use "native", use "bounce", use "jobs", use "observe", use "rooms";
local limits = native.limits(module.host);

local mod_muc = module:depends "muc";

local poll_interval, step_interval = 0.05, 0.001;

---@class Wait
---@field ticket integer
---@field room string
---@field from string
---@field origin table
---@field is_local boolean
---@field had_room boolean false for a join that makes one
---@field stanza table?
---@field followers table[] what the device has sent behind its join

local waiting = {
	---@type table<string, table<string, Wait>> by device and room
	devices = module.saved_state and module.saved_state.waiting or {};
	---@type table<table, true> the stanzas whose turn it is
	due = setmetatable({}, { __mode = "k" });
};

local devices, tickets = waiting.devices, {};

local function find(from, room_jid)
	return devices[from] and devices[from][room_jid];
end

local function remove(wait)
	limits:cancel(wait.ticket);
	tickets[wait.ticket], devices[wait.from][wait.room] = nil, nil;
	if not next(devices[wait.from]) then devices[wait.from] = nil; end
	return wait;
end

local function is_inside(wait)
	return rooms.find(wait.room):get_occupant_jid(wait.from) ~= nil;
end

-- A client's session may have been resumed as another, and a server's connection may have closed while idle.
local function origin_of(wait)
	if wait.is_local then return prosody.full_sessions[wait.from]; end
	if not wait.origin.destroyed then return wait.origin; end
	return {
		type = "s2sin"; from_host = jid.host(wait.from); to_host = module.host; host = module.host; log = module._log;
		send = function (stanza) module:send(stanza); return true; end;
	};
end

local function is_join(stanza)
	return stanza.name == "presence" and stanza:get_child("x", "http://jabber.org/protocol/muc") ~= nil;
end

local function turn_away(wait, refusal)
	local origin = origin_of(wait);
	if origin and wait.stanza and is_join(wait.stanza) then
		bounce.refuse({ origin = origin; stanza = wait.stanza }, refusal);
	end
end

local function resume(wait, stanza)
	local origin = origin_of(wait);
	-- A change of status has lost its point if its sender was kicked, or the join has failed.
	local is_status = stanza.name == "presence" and not is_join(stanza);
	if origin and not (is_status and not is_inside(wait)) then
		prosody.core_post_stanza(origin, stanza);
	end
end

-- Handlers may wait for storage or the network, which they cannot do in a timer.
local runner = async.runner(function (wait)
	-- A join would make the room anew, with this guest as its owner.
	if wait.had_room and not mod_muc.get_room_from_jid(wait.room) then return turn_away(wait, native.refusals.room_gone); end
	if wait.stanza then
		waiting.due[wait.stanza] = true;
		resume(wait, wait.stanza);
	end
	for _, stanza in ipairs(wait.followers) do
		resume(wait, stanza);
	end
end, {
	error = function (_, err) module:log("error", "Failed to handle a stanza that had waited: %s", err); end;
});

local timer;

local function release_due()
	local due = limits:due();
	for _, ticket in ipairs(due) do
		if tickets[ticket] then runner:run(remove(tickets[ticket])); end
	end
	if next(tickets) then return due[1] and step_interval or poll_interval; end
	timer = nil;
end

local function watch(wait)
	tickets[wait.ticket] = wait;
	timer = timer or jobs.after(poll_interval, release_due, poll_interval);
end

-- A new presence says all that the earlier ones did.
local function without_presences(stanzas)
	return array.filter(stanzas, function (stanza) return stanza.name ~= "presence"; end);
end

---@param context StanzaContext
---@param ticket integer
function waiting.add(context, ticket)
	local from, room_jid, origin = context.from, context.room.jid, context.origin;
	local earlier = find(from, room_jid);
	if earlier then
		tickets[earlier.ticket], ticket = nil, limits:merge(earlier.ticket, ticket);
	end
	devices[from] = devices[from] or {};
	devices[from][room_jid] = {
		ticket = ticket; room = room_jid; from = from; origin = origin; is_local = prosody.full_sessions[from] == origin;
		had_room = mod_muc.get_room_from_jid(room_jid) == context.room;
		stanza = st.clone(context.stanza); followers = earlier and without_presences(earlier.followers) or {};
	};
	watch(devices[from][room_jid]);
end

---For a presence that has passed, and so replaces one that waits.
---@param context StanzaContext
function waiting.overtake(context)
	local wait = not waiting.due[context.stanza] and find(context.from, context.room.jid);
	if not wait then return; end
	remove(wait);
	wait.stanza, wait.followers = nil, without_presences(wait.followers);
	if wait.followers[1] then
		jobs.add(function () runner:run(wait); end);
	end
end

---For a stanza from one of `devices`.
---@param event { origin: table, stanza: table }
---@return true? is_taken
function waiting.intercept(event)
	local stanza = event.stanza;
	local wait = find(stanza.attr.from, jid.bare(stanza.attr.to));
	if not wait then return; end
	local fate, refusal = limits:follow(wait.ticket, stanza, is_inside(wait));
	if fate == "leaves" then
		remove(wait);
	elseif fate == "follows" then
		table.insert(wait.followers, st.clone(stanza));
		return true;
	elseif refusal then
		bounce.refuse(event, refusal);
		return true;
	end
end

local function take_all()
	local waits = array.collect(pairs(tickets)):sort();
	return waits:map(function (ticket) return remove(tickets[ticket]); end);
end

---Ends every wait, as nobody will watch the line any more.
function waiting.release_all()
	for _, wait in ipairs(take_all()) do
		if mod_muc.module.loaded == false then turn_away(wait, native.refusals.stopping); else runner:run(wait); end
	end
end

-- Users of other servers would never learn that their join was lost.
module:hook_global("server-stopping", function ()
	for _, wait in ipairs(take_all()) do turn_away(wait, native.refusals.stopping); end
end, 10);

-- They have asked for this room, and not for one that somebody makes at its address. A tombstone answers by itself.
observe.after("muc-room-destroyed", function (event)
	if not next(tickets) or mod_muc.get_room_from_jid(event.room.jid) then return; end
	for _, wait in pairs(tickets) do
		if wait.room == event.room.jid then turn_away(remove(wait), native.refusals.room_gone); end
	end
end);

for _, waits in pairs(devices) do
	for _, wait in pairs(waits) do watch(wait); end
end

return waiting;
