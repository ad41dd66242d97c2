-- Applies a module's options now, and again at each reload of the configuration.

local set = require "util.set";

-- How `guard check` tells which options are in force.
local names_read = rawget(module, "muc_guard_options") or set.new();
module.muc_guard_options = names_read;

local function get_option(name)
	names_read:add(name);
	return module:get_option(name);
end

---@param apply fun(get_option: fun(name: string): any): string[] returns a complaint for each bad option
---@param priority number?
return function (apply, priority)
	local function configure()
		for _, complaint in ipairs(apply(get_option)) do
			module:log("warn", "%s", complaint);
		end
	end
	configure();
	module:hook_global("config-reloaded", configure, priority);
end;
