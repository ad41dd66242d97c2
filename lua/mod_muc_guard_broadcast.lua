-- Makes it cheaper for a room to send. Every stanza still takes Prosody's own route, through each event and filter.

local use = module:require "muc_guard/use";
local native, configure, methods = use "native".broadcast, use "configure", use "methods";
local backlogs, gather, shortcuts = use "broadcast/backlog", use "broadcast/gather", use "broadcast/shortcuts";
local write_together = use "broadcast/write_together";

local during, switch, is_prosodys = shortcuts.during, shortcuts.switch, methods.is_prosodys;

local gathers_from;

local function is_big(room)
	local missing = gathers_from;
	for _ in next, missing and room._occupants or {} do
		missing = missing - 1;
		if missing == 0 then return true; end
	end
end

-- Prosody's own loop copies each occupant, in case someone changes it. Its route_to_occupant does not.
local function send_to_all(room, stanza)
	for _, occupant in next, room._occupants do
		room:route_to_occupant(occupant, stanza);
	end
end

local function broadcast(inner, room, stanza, condition, ...)
	local is_plain = condition == nil and is_prosodys[inner]
		and is_prosodys[room.each_occupant] and is_prosodys[room.route_to_occupant];
	local send, from = is_plain and send_to_all or inner, stanza.attr.from;
	if not is_big(room) then return during(send, room, stanza, condition, ...); end
	return during(gather.collect, from, room._occupants[from], nil, is_plain, send, room, stanza, condition, ...);
end

local function publicise(inner, room, occupant, ...)
	local actor, recipient = select(3, ...), select(7, ...);
	if recipient or not is_big(room) then return during(inner, room, occupant, ...); end
	return during(gather.collect, occupant.nick, occupant, actor, is_prosodys[inner], inner, room, occupant, ...);
end

local function send_occupant_list(inner, room, to, ...)
	return during(write_together, to, inner, room, to, ...);
end

-- The history and the subject.
module:wrap_event("muc-occupant-session-new", function (handlers, event_name, event)
	if not switch.is_on then return handlers(event_name, event); end
	return during(write_together, event.jid, handlers, event_name, event);
end);

local function stop()
	backlogs.send_all();
	methods.restore();
	switch.is_on = false;
end

local is_safe = shortcuts.agree_with_prosody();
if not is_safe then
	module:log_status("warn", "Broadcasts are left to Prosody, as it writes stanzas in a way that we do not know");
end

configure(function (get_option)
	local complaints, is_wanted;
	complaints, is_wanted, gathers_from = native.configure(get_option);
	stop();
	switch.is_on = is_wanted and is_safe;
	if switch.is_on then
		methods.wrap_innermost("broadcast", broadcast);
		methods.wrap_innermost("publicise_occupant_status", publicise);
		methods.wrap_innermost("send_occupant_list", send_occupant_list);
		if gathers_from then methods.wrap_innermost("route_stanza", gather.route); end
	end
	return complaints;
end);

-- Before anyone is disconnected. What rooms send from then on goes out at once.
module:hook_global("server-stopping", stop, 1000);

module.unload = stop;
