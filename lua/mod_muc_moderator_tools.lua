-- A moderator's tools, from any client. See docs/moderator-tools.md and docs/moderator-tools-protocol.md.

local use = module:require "muc_guard/use";
local native = use "native";

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";

local rules, desk, ranks, state = use "rules", use "tools/desk", use "tools/ranks", use "tools/state";

rules.load();
use "setting" ("switch_editors", function () return true; end);

-- In the order of the help.
use "tools/actions/help";
use "tools/actions/switches";
use "tools/actions/timeout";
local ban, purge = use "tools/actions/ban", use "tools/actions/purge";
use "tools/actions/trust";
use "tools/actions/log";

use "tools/fronts/typed";
use "tools/fronts/iq";
use "tools/fronts/adhoc";

---@param room table
---@param action string
---@param arguments table<string, string|number>|string|nil the fields of the iq, or what would be typed
---@param by string? the moderator's full address; nil for the operator
---@return string? answer
---@return table[]|string|nil details the answer's elements, or why it was refused
function perform(room, action, arguments, by)
	local answer, details = desk.perform(room, ranks.of_actor(room, by), action, arguments or {});
	return answer, answer and details or details and details.text;
end

---The same for what would follow "!mod".
---@param room table
---@param line string
---@param by string?
function perform_line(room, line, by)
	local action, arguments = native.tools.parse_line(line);
	return perform(room, action, arguments, by);
end

---@type BulkAction
ban_accounts = desk.in_bulk("ban", ban);
---@type BulkAction
purge_accounts = desk.in_bulk("purge", purge);

function module.unload()
	state.save_all();
	rules.unload();
end
