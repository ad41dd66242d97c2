-- A shield against raids, that lets the regulars talk. See docs/developers/shield.md.

local use = module:require "muc_guard/use";
local shield = use "native".shield(module.host);

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";
module:add_item("muc-guard-markup", "moderation");

local feature = use "feature";

feature.load();
local setting = use "setting" "shield";

module.unload = feature.unload;

feature.offer_metrics {
	rises = { "counter"; ""; "Times that a room's shield has risen"; { "cause" } };
	rooms_up = { "gauge"; ""; "Rooms whose shield is up"; {} };
	messages = { "counter"; ""; "Newcomers' messages while a shield was up"; { "fate" } };
};

---@type fun(room: table): "off"|"auto"|"on"
get_shield = setting.get;

---Changes and saves the setting, and tells the room.
---@type fun(room: table, mode: "off"|"auto"|"on"): true?, string?
set_shield = setting.put;

---@type fun(room: table): boolean
function is_shield_up(room)
	return shield:is_up(room);
end
