-- One stored record for each held message. A map store would rewrite them all on internal storage.

local array = require "util.array";

local queues = module:require "muc_guard/use" "moderation/queues";

local store_name = "muc_guard_held";
local store = module:open_store(store_name);
local longest_retry_delay = 300;

local is_listed = false;
local unread = { ids = true }; -- Keys still to be read. Asking for this one shows whether storage works.
local unerased = module:shared "unerased"; -- Keys of messages that have ended, and must not return with a reload.
local reported = {};
local is_failing = false;

-- Logs the start of a failure, not each attempt: users can cause any number of those.
local function succeeded(ok, err)
	if not ok and not is_failing then
		module:log("error", "The store %s is failing: %s", store_name, err);
	end
	is_failing = not ok;
	return ok;
end

-- Some drivers raise errors, where others return them.
local function call(method, ...)
	local ok, result, err = pcall(method, store, ...);
	if not ok then
		return nil, result;
	end
	return result, err;
end

local function list_keys()
	local iterator, state = store:users();
	return iterator and array.collect(iterator, state), state;
end

local function erase(key)
	return succeeded(call(store.set, key, nil));
end

local function read(key)
	local data, err = call(store.get, key);
	unread[key] = (data == nil and err ~= nil) or nil;
	if data == nil and err == nil then return; end
	-- Internal storage erases a record by first writing an empty one, and a crash can come in between.
	if type(data) == "table" and next(data) == nil then return erase(key); end

	local ok, problem = queues:restore(key, type(data) == "table" and data.json);
	if not ok and not reported[key] then
		reported[key] = true;
		module:log_status("error", "Leaving record %q of the store %s untouched and unused: %s", key, store_name, problem);
	end
end

---Does what storage has so far failed to do.
---@return boolean done
local function retry()
	if not is_listed then
		local keys, err = call(list_keys);
		if not succeeded(keys, err) then return false; end
		for _, key in ipairs(keys) do
			unread[key] = not unerased[key] or nil;
		end
	end
	for key in pairs(unread) do
		read(key);
	end
	is_listed = true;
	for key in pairs(unerased) do
		if not erase(key) then break; end
		unerased[key] = nil;
	end
	return next(unread) == nil and next(unerased) == nil;
end

local retry_delay;
local function retry_later()
	if retry_delay then return; end
	retry_delay = 1;
	module:add_timer(retry_delay, function ()
		retry_delay = not retry() and math.min(retry_delay * 2, longest_retry_delay) or nil;
		return retry_delay;
	end);
end

local function load()
	if not retry() then
		retry_later();
	end
end

---@param writes { key: string, json: string }[]
---@return boolean
local function write(writes)
	for _, record in ipairs(writes) do
		if not succeeded(call(store.set, record.key, { json = record.json })) then
			return false;
		end
	end
	return true;
end

---For a message that ends whether storage works or not.
---@param key string
local function erase_eventually(key)
	if not erase(key) then
		unerased[key] = true;
		retry_later();
	end
end

return {
	load = load;
	retry = retry;
	write = write;
	erase = erase;
	erase_eventually = erase_eventually;
	is_loaded = function () return is_listed; end;
};
