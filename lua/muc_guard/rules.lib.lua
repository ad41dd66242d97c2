-- Has the checkpoint apply this module's rules, with their options, for as long as the module is loaded.

local jid_prep = require "util.jid".prep;

local use = module:require "muc_guard/use";
local checkpoint = use "native".checkpoint(module.host);
local configure = use "configure";

local rules = {};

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

---@param on_configured? fun(has_changed: boolean)
---@return fun() configure has the core read the options again
function rules.load(on_configured)
	return configure(function ()
		local complaints, has_changed = checkpoint:configure(module.name, get_option);
		if on_configured then on_configured(has_changed); end
		return complaints;
	end, -10);
end

---A reload leaves them on, so that no stanza slips through if it fails.
function rules.unload()
	if not module.reloading then
		checkpoint:unload(module.name);
	end
end

return rules;
