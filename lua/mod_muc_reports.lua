-- Occupants report messages to the moderators. See docs/developers/reports.md.

local use = module:require "muc_guard/use";

module:depends "muc_moderator_tools";

local feature = use "feature";

feature.load();
local setting = use "setting" "reports";

module.unload = feature.unload;

feature.offer_metrics {
	reports = { "counter"; ""; "Reports received, newcomers that they have silenced, and cases closed"; { "event" } };
};

---@type fun(room: table): "off"|"on"
get_reports = setting.get;

---Changes and saves the setting, and tells the room.
---@type fun(room: table, mode: "off"|"on"): true?, string?
set_reports = setting.put;
