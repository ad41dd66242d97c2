-- XEP-0500: MUC Slow Mode. The checkpoint enforces it; this module sets and announces the duration.

local use = module:require "muc_guard/use";
local checkpoint = use "native".checkpoint(module.host);
local feature, jobs, rooms = use "feature", use "jobs", use "rooms";

module:depends "muc_guard_admin";
module:depends "muc_guard_gate";

local watch_interval = 1;

-- Returns whether the duration in force has changed.
local function observe(room)
	room._observed_slow_mode = room._data.slow_mode_duration;
	return checkpoint:observe_slow_mode(room);
end

local function announce(room)
	if observe(room) then rooms.announce(room); end
end

if not module.reloading then
	rooms.each_occupied(observe);
end

feature.load(function () rooms.each_occupied(announce); end);

local setting = use "setting" ("slow_mode", observe);

---@type fun(room: table): integer returns the seconds in force
get_slow_mode_duration = setting.get;

---The room's own duration is seconds, or a period such as "2 minutes". With nil it follows the server's.
---@type fun(room: table, duration: integer|string|nil): true?, string?
set_slow_mode_duration = setting.put;

-- A join ends with the subject, at priority 20.
for event_name, priority in pairs { ["muc-occupant-session-new"] = -10; ["muc-occupant-left"] = 0; ["muc-room-restored"] = 0 } do
	module:hook(event_name, function (event) announce(event.room); end, priority);
end

-- Other modules write the duration directly, and fire no event.
jobs.every(watch_interval, function ()
	rooms.each_live(function (room)
		if room._observed_slow_mode ~= room._data.slow_mode_duration then announce(room); end
	end);
end);

-- Some of them then announce it.
module:hook("muc-broadcast-message", function (event)
	local room, stanza = event.room, event.stanza;
	local x = stanza.attr.from == room.jid and stanza:get_child("x", "http://jabber.org/protocol/muc#user");
	if x and x:get_child_with_attr("status", nil, "code", "104") then observe(room); end
end, 1e6);

function module.unload()
	feature.unload();
	if not module.reloading then rooms.each_occupied(announce); end
end
