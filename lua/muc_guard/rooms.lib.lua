-- Finds, visits, saves and notifies rooms.

local array = require "util.array";
local st = require "util.stanza";

local mod_muc = module:depends "muc";

-- Prosody evicts occupied rooms too, and can only list them by loading every room.
local occupied = module:shared "occupied";

local function note(room)
	occupied[room.jid] = room:has_occupant() or nil;
end

local rooms = {};

---Loads a room if it must. For one that does not exist or cannot be read, it gives an empty one that is not open.
---@param address string
---@return table room
function rooms.find(address)
	-- An unloaded mod_muc would still load rooms, and their occupants would be lost with it.
	local room = mod_muc.module.loaded ~= false and mod_muc.get_room_from_jid(address);
	-- Prosody stands in for a room that it fails to read with one that is locked for ever.
	if room and room._data.locked ~= math.huge then return room; end
	room = mod_muc.new_room(address);
	room.muc_guard_status = "missing";
	return room;
end

---@param room table
---@return boolean
function rooms.is_open(room)
	return not (room.muc_guard_status or room._data.destroyed);
end

---@param visit fun(room: table)
function rooms.each_live(visit)
	-- A copy, as sending a stanza can reorder Prosody's room cache.
	for _, room in ipairs(array.collect(mod_muc.live_rooms())) do
		visit(room);
	end
end

---@param visit fun(room: table)
function rooms.each_occupied(visit)
	for _, address in ipairs(array.collect(pairs(occupied))) do
		local room = rooms.find(address);
		if rooms.is_open(room) then visit(room); else occupied[address] = nil; end
	end
end

---Tells the occupants that the room's configuration has changed.
---@param room table
function rooms.announce(room)
	room:broadcast_message(st.message({ type = "groupchat"; from = room.jid })
		:tag("x", { xmlns = "http://jabber.org/protocol/muc#user" })
			:tag("status", { code = "104" }):reset());
end

---@param room table
---@return true? ok
---@return string? reason
function rooms.save(room)
	local ok, err = room:save(); -- A temporary room gives neither.
	if err and not ok then
		return nil, "The setting is in force, but could not be saved: "..tostring(err);
	end
	return true;
end

rooms.each_live(note);
for _, event_name in ipairs { "muc-occupant-joined"; "muc-occupant-left"; "muc-room-restored" } do
	module:hook(event_name, function (event) note(event.room); end, 1);
end

return rooms;
