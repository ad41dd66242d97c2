-- Keeps who is hidden with a room that Prosody stores with its occupants: at eviction and at shutdown.

local use = module:require "muc_guard/use";
local audience = use "native".audience(module.host);
local add_to_frozen, methods, observe, rooms = use "frozen", use "methods", use "observe", use "rooms";

methods.wrap("freeze", function (freeze, room, live, ...)
	local frozen, state = freeze(room, live, ...);
	if live and room.muc_guard_has_audience then add_to_frozen(frozen, "muc_guard_hidden", audience:write(room)); end
	return frozen, state;
end);

local function restore(room)
	local data = room._data;
	if data.muc_guard_hidden == nil then return; end
	local ok, err = audience:read(room, data.muc_guard_hidden);
	if not ok then
		module:log("error", "The record of who is hidden in %s cannot be read, and is kept: %s", room.jid, err);
		data.muc_guard_unreadable_hidden = data.muc_guard_unreadable_hidden or data.muc_guard_hidden;
	end
	data.muc_guard_hidden, room.muc_guard_has_audience = nil, true;
end

observe.before("muc-room-restored", function (event)
	-- Without the record, the room comes back without the occupants that Rust remembers.
	if event.room._data.muc_guard_hidden == nil then audience:forget(event.room); end
	restore(event.room);
end);
rooms.each_live(restore);
