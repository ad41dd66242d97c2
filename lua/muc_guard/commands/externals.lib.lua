-- The actions that other modules declare, with module:add_item("muc-guard-action", action).

local use = module:require "muc_guard/use";
local native, jobs = use "native", use "jobs";

local externals = {};

local function describe(action, room)
	local described = {
		action = action;
		is_available = not action.is_available or action.is_available(room);
		state = action.describe and action.describe(room) or nil;
		field = action.field and action.field(room) or nil;
		value = action.get and action.get(room);
		among = action.among and function (account) return action.among(room, account); end or nil;
	};
	native.check_actions { described };
	return described;
end

---What the core must know of them. One that is malformed or raises an error is left out, and takes no other with it.
---@param room table
---@return table[]
function externals.of(room)
	local described = {};
	for _, action in ipairs(module:get_host_items("muc-guard-action")) do
		described[#described + 1] = select(2, jobs.attempt(describe, action, room));
	end
	return described;
end

---@param name string
---@return table? action
function externals.find(name)
	for _, action in ipairs(module:get_host_items("muc-guard-action")) do
		if action.name == name then return action; end
	end
end

return externals;
