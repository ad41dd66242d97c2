-- Gives a presence that has waited in the line to the room again.
-- It takes the whole way once more, so bans, passwords and other modules see the room as it is by then.

local array = require "util.array";
local jid = require "util.jid";
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local bounce, jobs, line, rooms = use "bounce", use "jobs", use "checkpoint/line", use "rooms";
local limits = use "native".limits(module.host);

---@class PresenceWait: Wait
---@field followers table[] what the device has sent behind its join

local waiting = {
	---@type table<string, table<string, PresenceWait>> by device and room
	devices = {};
	---@type table<table, true> the stanzas whose turn it is
	due = setmetatable({}, { __mode = "k" });
};

local devices = waiting.devices;

local function find(from, room_jid)
	return devices[from] and devices[from][room_jid];
end

local function index(wait)
	devices[wait.from] = devices[wait.from] or {};
	devices[wait.from][wait.room] = wait;
end

function line.on_remove.presence(wait)
	devices[wait.from][wait.room] = nil;
	if not next(devices[wait.from]) then devices[wait.from] = nil; end
end

local function is_inside(wait)
	return rooms.find(wait.room):get_occupant_jid(wait.from) ~= nil;
end

local function is_join(stanza)
	return stanza.name == "presence" and stanza:get_child("x", "http://jabber.org/protocol/muc") ~= nil;
end

local function resume(wait, stanza)
	local origin = line.origin_of(wait);
	-- A change of status has lost its point if its sender was kicked, or the join has failed.
	local is_status = stanza.name == "presence" and not is_join(stanza);
	if origin and not (is_status and not is_inside(wait)) then
		prosody.core_post_stanza(origin, stanza);
	end
end

function line.on_turn.presence(wait)
	if wait.stanza then
		waiting.due[wait.stanza] = true;
		resume(wait, wait.stanza);
	end
	for _, stanza in ipairs(wait.followers) do
		resume(wait, stanza);
	end
end

-- A new presence says all that the earlier ones did.
local function without_presences(stanzas)
	return array.filter(stanzas, function (stanza) return stanza.name ~= "presence"; end);
end

---@param context StanzaContext
---@param ticket integer
function waiting.add(context, ticket)
	local earlier = find(context.from, context.room.jid);
	if earlier then
		line.waits[earlier.ticket], ticket = nil, limits:merge(earlier.ticket, ticket);
	end
	local wait = line.add("presence", context, ticket);
	wait.stanza, wait.is_answered = st.clone(context.stanza), is_join(context.stanza);
	wait.followers = earlier and without_presences(earlier.followers) or {};
	index(wait);
end

---For a presence that has passed, and so replaces one that waits.
---@param context StanzaContext
function waiting.overtake(context)
	local wait = not waiting.due[context.stanza] and find(context.from, context.room.jid);
	if not wait then return; end
	line.remove(wait);
	wait.stanza, wait.followers = nil, without_presences(wait.followers);
	if wait.followers[1] then
		jobs.add(function () line.give_turn(wait); end);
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
		line.remove(wait);
	elseif fate == "follows" then
		table.insert(wait.followers, st.clone(stanza));
		return true;
	elseif refusal then
		bounce.refuse(event, refusal);
		return true;
	end
end

for _, wait in pairs(line.waits) do
	if wait.kind == "presence" then index(wait); end
end

return waiting;
