-- Runs the timers of plugins ahead of their time, when a client asks any host to.
--
-- Prosody may load the component's modules before this one, so wrapping `add_timer` would miss some. This reads the
-- event loop's own heap instead, and leaves the running to the event loop.

module:set_global();

local monotonic = require "util.time".monotonic;
local st = require "util.stanza";
local timer = require "util.timer";

-- Each timer that is due within the first of these runs once. It runs again while it is due within the second.
local longest_period, longest_step = 30, 0.5;
-- A timer that polls never ends.
local max_rounds = 100;

local plugin_paths = module:get_option_array("plugin_paths");

local function upvalue(closure, wanted)
	for index = 1, debug.getinfo(closure, "u").nups do
		local name, value = debug.getupvalue(closure, index);
		if name == wanted then return value; end
	end
end

-- Not one of Prosody's own, which would close connections and destroy rooms.
local function is_of_plugin(callback)
	local param = upvalue(callback, "param");
	local owner = type(param) == "table" and param.module_env;
	local file = owner and owner.path or debug.getinfo(upvalue(callback, "timer_callback") or callback, "S").source:sub(2);
	for _, path in ipairs(plugin_paths) do
		if file:sub(1, #path) == path then return true; end
	end
	return file == "spec";
end

-- Moves timers into the past, in their order. Returns whether there were any.
local function advance(heap, has_run)
	local now, due = monotonic(), {};
	for position, id in ipairs(heap.ids) do
		local delay = heap.priorities[position] - now;
		if delay <= (has_run[id] and longest_step or longest_period) and is_of_plugin(heap.items[id]) then
			table.insert(due, { id = id; delay = delay });
		end
	end
	table.sort(due, function (a, b) return a.delay < b.delay; end);
	for _, task in ipairs(due) do
		has_run[task.id] = true;
		timer.reschedule(task.id, -now);
	end
	return due[1] ~= nil;
end

local function run_timers(event)
	local heap = assert(upvalue(timer.add_task, "timers"), "Prosody's event loop is not server_epoll");
	local has_run, round = {}, 0;
	timer.add_task(0, function ()
		if round > max_rounds or round > 0 and not advance(heap, has_run) then
			event.origin.send(st.reply(event.stanza));
			return;
		end
		round = round + 1;
		-- Ahead of all others in the next turn: a timer that has run is missing from the heap until its turn ends.
		return -math.huge;
	end);
	return true;
end

local function serve(host)
	module:hook_object_event(prosody.hosts[host].events, "iq-set/host/urn:x-muc-guard:spec:run-timers", run_timers);
end

module:hook("host-activated", serve);
for host in pairs(prosody.hosts) do serve(host); end
