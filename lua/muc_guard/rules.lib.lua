-- Has the checkpoint apply this module's rules, with their options, for as long as the module is loaded.

local use = module:require "muc_guard/use";
local checkpoint = use "native".checkpoint(module.host);
local configure = use "configure";

local rules = {};

---@param on_configured? fun(has_changed: boolean)
function rules.load(on_configured)
	configure(function (get_option)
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
