-- A moderation queue: messages wait until a moderator accepts or rejects them. See docs/moderation.md.

local use = module:require "muc_guard/use";
local moderation = use "native".moderation;

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";

local rooms, rules, queues, store = use "rooms", use "rules", use "moderation/queues", use "moderation/store";
local desk, lifecycle = use "moderation/desk", use "moderation/lifecycle";

use "moderation/messages";
use "moderation/requests";
use "loophole";

---@type fun(room: table): "off"|"submissions"|"unaffiliated"
get_premoderation = lifecycle.setting.get;

---Changes and saves the setting, and tells the room.
---@param room table
---@param mode "off"|"submissions"|"unaffiliated"
---@return true? ok
---@return string? err
function set_premoderation(room, mode)
	local has_changed, err = lifecycle.setting.set(room, mode);
	if has_changed == nil then return nil, err; end
	return true;
end

---The messages that wait, oldest first. `jid` is the author's account, and `time` counts seconds since 1970.
---@param room table
---@return { id: string, nick: string, jid: string, time: integer, body: string, stanza: table }[]? held
---@return string? err
function list_held(room)
	local ok, refusal = desk.open(room);
	return ok and queues:list(room.jid), refusal and refusal.text;
end

---@param room table
---@param id string|integer
---@param action "accept"|"reject"
---@param reason? string shown to the author
---@return true? ok
---@return string? err
function decide_held(room, id, action, reason)
	local result, refusal = moderation.decision(tostring(id), tostring(action), reason);
	if result then result, refusal = desk.decide(room, result); end
	return result, refusal and refusal.text;
end

function module.load()
	store.load();
	rules.load(function (has_new_default)
		-- Only that is worth loading evicted rooms for.
		(has_new_default and rooms.each_occupied or rooms.each_live)(lifecycle.adopt);
	end);
end

function module.unload()
	if not module.reloading then rooms.each_occupied(lifecycle.stop); end
	rules.unload();
	store.retry();
	queues:clear();
end
