-- A spam filter that learns from a room's moderators. See docs/developers/filters.md.

local use = module:require "muc_guard/use";

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";
module:add_item("muc-guard-markup", "moderation");

local feature = use "feature";

feature.load();
local setting = use "setting" "spam_filter";

module.unload = feature.unload;

feature.offer_metrics {
	held = { "counter"; ""; "Messages that the spam filter has held"; { "cause" } };
	decisions = { "counter"; ""; "What moderators did with its holds, and what it missed"; { "outcome" } };
};

local core = use "native".runtime(module.host);
local training_interval, step_interval = 1, 0.01;

use "jobs".every(training_interval, function ()
	return core:train() and step_interval or nil;
end);

---@type fun(room: table): "off"|"on"
get_spam_filter = setting.get;

---Changes and saves the setting, and tells the room.
---@type fun(room: table, mode: "off"|"on"): true?, string?
set_spam_filter = setting.put;
