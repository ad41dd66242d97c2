-- Stores the core's memory of people: a record for each topic and room, read when Prosody loads the room.

local jid_node = require "util.jid".node;
local set = require "util.set";

local use = module:require "muc_guard/use";
local memory = use "native".notes(module.host);
local jobs, rooms = use "jobs", use "rooms";

local store = use "storage" ("muc_guard_people", "json");

local save_interval = 30;

-- By key: { topic, address, fault, damage, is_quiet }.
-- Shared, as the core keeps its notes over a reload, and they must still be closed.
local open = module:shared "notes";

local function key_of(topic, address)
	return topic.."/"..(jid_node(address) or "");
end

local function record_of(topic, address)
	local key = key_of(topic, address);
	open[key] = open[key] or { key = key; topic = topic; address = address };
	return open[key];
end

-- Logs the start of a failure, not each attempt.
local function report(record, fault)
	if fault and not record.fault and not record.is_quiet then
		module:log("error", "The %s of %s are kept in memory only: %s", record.topic, record.address, fault);
	end
	record.fault = fault;
	return not fault;
end

local function read(record)
	if memory:is_read(record.topic, record.address) then return true; end
	local json, err = store.get(record.key);
	record.damage = not err and memory:read(record.topic, record.address, json);
	err = err or record.damage;
	return report(record, err and ("the stored record is left as it is, and cannot be read (%s)"):format(err));
end

local function save(record)
	if not read(record) then return false; end
	local revision, json = memory:unsaved(record.topic, record.address);
	if not revision then return true; end
	local is_stored, err = store.set(record.key, json);
	if is_stored then memory:mark_saved(record.topic, record.address, revision); end
	return report(record, not is_stored and ("they cannot be written (%s)"):format(err) or nil);
end

local function close(record)
	memory:close(record.topic, record.address);
	open[record.key] = nil;
end

local notes = {};

---@param address string a room's, or the component's
function notes.read(address)
	for _, topic in ipairs(memory:topics()) do read(record_of(topic, address)); end
end

---A temporary room is lost in a crash, and whoever makes one at its address must not inherit its notes.
---@param address string
function notes.begin(address)
	for _, topic in ipairs(memory:topics()) do
		if store.get(key_of(topic, address)) then store.set(key_of(topic, address), nil); end
	end
	notes.read(address);
end

---@param address string
function notes.erase(address)
	for _, topic in ipairs(memory:topics()) do
		local record = record_of(topic, address);
		if memory:is_read(topic, address) then store.set(record.key, nil); end
		close(record);
	end
end

---@param topic string
---@param address string
---@return boolean is_stored a failure is in the log
function notes.save(topic, address)
	return save(record_of(topic, address));
end

---@type fun(): string[]?, string? the keys of all that is stored or open, each as `TOPIC/ROOM`
function notes.keys()
	local keys, err = store.keys();
	for key in pairs(keys and open or {}) do table.insert(keys, key); end
	return keys, err;
end

---Has the core change the notes of any room, and saves them. A failure is the caller's to log.
---@param topic string
---@param address string
---@param revise fun()
---@return string? fault
---@return boolean? is_damaged
function notes.revise(topic, address, revise)
	if not memory:has_topic(topic) then return "this release has no such topic", true; end
	local was_open, record = open[key_of(topic, address)], record_of(topic, address);
	record.is_quiet = not was_open;
	read(record);
	revise();
	local is_saved = save(record);
	if not was_open then close(record); end
	return not is_saved and record.fault or nil, record.damage;
end

function notes.save_all()
	for _, record in pairs(open) do save(record); end
end

local is_saving = false;

-- It closes the records of rooms that Prosody has evicted.
jobs.every(save_interval, function ()
	if is_saving then return; end
	is_saving = true;
	for _, record in pairs(open) do
		jobs.add(function () return open[record.key] == record and save(record); end);
	end
	jobs.add(function ()
		is_saving = false;
		local live = { module.host };
		rooms.each_live(function (room) table.insert(live, room.jid); end);
		local needed = set.new(live) + set.new(memory:retain_rooms(live));
		for _, record in pairs(open) do
			if not needed:contains(record.address) and memory:can_close(record.topic, record.address) then close(record); end
		end
	end);
end);

module:hook_global("server-stopping", notes.save_all, -200);

return notes;
