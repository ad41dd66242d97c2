-- Messages that end without anyone asking, and the announcement and count of every ending.

local new_id = require "util.id".medium;

local use = module:require "muc_guard/use";
local rooms, queues, store, post = use "rooms", use "moderation/queues", use "moderation/store", use "moderation/post";

local mod_muc = module:depends "muc";

local endings_per_turn = 100; -- Past this, other work runs before the next room.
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
---@param remark { by: string?, reason: string?, request_id: string?, is_step: boolean? }
local function announce(room, ending, remark)
	outcomes:with_labels(ending.outcome):add(#ending.ids);
	post.deliver(queues:announce(room, ending, remark));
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
	return end_all(room, function () return queues:observe(room, room._data[token_key]); end);
end

---@param jid string
---@param is_destroyed boolean false if it only cannot be found
---@param room? table
---@return integer ended
local function observe_gone(jid, is_destroyed, room)
	return end_all(room, function () return queues:observe_gone(jid, is_destroyed); end);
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
		if not rooms.save(room) then
			room._data[token_key] = nil;
		end
	end
	return room._data[token_key];
end

-- Returns the seconds until the next turn.
local function end_overdue()
	local ended = 0;
	for _, jid in ipairs(queues:overdue()) do
		local room = mod_muc.get_room_from_jid(jid);
		-- Prosody stands in for a room that it fails to read with one that is locked for ever.
		local is_missing = not room or room._data.locked == math.huge;
		ended = ended + math.max(1, is_missing and observe_gone(jid, false) or observe(room));
		if ended >= endings_per_turn then return 0.01; end
	end
	return 1;
end

module:add_timer(1, function ()
	-- An error would otherwise stop the timer for good.
	local ok, result = xpcall(end_overdue, debug.traceback);
	if ok then return result; end
	module:log("error", "Failed to end overdue messages: %s", result);
	return 60;
end);

return { announce = announce; observe = observe; observe_gone = observe_gone; expel = expel; token_of = token_of };
