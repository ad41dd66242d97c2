-- A moderation queue: messages wait until a moderator accepts or rejects them. See docs/developers/queue.md.

local use = module:require "muc_guard/use";
local native = use "native";
local commands, queue = native.commands(module.host), native.queue(module.host);

module:depends "muc_guard_admin";
module:depends "muc_guard_checkpoint";
module:add_item("muc-guard-markup", "moderation");

local runtime = module:depends "muc_guard_runtime";
local call, feature, rooms, store = use "commands/call", use "feature", use "rooms", use "queue/store";

use "queue/publish";
use "loophole";

local xmlns_correct = "urn:xmpp:message-correct:0";

local setting = use "setting" "premoderation";

---@type fun(room: table): "off"|"submissions"|"unaffiliated"
get_premoderation = setting.get;

---Changes and saves the setting, and tells the room.
---@type fun(room: table, mode: "off"|"submissions"|"unaffiliated"): true?, string?
set_premoderation = setting.put;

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
---@type fun(room: table): Held[]?, string?
function list_held(room)
	local ok, why = call({ room = room }, queue:open(room));
	return ok and queue:list(room.jid), why;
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
	local on_reply = on_done and function (done) on_done(done.tags[2] and done:get_child_text("text")); end;
	local steps = commands:decide(room, tostring(action), { id = tostring(id); reason = reason });
	return call({ room = room; on_reply = on_reply }, steps);
end

-- Other modules may use these four. Our own rules need none of them.

---Gives a room a queue until that is empty, whatever the room's own setting.
---@param room table
---@return boolean is_attended whether a moderator is there to review
function call_to_duty(room)
	runtime.run({ room = room }, queue:keep_open(room));
	return queue:is_attended(room);
end

---@type fun(room: table, id: string): boolean
function is_held(room, id)
	return queue:is_held(room.jid, id);
end

---Whether a message corrects one of its sender's that waits.
---@type fun(context: { room: table, stanza: table, from: string }): boolean
function corrects_held(context)
	local correction = context.stanza:get_child("replace", xmlns_correct);
	return correction ~= nil and queue:has_own(context.room.jid, correction.attr.id or "", context.from);
end

---Counts a further message with the text of a held one.
---@type fun(room: table, id: string)
function add_copy(room, id)
	queue:add_copy(room.jid, id);
end

module:hook("muc-broadcast-message", function (event)
	local room, stanza = event.room, event.stanza;
	local link = stanza:get_child("replace", xmlns_correct) or stanza:get_child("retract", "urn:xmpp:message-retract:1");
	if link then runtime.run({ room = room }, queue:supersede(room, stanza.attr.from:sub(#room.jid + 2), link)); end
end, 90);

feature.offer_metrics {
	outcomes = { "counter"; ""; "Held messages that have ended"; { "outcome" } };
	queue_messages = { "gauge"; ""; "Messages that wait for review"; {} };
	queue = { "gauge"; "bytes"; "Size of the messages that wait for review"; {} };
};

function module.load()
	store.load();
	feature.load();
end

function module.unload()
	for _, address in ipairs(queue:rooms_owed_a_digest()) do
		local room = rooms.find(address);
		runtime.run({ room = room }, queue:send_digest(room));
	end
	if not module.reloading then
		rooms.each_occupied(function (room) runtime.run({ room = room }, queue:stop(room)); end);
	end
	feature.unload();
	store.retry();
	queue:clear();
end
