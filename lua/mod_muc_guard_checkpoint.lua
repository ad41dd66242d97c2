-- Shows the core each stanza that a room might relay, and carries out its verdict. Features with rules load it.

local use = module:require "muc_guard/use";
local checkpoint = use "native".checkpoint(module.host);
local observe, rules = use "observe", use "rules";

module:depends "muc";
module:depends "muc_guard_filter";

rules.load();

local waiting = use "checkpoint/waiting";

function module.save()
	return { waiting = waiting.devices };
end

function module.unload()
	if not module.reloading then waiting.release_all(); end
	rules.unload();
end

use "checkpoint/presence";
use "checkpoint/direct";
ask_later_handlers = use "checkpoint/groupchat";
is_newcomer = use "checkpoint/verdict".is_newcomer;
is_shut_out = use "checkpoint/verdict".is_shut_out;

if use "loophole".warning then
	module:log("warn", "%s", use "loophole".warning);
end

local pass_interval, step_interval = 2, 0.01;

module:add_timer(pass_interval, function ()
	if not checkpoint:prune() then return step_interval; end
	local summary = checkpoint:summary();
	if summary then
		module:log("warn", "%s", summary);
	end
	return pass_interval;
end);

observe("muc-room-destroyed", function (event)
	checkpoint:forget_room(event.room.jid);
end);
