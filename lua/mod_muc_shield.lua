-- A shield against raids, that lets the regulars talk. See docs/shield.md.

local use = module:require "muc_guard/use";
local shield = use "native".shield(module.host);

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";

local observe, rooms, rules, report = use "observe", use "rooms", use "rules", use "shield/news";

local speakers = use "shield/speakers";

use "shield/intake";
use "shield/witness";
use "shield/sweep";

local function adopt(room)
	shield:note_occupants(room);
	report(room);
	return true;
end

local setting = use "setting" ("shield", adopt);

rules.load(function (has_new_default)
	-- Only that is worth loading evicted rooms for.
	(has_new_default and rooms.each_occupied or rooms.each_live)(adopt);
end);

-- A hook, as it takes the notes that observers read to tell who is a newcomer.
module:hook("muc-room-restored", function (event) adopt(event.room); end, math.huge);
observe("muc-room-created", function (event) adopt(event.room); end);

---@type fun(room: table): "off"|"auto"|"on"
get_shield = setting.get;

---Changes and saves the setting, and tells the room.
---@param room table
---@param mode "off"|"auto"|"on"
---@return true? ok
---@return string? err
function set_shield(room, mode)
	local has_changed, err = setting.set(room, mode);
	return has_changed ~= nil or nil, err;
end

---@param room table
---@return boolean
function is_shield_up(room)
	return shield:is_up(room);
end

function module.unload()
	speakers.save_all();
	rules.unload();
end
