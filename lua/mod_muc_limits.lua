-- Rate and size limits.

local modulemanager = require "core.modulemanager";

local use = module:require "muc_guard/use";
local limits = use "native".limits(module.host);
local feature = use "feature";

module:depends "muc_guard_admin";
module:depends "muc_guard_gate";
use "loophole";

-- Prosody loads a component's modules in no particular order.
limits:set_under_guard(modulemanager.is_loaded(module.host, "muc_guard")
	or module:get_option_set("modules_enabled", {}):contains("muc_guard"));

local configure = feature.load();

module:hook("module-loaded", function (event)
	if event.module == "muc_guard" then
		limits:set_under_guard(true);
		configure();
	end
end);

use "setting" ("event_rate", function (room) limits:refill(room.jid); end);

module.unload = feature.unload;
