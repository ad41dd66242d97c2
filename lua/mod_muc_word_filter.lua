-- Blocks the words that a room or the operator has listed. See docs/developers/filters.md.

local use = module:require "muc_guard/use";

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";
module:add_item("muc-guard-markup", "moderation");

local feature = use "feature";

feature.load();
local blocked_words = use "setting" "blocked_words";
use "setting" "word_filter";
use "setting" "protect_nicknames";

module.unload = feature.unload;

feature.offer_metrics {
	matches = { "counter"; ""; "Stanzas that the word filter has stopped"; { "part" } };
};

---@type fun(room: table): string? entries one on each line
get_blocked_words = blocked_words.get;

---Replaces and saves the room's list.
---@type fun(room: table, entries: string): true?, string?
set_blocked_words = blocked_words.put;
