-- The other features, as far as they are loaded. None needs another.

local modulemanager = require "core.modulemanager";

local features = {};

---@param name string
---@return table? exports
function features.find(name)
	local feature = modulemanager.get_module(module.host, name);
	return feature and feature.module.muc_guard_version and feature or nil;
end

---@param room table
---@return { id: string, nick: string, jid: string }[]
function features.held(room)
	local queue = features.find "muc_msg_moderate";
	return queue and queue.list_held(room) or {};
end

return features;
