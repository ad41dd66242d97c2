-- A moderator's tools, from any client. See docs/developers/commands.md.

local jid_bare = require "util.jid".bare;

local use = module:require "muc_guard/use";
local commands = use "native".commands(module.host);

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";
module:add_item("muc-guard-markup", "moderation");

local bounce, feature, rooms = use "bounce", use "feature", use "rooms";
local call, externals = use "commands/call", use "commands/externals";

use "tools/anonymous";
use "tools/archive";
use "tools/external_actions";
use "tools/form_changes";

feature.load();
use "setting" "switch_editors";

module.unload = feature.unload;

-- The checkpoint sees no iq to the room itself.
module:hook("iq/bare/jabber:iq:register:query", function (event)
	local attr = event.stanza.attr;
	local refusal = attr.type == "set" and commands:registration_refusal(rooms.find(attr.to), jid_bare(attr.from));
	return refusal and bounce.refuse(event, refusal) or nil;
end, 10);

-- A decision on many held messages is not answered until it is over, and so has no text here.
local function answer_of(room, steps)
	local answer, elements = "", nil;
	local ok, why = call({ room = room; on_reply = function (done)
		answer, elements = done:get_child_text("text"), done.tags[2] and { table.unpack(done.tags, 2) };
	end }, steps);
	return ok and answer, why or elements;
end

---@param room table
---@param action string
---@param arguments table<string, string|number>|string|nil the fields of the iq, or what would be typed
---@param by string? the moderator's full address; nil for the operator
---@return string? answer
---@return table[]|string|nil details the answer's elements, or why it was refused
function perform(room, action, arguments, by)
	return answer_of(room, commands:perform(room, externals.of(room), by, action, arguments));
end

---The same for what would follow "!mod".
---@type fun(room: table, line: string, by: string?): string?, table[]|string|nil
function perform_line(room, line, by)
	return answer_of(room, commands:perform_line(room, externals.of(room), by, line));
end

---@alias BulkAction fun(room: table, accounts: string[], by: string?, reason: string?, on_done: fun(counts)?): true?, string?

---@type BulkAction
function ban_accounts(room, accounts, by, reason, on_done)
	return call({ room = room; on_done = on_done }, commands:ban_accounts(room, accounts, by, reason));
end

---@type BulkAction
function purge_accounts(room, accounts, by, reason, on_done)
	return call({ room = room; on_done = on_done }, commands:purge_accounts(room, accounts, by, reason));
end
