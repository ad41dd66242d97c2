-- Makes it cheaper for a room to send. Every stanza still takes Prosody's own route, through each event and filter.

local use = module:require "muc_guard/use";
local native, configure = use "native".broadcast, use "configure";
local methods, shortcuts = use "methods", use "broadcast/shortcuts";

local during, is_prosodys = shortcuts.during, methods.is_prosodys;

-- Prosody's own loop copies each occupant, in case someone changes it. Its route_to_occupant does not.
local function send_to_all(room, stanza)
	for _, occupant in next, room._occupants do
		room:route_to_occupant(occupant, stanza);
	end
end

local function broadcast(inner, room, stanza, condition, ...)
	if condition == nil and is_prosodys[inner] and is_prosodys[room.each_occupant] and is_prosodys[room.route_to_occupant] then
		return during(send_to_all, room, stanza);
	end
	return during(inner, room, stanza, condition, ...);
end

if not shortcuts.are_safe then
	module:log_status("warn", "Broadcasts are left to Prosody, as it writes stanzas in a way that we do not know");
end

configure(function (get_option)
	local complaints, is_on = native.configure(get_option);
	methods.restore();
	if is_on and shortcuts.are_safe then
		methods.wrap_innermost("broadcast", broadcast);
		methods.wrap_innermost("publicise_occupant_status", during);
		methods.wrap_innermost("send_occupant_list", during);
	end
	return complaints;
end);

module.unload = methods.restore;
