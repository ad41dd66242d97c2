-- Has the core apply this module's rules, with their options, for as long as the module is loaded.

local jid_prep = require "util.jid".prep;

local use = module:require "muc_guard/use";
local native, configure = use "native", use "configure";
local checkpoint, core = native.checkpoint(module.host), native.runtime(module.host);

local runtime = module:depends "muc_guard_runtime";

local feature = {};

-- The core compares addresses as bytes. It refuses one with a space, and quotes that in its complaint.
local function prepare(typed)
	if type(typed) == "string" then
		return jid_prep(typed:match("^%s*(.-)%s*$")) or typed.." (no address)";
	elseif type(typed) ~= "table" then
		return typed;
	end
	local prepared = {};
	for key, address in pairs(typed) do
		prepared[key] = type(address) == "string" and prepare(address) or address;
	end
	return prepared;
end

local function get_option(name)
	local value = module:get_option(name);
	if name == "muc_guard_exempt" then return prepare(value); end
	return value;
end

---@param on_change? fun() follows options that have changed in a way that rooms must be told of
---@return fun() configure has the core read the options again
function feature.load(on_change)
	return configure(function ()
		local complaints, has_changed = checkpoint:configure(module.name, get_option);
		runtime.open_rooms(has_changed);
		if has_changed and on_change then on_change(); end
		return complaints;
	end, -10);
end

---A reload leaves the rules on, so that no stanza slips through if it fails.
function feature.unload()
	runtime.save_notes();
	if not module.reloading then
		checkpoint:unload(module.name);
	end
end

---Offers what the module's rules count.
---@param declarations table<string, table> by name: the type, unit, description and labels
function feature.offer_metrics(declarations)
	local families = {};
	for name, declaration in pairs(declarations) do
		families[name] = module:metric(declaration[1], name, table.unpack(declaration, 2));
	end
	module:hook_global("stats-update", function ()
		for _, metric in ipairs(core:metrics(module.name)) do
			families[metric.name]:with_labels(table.unpack { metric.label }):set(metric.value);
		end
	end);
end

return feature;
