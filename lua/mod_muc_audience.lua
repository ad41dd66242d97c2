-- In a big room, a guest's presence is not broadcast until they first speak.

local use = module:require "muc_guard/use";
local audience = use "native".audience(module.host);
local feature, methods = use "feature", use "methods";

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";

feature.load();

use "audience/store";
use "audience/presence";
local reveal = use "audience/reveal";

use "setting" "audience";

---@param room table
---@return integer hidden how many of its occupants are
function count_hidden(room)
	return audience:count(room.jid);
end

function module.unload()
	if not module.reloading then reveal.everyone(); end
	methods.restore();
	feature.unload();
end
