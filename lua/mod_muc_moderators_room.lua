-- Links rooms to a members-only room, from which its members moderate them. See docs/developers/moderators-room.md.

local usermanager = require "core.usermanager";

local use = module:require "muc_guard/use";
local core = use "native".runtime(module.host);

module:depends "muc_moderator_tools";

local runtime = module:depends "muc_guard_runtime";
local bounce, feature = use "bounce", use "feature";

feature.load();
local setting = use "setting" ("moderators_room", function () return false; end);

function module.unload()
	feature.unload();
	if not module.reloading then runtime.open_rooms(true); end
end

-- Prosody 0.12 has no permissions.
if module.default_permission then module:default_permission("prosody:admin", ":create-default"); end

local function is_by_admin(event)
	if module.could then return module:could(":create-default", event); end
	return usermanager.is_admin(event.stanza.attr.from, module.host);
end

module:hook("muc-room-pre-create", function (event)
	local refusal = core:creation_refusal(event.room.jid, is_by_admin(event));
	return refusal and bounce.refuse(event, refusal);
end, 10);

---The address, or its part before the "@", as it was set.
---@type fun(room: table): string?
get_moderators_room = setting.get;

---Changes and saves the setting. It takes an address, "none" or "default".
---@type fun(room: table, address: string): true?, string?
set_moderators_room = setting.put;
