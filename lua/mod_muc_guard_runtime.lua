-- Tells the core what happens in rooms, and carries out the effects that it returns. Every module with rules loads it.

local array = require "util.array";

local use = module:require "muc_guard/use";
local native = use "native";
local checkpoint, core = native.checkpoint(module.host), native.runtime(module.host);

module:depends "muc";
module:depends "muc_guard_filter";

local cleanup, jobs, rooms = use "runtime/cleanup", use "jobs", use "rooms";
local events, executor, notes = use "runtime/events", use "runtime/executor", use "runtime/notes";

use "runtime/caps";
use "runtime/nicknames";

use "configure" (function (get_option)
	return array((checkpoint:configure(module.name, get_option))) + use "language".read_translations();
end);
native.set_occupant_ids(module.host, module:get_option_boolean("muc_occupant_id", true));

run, refuse = executor.run, executor.refuse;
report, open_room = events.report, events.open;
as_command = use "runtime/actors".as_command;
save_notes = notes.save_all;
forget_account, module.unload = cleanup.forget, cleanup.unload;

---For when rules have come, or their options may have changed.
---@param has_new_default boolean only that is worth loading evicted rooms for
function open_rooms(has_new_default)
	notes.read(module.host);
	rooms.each_live(function (room) notes.read(room.jid); end);
	(has_new_default and rooms.each_occupied or rooms.each_live)(events.open);
end

module:hook("muc-disco#info", function (event)
	for _, feature in ipairs(core:features(event.room)) do
		event.reply:tag("feature", { var = feature }):up();
	end
end);

local prune_interval, prune_step_interval = 2, 0.01;

jobs.every(prune_interval, function ()
	if not checkpoint:prune() then return prune_step_interval; end
	local summary = checkpoint:summary();
	if summary then module:log("warn", "%s", summary); end
end);
