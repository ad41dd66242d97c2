-- Applies a module's options now, and again at each reload of the configuration.

local native = module:require "muc_guard/use" "native";

---@class Outcome what came of the latest reading
---@field options table<string, { value: string, origin: string? }> without an origin, the operator set it
---@field complaints string[]

---For `guard check`, which shows what was applied. A default may depend on more than the configuration.
---@type Outcome[]
local outcomes = rawget(module, "muc_guard_outcomes") or {};
module.muc_guard_outcomes = outcomes;

local function get_option(name)
	return module:get_option(name);
end

---@param apply fun(get_option: fun(name: string): any): string[] returns a complaint for each bad option
---@param priority number?
---@return fun() configure applies them again
return function (apply, priority)
	local outcome = { options = {}; complaints = {} };
	table.insert(outcomes, outcome);

	local function configure()
		native.take_options_read(); -- those of someone else
		outcome.complaints = apply(get_option);
		outcome.options = native.take_options_read();
		for _, complaint in ipairs(outcome.complaints) do
			module:log("warn", "%s", complaint);
		end
	end
	configure();
	module:hook_global("config-reloaded", configure, priority);
	return configure;
end;
