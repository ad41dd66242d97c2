-- Messages that end without anyone asking, and the announcement and count of every ending.

local new_id = require "util.id".medium;

local room_settings = module:require "muc_guard/room_settings";

local parts = module:shared "parts";
local queues, setting, store, roll, post = parts.queues, parts.setting, parts.store, parts.roll, parts.post;

local token_key = "muc_guard_queue_token";

local outcomes = module:metric("counter", "outcomes", "", "Held messages that have ended", { "outcome" });
local depth = module:metric("gauge", "queue_messages", "", "Messages that wait for review", {}):with_labels();
local size = module:metric("gauge", "queue", "bytes", "Size of the messages that wait for review", {}):with_labels();

module:hook_global("stats-update", function ()
	local messages, bytes = queues:usage();
	depth:set(messages);
	size:set(bytes);
end);

---Tells authors and moderators.
---@param room? table
---@param ending userdata
---@param remark { by: string?, reason: string?, request_id: string? }
local function announce(room, ending, remark)
	outcomes:with_labels(ending.outcome):add(#ending.ids);
	post.deliver(room, queues:announce(ending, remark));
end

-- Returns how many messages have ended.
local function end_all(room, next_ending)
	local count = 0;
	for ending in next_ending do
		for _, id in ipairs(ending.ids) do
			store.erase_eventually(id);
			count = count + 1;
		end
		announce(room, ending, {});
	end
	return count;
end

---Shows the core a room, and ends what cannot wait in it any longer.
---@param room table
---@return integer ended
local function observe(room)
	return end_all(room, function ()
		return queues:observe(room.jid, setting.get(room), room._data[token_key], roll.is_attended(room));
	end);
end

---@param jid string
---@param state "destroyed"|"missing"
---@param room? table
---@return integer ended
local function observe_gone(jid, state, room)
	return end_all(room, function () return queues:observe(jid, state); end);
end

---@param room table
---@param account string
local function expel(room, account)
	end_all(room, function () return queues:remove_author(room.jid, account); end);
end

---A temporary room is lost in a crash, and whoever makes one at its address must not inherit its queue.
---@param room table
---@return string? token nil if it cannot be saved
local function token_of(room)
	if not room._data[token_key] then
		room._data[token_key] = new_id();
		if not room_settings.save(room) then
			room._data[token_key] = nil;
		end
	end
	return room._data[token_key];
end

return { announce = announce; observe = observe; observe_gone = observe_gone; expel = expel; token_of = token_of };
