-- Finds the rooms that have occupants. Prosody evicts such rooms too, and can only list them by loading every room.

local array = require "util.array";

local mod_muc = module:depends "muc";

local occupied = module:shared "occupied";

local function note(room)
	occupied[room.jid] = room:has_occupant() or nil;
end

for room in mod_muc.live_rooms() do
	note(room);
end

for _, event_name in ipairs { "muc-occupant-joined"; "muc-occupant-left"; "muc-room-restored" } do
	module:hook(event_name, function (event)
		note(event.room);
	end, 1);
end

---@param visit fun(room: table)
return function (visit)
	-- An unloaded mod_muc would still load rooms, and their occupants would be lost with it.
	if mod_muc.module.loaded == false then
		return;
	end
	-- A copy, as loading a room changes the set.
	for _, room_jid in ipairs(array.collect(pairs(occupied))) do
		local room = mod_muc.get_room_from_jid(room_jid);
		if room then
			visit(room);
		else
			occupied[room_jid] = nil;
		end
	end
end;
