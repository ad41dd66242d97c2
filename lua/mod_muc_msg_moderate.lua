-- A moderation queue: messages wait until a moderator accepts or rejects them. See docs/moderation.md.

local use = module:require "muc_guard/use";
local moderation = use "native".moderation;

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";

local rooms, rules, queues, store = use "rooms", use "rules", use "moderation/queues", use "moderation/store";
local desk, lifecycle = use "moderation/desk", use "moderation/lifecycle";
local decide, digests = use "moderation/decisions", use "moderation/digests";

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

---@class Held
---@field id string
---@field nick string
---@field jid string the author's account
---@field time integer seconds since 1970
---@field body string
---@field stanza table
---@field copies integer how many further messages of a raid it stands for
---@field may_be_published boolean whether a crash cut its acceptance short

---The messages that wait, oldest first.
---@param room table
---@return Held[]? held
---@return string? err
function list_held(room)
	local ok, refusal = desk.open(room);
	return ok and queues:list(room.jid), refusal and refusal.text;
end

---A decision on many goes on in steps after this returns.
---@param room table
---@param id string|integer one ID, a list such as "1 2 4-90", or "all"
---@param action "accept"|"reject"
---@param reason? string shown to the author
---@param on_done? fun(summary: string?) follows a decision that was not refused, with a summary if it was on many
---@return true? ok
---@return string? err
function decide_held(room, id, action, reason, on_done)
	local result, refusal = moderation.decision(tostring(id), tostring(action), reason);
	if result then
		result, refusal = decide(room, result, nil, on_done and function (batch) on_done(batch and batch.summary); end);
	end
	return result, refusal and refusal.text;
end

-- For the shield.
call_to_duty = use "moderation/on_call";

---@type fun(room: table, id: string): boolean
function is_held(room, id)
	return queues:get(room.jid, id) ~= nil;
end

---Whether a message corrects one of its sender's that waits.
---@param passage Passage
---@return boolean
function corrects_held(passage)
	local correction = passage.stanza:get_child("replace", "urn:xmpp:message-correct:0");
	local target = correction and correction.attr.id;
	return target ~= nil and queues:find_own(passage.room.jid, target, passage.from) ~= nil;
end

---Counts a further message with the text of a held one.
---@type fun(room: table, id: string)
function add_copy(room, id)
	queues:add_copy(room.jid, id);
end

function module.load()
	store.load();
	rules.load(function (has_new_default)
		-- Only that is worth loading evicted rooms for.
		(has_new_default and rooms.each_occupied or rooms.each_live)(lifecycle.refresh);
	end);
end

function module.unload()
	digests.send(true);
	if not module.reloading then rooms.each_occupied(lifecycle.stop); end
	rules.unload();
	store.retry();
	queues:clear();
end
