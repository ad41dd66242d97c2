-- XEP-0500: MUC Slow Mode. mod_muc_guard_gate enforces it; this module sets and announces the duration.

local array = require "util.array";
local iterators = require "util.iterators";

local configure = module:require "muc_guard/configure";
local gate = module:require "muc_guard/native".gate(module.host);
local each_occupied_room = module:require "muc_guard/occupied";
local room_settings = module:require "muc_guard/room_settings";
local place_form_field = module:require "muc_guard/slow_mode/form";

local mod_muc = module:depends "muc";
module:depends "muc_guard_admin";
module:depends "muc_guard_gate";

local watch_interval = 1;

-- Returns whether the duration in force has changed.
local function observe(room)
	room._observed_slow_mode = room._data.slow_mode_duration;
	return gate:observe_room(room.jid, room._data.slow_mode_duration, iterators.count(pairs(room._occupants)));
end

local function announce(room)
	if observe(room) then
		room_settings.announce(room);
	end
end

---@param room table
---@return integer seconds the duration in force
function get_slow_mode_duration(room)
	return gate:slow_mode_in_force(room.jid, room._data.slow_mode_duration);
end

---@param room table
---@param duration integer|string|nil the room's own: seconds, or a period such as "2 minutes". nil follows the server's.
---@return true? ok
---@return string? reason
function set_slow_mode_duration(room, duration)
	local seconds, reason = gate.parse_duration(duration);
	if reason then
		return nil, reason;
	end
	room._data.slow_mode_duration = seconds;
	announce(room);
	return room_settings.save(room);
end

module:hook("muc-disco#info", function (event)
	table.insert(event.form, {
		name = "muc#roominfo_slow_mode_duration";
		type = "text-single";
		label = "Seconds between messages";
		value = get_slow_mode_duration(event.room);
	});
end);

-- After the field's own handler. Prosody sends one status for the whole form.
module:hook("muc-config-submitted/muc#roomconfig_slow_mode_duration", function (event)
	if observe(event.room) then
		event.status_codes["104"] = true;
	end
end, -1);

local function announce_event(event)
	announce(event.room);
end

-- After the subject, which ends a join.
module:hook("muc-occupant-session-new", announce_event, -10);
module:hook("muc-occupant-left", announce_event);
module:hook("muc-room-restored", announce_event);

-- Other modules write the duration directly, and fire no event.
module:add_timer(watch_interval, function ()
	local changed = array();
	for room in mod_muc.live_rooms() do
		if room._observed_slow_mode ~= room._data.slow_mode_duration then
			changed:push(room);
		end
	end
	-- Apart from the loop above, as a broadcast can reorder the room cache.
	for _, room in ipairs(changed) do
		announce(room);
	end
	return watch_interval;
end);

if not module.reloading then
	each_occupied_room(observe);
end

configure(function (get_option)
	local complaints, has_changed = gate:enable_slow_mode(get_option);
	place_form_field();
	if has_changed then
		each_occupied_room(announce);
	end
	return complaints;
end);

function module.unload()
	if not module.reloading then
		gate:disable_slow_mode();
		each_occupied_room(announce);
	end
end
