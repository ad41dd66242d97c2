-- What the tools keep in mind about a component's rooms, and its storage.

local jid_resource = require "util.jid".resource;

local use = module:require "muc_guard/use";
local core = use "native".tools.of_host(module.host);
local memory, observe = use "memory", use "observe";

local memories = { timeouts = memory "timeouts"; trusted = memory "trusted"; actions = memory "actions" };

observe("muc-occupant-left", function (event)
	if not event.room.destroying then
		core:note_departure(event.room.jid, event.occupant.bare_jid, jid_resource(event.nick));
	end
end);

local state = { core = core };

---@param room table
---@param topic "timeouts"|"trusted"|"actions"
---@return boolean? is_stored the failure is in the log
function state.save(room, topic)
	return (memories[topic].save(room.jid));
end

function state.save_all()
	for _, topic in pairs(memories) do topic.save_all(); end
end

return state;
