-- Gives a room a queue for as long as another module holds messages in it, whatever the room's own setting.

local use = module:require "muc_guard/use";
local moderation, observe, rooms = use "native".moderation, use "observe", use "rooms";
local lifecycle, queues, store = use "moderation/lifecycle", use "moderation/queues", use "moderation/store";

local key, roll, interval = moderation.on_call_key, moderation.roll(module.host), 1;

local on_call = {}; -- By address

local function set(room, is_on_call)
	room._data[key], on_call[room.jid] = is_on_call or nil, is_on_call or nil;
	rooms.save(room);
	lifecycle.refresh(room);
end

local function adopt(room)
	on_call[room.jid] = room._data[key] ~= nil or nil;
end

local function dismiss_idle()
	local live = {};
	rooms.each_live(function (room) live[room.jid] = room; end);
	for address in pairs(on_call) do
		local room = live[address];
		if not room then
			on_call[address] = nil; -- Until it is restored
		elseif queues:usage(address) == 0 and not module:fire_event("muc-guard-needs-queue", room) then
			set(room, false);
		end
	end
end

module:add_timer(interval, function ()
	if next(on_call) and store.is_loaded() then
		-- An error would otherwise stop the timer for good.
		local ok, problem = xpcall(dismiss_idle, debug.traceback);
		if not ok then module:log("error", "Failed to close a queue: %s", problem); end
	end
	return interval;
end);

observe("muc-room-restored", function (event) adopt(event.room); end);
rooms.each_live(adopt);

---The queue stays until it is empty, and no handler of "muc-guard-needs-queue" returns true for the room.
---@param room table
---@return boolean is_attended whether a moderator is there to review
return function (room)
	if room._data[key] == nil then set(room, true); end
	return roll:is_attended(room);
end;
