-- Shows the core each stanza that a room might relay, and carries out its verdict. Features that judge stanzas load it.

local use = module:require "muc_guard/use";
local shield = use "native".shield(module.host);
local feature = use "feature";

module:depends "muc";
module:depends "muc_guard_filter";

feature.load();

local line = use "checkpoint/line";

function module.save()
	return { waits = line.waits };
end

function module.unload()
	if not module.reloading then line.release_all(); end
	feature.unload();
end

use "checkpoint/presence";
use "checkpoint/direct";
ask_later_handlers = use "checkpoint/groupchat";
use "commands/iq";

---Whether a room's shield is up, and keeps this occupant from speaking freely.
---@type fun(room: table, occupant: table): boolean
function is_newcomer(room, occupant)
	return shield:is_newcomer(room, occupant);
end

---The same, but also true of a newcomer who is muted or timed out.
---@type fun(room: table, occupant: table): boolean
function is_shut_out(room, occupant)
	return shield:is_shut_out(room, occupant);
end

if use "loophole".warning then
	module:log("warn", "%s", use "loophole".warning);
end
