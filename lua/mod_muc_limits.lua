-- Room-wide rate limits, and size limits. mod_muc_guard_gate enforces them.

local configure = module:require "muc_guard/configure";
local gate = module:require "muc_guard/native".gate(module.host);

module:depends "muc_guard_admin";
module:depends "muc_guard_gate";

configure(function (get_option)
	return gate:enable_limits(get_option);
end);

function module.unload()
	if not module.reloading then
		gate:disable_limits();
	end
end
