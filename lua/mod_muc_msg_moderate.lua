-- A moderation queue: messages wait until a moderator accepts or rejects them. See docs/moderation.md.

local st = require "util.stanza";

local rules = module:require "muc_guard/native".moderation;
local room_settings = module:require "muc_guard/room_settings";

module:depends "muc_guard_admin";
module:depends "muc_guard_filter";
module:add_item("muc-guard-markup", "moderation");

-- module:require keeps no cache, so the parts find one another here. Each uses only those before it.
local parts = module:shared "parts";
parts.muc = module:depends "muc";
parts.rules = rules;
parts.queues = rules.new_queues(st.stanza_mt);
for _, name in ipairs {
	"setting", "store", "voice", "roll", "post", "screen", "endings", "desk",
	"lifecycle", "timeouts", "form", "messages", "requests", "invites",
} do
	parts[name] = module:require("muc_guard/moderation/"..name);
end

local queues, setting, store, desk, lifecycle = parts.queues, parts.setting, parts.store, parts.desk, parts.lifecycle;

module:require "muc_guard/terms/nickname" (queues);

---@param room table
---@return "off"|"submissions"|"unaffiliated"
function get_premoderation(room)
	return setting.get(room);
end

---Changes and saves the setting, and tells the room.
---@param room table
---@param mode "off"|"submissions"|"unaffiliated"
---@return true? ok
---@return string? err
function set_premoderation(room, mode)
	local changed, err = setting.set(room, mode);
	if not changed then
		return changed == false or nil, err;
	end
	lifecycle.refresh(room);
	room_settings.announce(room);
	return room_settings.save(room);
end

---The messages that wait, oldest first. `jid` is the author's account, and `time` counts seconds since 1970.
---@param room table
---@return { id: string, nick: string, jid: string, time: integer, body: string, stanza: table }[]? held
---@return string? err
function list_held(room)
	local ok, refusal = desk.open(room);
	if not ok then
		return nil, refusal.text;
	end
	return queues:list(room.jid);
end

---@param room table
---@param id string|integer
---@param action "accept"|"reject"
---@param reason? string shown to the author
---@return true? ok
---@return string? err
function decide_held(room, id, action, reason)
	local decision, malformed = rules.decision(tostring(id), tostring(action), reason);
	if not decision then
		return nil, malformed.text;
	end
	local ok, refusal = desk.decide(room, decision);
	return ok, refusal and refusal.text;
end

function module.load()
	store.load();
	lifecycle.start();
end

function module.unload()
	lifecycle.stop();
	store.retry();
	queues:clear();
end
