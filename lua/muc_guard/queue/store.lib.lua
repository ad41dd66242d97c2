-- One stored record for each held message. A map store would rewrite them all on internal storage.

local use = module:require "muc_guard/use";
local queue, jobs = use "native".queue(module.host), use "jobs";

local store_name = "muc_guard_held";
local store = use "storage" (store_name, "json");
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
	return not is_failing;
end

local function erase(key)
	return succeeded(store.set(key, nil));
end

local function read(key, is_stored)
	local json, err = store.get(key);
	unread[key] = err and true or nil;
	if not (json or err) then return is_stored and erase(key); end -- What a crash has left of an erasure

	local problem = queue:restore(key, json ~= "" and json or nil);
	if problem and not reported[key] then
		reported[key] = true;
		module:log_status("error", "Leaving record %q of the store %s untouched and unused: %s", key, store_name, problem);
	end
end

---Does what storage has so far failed to do.
---@return boolean done
local function retry()
	if not is_listed then
		local keys, err = store.keys();
		if not succeeded(keys, err) then return false; end
		for _, key in ipairs(keys) do
			unread[key] = not unerased[key] and "stored" or nil;
		end
	end
	for key, state in pairs(unread) do
		read(key, state == "stored");
	end
	is_listed = true;
	queue:mark_read();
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
	jobs.after(retry_delay, function ()
		retry_delay = not retry() and math.min(retry_delay * 2, longest_retry_delay) or nil;
		return retry_delay;
	end, longest_retry_delay);
end

module:add_item("muc-guard-effects", {
	write = function (effect) return succeeded(store.set(effect.key, effect.json)); end;
	erase = function (effect) return erase(effect.key); end;
	erase_eventually = function (effect)
		if erase(effect.key) then return; end
		unerased[effect.key] = true;
		retry_later();
	end;
});

return {
	load = function ()
		if not retry() then retry_later(); end
	end;
	retry = retry;
};
