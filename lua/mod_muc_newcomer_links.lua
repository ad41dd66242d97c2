-- Holds newcomers' links, pictures and invitations for review. See docs/developers/filters.md.

local use = module:require "muc_guard/use";

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";
module:add_item("muc-guard-markup", "moderation");

local feature = use "feature";

feature.load();
local setting = use "setting" "newcomer_links";

module.unload = feature.unload;

feature.offer_metrics {
	held = { "counter"; ""; "Newcomers' messages that were held for a link"; { "cause" } };
};

---@type fun(room: table): "allow"|"familiar"|"hold"
get_newcomer_links = setting.get;

---Changes and saves the setting, and tells the room.
---@type fun(room: table, mode: "allow"|"familiar"|"hold"): true?, string?
set_newcomer_links = setting.put;
