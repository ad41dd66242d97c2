-- Shows the hidden and the left out: each just before they are first heard, and all in steps once a room hides nobody.

local array = require "util.array";
local st = require "util.stanza";
local timer = require "util.timer";

local use = module:require "muc_guard/use";
local audience = use "native".audience(module.host);
local methods, rooms, hidden, narrow = use "methods", use "rooms", use "audience/hidden", use "audience/narrow";

local mod_muc = module:depends "muc";

-- Seconds between looks at the rooms, whose settings other modules write without an event, and between steps.
local watch_interval, step_interval = 1, 0.2;

local function publicise(room, occupant)
	room:publicise_occupant_status(occupant, st.stanza("x", { xmlns = "http://jabber.org/protocol/muc#user" }));
end

local function announce(room, nick)
	local occupant = room:get_occupant_by_nick(nick);
	if occupant then publicise(room, occupant); end
end

local function show(room, nicks, except)
	for _, nick in ipairs(nicks) do hidden.update_shown(room, nick); end
	for _, nick in ipairs(nicks) do
		if nick ~= except then announce(room, nick); end
	end
end

local function introduce(room, occupant)
	local unaware = {};
	for session in pairs(audience:unaware_of(occupant)) do
		local nick = room:get_occupant_jid(session);
		if nick then unaware[nick] = true; end
	end
	if not next(unaware) then return hidden.note_heard(room, occupant); end
	narrow.presence(array.collect(pairs(unaware)), publicise, room, room:get_occupant_by_nick(occupant.nick));
end

local reveal = {};

---@param room table
---@param occupant table
---@param except string? a nickname whose presence is about to go out anyway
function reveal.account(room, occupant, except)
	show(room, audience:reveal(occupant), except);
end

local function reveal_author(room, stanza)
	local author = room.muc_guard_has_audience and room._occupants[stanza.attr.from];
	if not author or stanza.name ~= "message" or stanza.attr.type == "error" then return; end
	if hidden.nicks_of(room, author.bare_jid) then reveal.account(room, author); else introduce(room, author); end
end

-- Here and not in an event, as this is where a held or a delayed message goes out too.
methods.wrap("broadcast", function (broadcast, room, stanza, ...)
	reveal_author(room, stanza);
	return broadcast(room, stanza, ...);
end);

-- Clients let nobody answer someone who is not in the room.
module:wrap_event("muc-private-message", function (handlers, event_name, event)
	local room, stanza = event.room, event.stanza;
	local result = handlers(event_name, event);
	if result ~= false then reveal_author(room, stanza); end
	return result;
end);

use "jobs".every(watch_interval, function ()
	local has_stepped = false;
	rooms.each_live(function (room)
		if has_stepped or not room.muc_guard_has_audience then return; end
		local nicks = audience:step(room, hidden.shown(room).count);
		has_stepped = #nicks > 0;
		if has_stepped then show(room, nicks); end
		room.muc_guard_has_audience = audience:has_any(room) or nil;
	end);
	return has_stepped and step_interval or nil;
end);

---For when the module goes. The steps outlast it, and use nothing of it but Prosody's room.
function reveal.everyone()
	local waiting = {};
	rooms.each_occupied(function (room)
		if room.muc_guard_has_audience then
			table.insert(waiting, { jid = room.jid; nicks = audience:missing_in(room); step_size = audience:step_size(room) });
		end
		room.muc_guard_has_audience = nil;
	end);
	timer.add_task(0, function ()
		local current = waiting[#waiting];
		if not current or mod_muc.module.loaded == false then return nil; end
		local room = mod_muc.get_room_from_jid(current.jid);
		for _ = 1, room and math.min(current.step_size, #current.nicks) or 0 do
			announce(room, table.remove(current.nicks));
		end
		if not room or #current.nicks == 0 then table.remove(waiting); end
		return step_interval;
	end);
end

return reveal;
