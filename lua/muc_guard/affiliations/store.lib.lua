-- Each room's history in Prosody's storage. What cannot be read is never replaced.

local jid_node = require "util.jid".node;

local use = module:require "muc_guard/use";
local native = use "native".affiliations;

local histories = module:open_store("muc_guard_affiliations");

-- By room: why the last read or write failed.
local faults = setmetatable({}, { __mode = "k" });

local function report(room, fault)
	if fault and fault ~= faults[room] then
		module:log("error", "The affiliation history of %s is kept in memory only: %s", room.jid, fault);
	end
	faults[room] = fault;
end

local function read(room)
	local record, err = histories:get(jid_node(room.jid));
	if record ~= nil then
		local text = type(record) == "table" and record.history;
		local ok;
		ok, err = native.check_history(text);
		if ok then return text; end
	end
	return nil, err and ("the stored one is left as it is, and cannot be read (%s)"):format(err);
end

local store = {};

---@param room table
---@return string? history
function store.load(room)
	local text, fault = read(room);
	report(room, fault);
	return text;
end

-- After a fault it reads first, so it goes on once storage is back or the record is removed.
---@param room table
---@param ledger userdata
function store.save(room, ledger)
	if ledger:is_saved(room) then return; end
	local fault = faults[room] and select(2, read(room));
	if not fault then
		local text, version = ledger:write_history();
		local ok, err = histories:set(jid_node(room.jid), { history = text });
		if ok then
			ledger:mark_saved(version);
		else
			fault = ("it cannot be written (%s)"):format(err);
		end
	end
	report(room, fault);
end

---@param room table
function store.delete(room)
	if read(room) then
		histories:set(jid_node(room.jid), nil);
	end
end

---@param room table
---@return string? fault
function store.fault(room)
	return faults[room];
end

return store;
