-- Forgets accounts, and takes the core through all that is stored: one room or held message in each step.

local jid_join = require "util.jid".join;

local use = module:require "muc_guard/use";
local native, jobs, rooms, stored_rooms = use "native", use "jobs", use "rooms", use "runtime/stored_rooms";
local events, histories, notes = use "runtime/events", use "affiliations/store", use "runtime/notes";
local core, held = native.cleanup(module.host), use "storage" ("muc_guard_held", "json");

local steps_at_once = 20; -- Other jobs wait for no more than these.
local due_interval = 60;

---@alias OnForgotten fun(text: string, is_complete: boolean?)
---@type table<string, OnForgotten[]> by account
local listeners = {};
local is_running = false;

local function note_fault(what, fault, is_damaged)
	if not fault then return; end
	module:log("warn", "The clean-up has left %s: %s", native.one_line(what), fault);
	core:note_fault(is_damaged);
end

local function tell_room(address, account)
	local room = rooms.find(address);
	module:fire_event("muc-guard-forgetting", { room = room });
	events.report(room, { kind = "forgotten"; account = account });
	if not rooms.is_open(room) then return; end
	-- Storage may have the account among the occupants of an earlier time, even if the room is temporary.
	local ok, err = room:save(true);
	note_fault("the room "..address, not ok and err);
end

-- Returns false only if it is certainly gone.
local function peek(address)
	local room, err, is_damaged = stored_rooms.peek(address);
	note_fault("the room "..address, err, is_damaged);
	return room;
end

local function visit_room(name, topics)
	local address, room = module.host, { data = {} }; -- The component's own notes have no name.
	if name ~= "" then
		address = jid_join(name, module.host);
		room = peek(address);
	end
	local accounts, is_gone = core:visit_room(address, room);
	for _, account in ipairs(accounts) do tell_room(address, account); end
	for topic in pairs(topics) do
		note_fault(("the %s of %s"):format(topic, address),
			notes.revise(topic, address, function () core:clean_notes(topic, address); end));
	end
	if is_gone then note_fault("the affiliation history of "..address, histories.delete({ jid = address })); end
end

local function visit_held(key)
	local what, json, err = "the held message "..key, held.get(key);
	if not json then return note_fault(what, err); end
	local goes, damage = core:visit_held(key, json);
	if type(goes) == "string" then goes = peek(goes) == false; end
	note_fault(what, goes and select(2, held.set(key, nil)) or damage, damage);
end

local function list(what, keys, err)
	note_fault(what, not keys and tostring(err));
	return ipairs(keys or {});
end

local function plan(is_for_accounts)
	local topics, steps = {}, {};
	for _, name in list("the affiliation histories", histories.names()) do topics[name] = {}; end
	if is_for_accounts then for _, name in list("the rooms", stored_rooms.names()) do topics[name] = {}; end end
	for _, key in list("the notes", notes.keys()) do
		local topic, name = key:match("^([^/]*)/?(.*)");
		topics[name] = topics[name] or {};
		topics[name][topic] = true;
	end
	for name, of_room in pairs(topics) do table.insert(steps, function () visit_room(name, of_room); end); end
	for _, key in list("the held messages", held.keys()) do table.insert(steps, function () visit_held(key); end); end
	return steps;
end

local function answer(account, text, is_complete)
	for _, listener in ipairs(listeners[account] or {}) do listener(text, is_complete); end
	listeners[account] = nil;
end

local function start_if_due()
	if is_running then return; end
	is_running = true;
	local function finish()
		local summaries = core:end_pass();
		is_running = false;
		notes.save(native.waiting_topic, module.host);
		for _, summary in ipairs(summaries) do
			if summary.warning then module:log("warn", "%s", summary.warning); end
			answer(summary.account, summary.text, summary.is_complete);
		end
		start_if_due();
	end
	local function go_on(steps)
		for _ = 1, math.min(steps_at_once, #steps) do
			local step = table.remove(steps);
			jobs.add(function () return jobs.attempt(step) or core:note_fault(); end);
		end
		jobs.add(steps[1] and function () go_on(steps); end or finish);
	end
	jobs.add(function ()
		local is_for_accounts = core:begin_pass();
		is_running = is_for_accounts ~= nil;
		if not is_running then return; end
		local ok, steps = jobs.attempt(plan, is_for_accounts);
		if not ok then core:note_fault(); end
		go_on(steps or {});
	end);
end

---@param account string a prepared, bare address
---@param on_done? OnForgotten
local function forget(account, on_done)
	if on_done then
		listeners[account] = { on_done; table.unpack(listeners[account] or {}) };
		core:hurry();
	end
	local begun, problem = core:forget(module.host, account);
	if not begun then
		module:log("error", "%s", problem);
		return answer(account, problem);
	end
	if begun.saves then notes.save(native.waiting_topic, module.host); end
	for _, address in ipairs(begun.rooms) do jobs.add(function () tell_room(address, account); end); end
	start_if_due();
end

local function unload()
	notes.save(native.waiting_topic, module.host);
	for account in pairs(listeners) do answer(account, "It goes on once muc-guard is loaded again."); end
end

-- A save reads first, and who waits must be known before any room's notes are.
notes.save(native.waiting_topic, module.host);
start_if_due();
jobs.every(due_interval, start_if_due);
module:hook_global("config-reloaded", start_if_due);
module:hook_global("user-deleted", function (event) jobs.attempt(forget, jid_join(event.username, event.host)); end);

return { forget = forget; unload = unload };
