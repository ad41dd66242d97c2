-- Ties a ledger to each room in which someone has asked for versions, and stores it whenever Prosody stores the room.
--
-- The ledger hangs on the room object, so it outlives a reload of this module and leaves memory with the room.

local random_bytes = require "util.random".bytes;

local use = module:require "muc_guard/use";
local native = use "native".affiliations;
local add_to_frozen, store = use "frozen", use "affiliations/store";

-- The rooms that this load of the module has checked against their lists: their `freeze` before ours, or false.
local attached = setmetatable({}, { __mode = "k" });

local function reconcile(room, ledger)
	if not ledger:reconcile(room) then
		module:log("info", "The affiliations of %s changed unobserved, so clients get the full list", room.jid);
	end
end

-- Prosody calls it just before it writes a room. `live` means with its occupants: at eviction and at shutdown.
local function freeze(room, live)
	local frozen, state = (attached[room] or getmetatable(room).freeze)(room, live);
	local ledger = room.muc_guard_ledger;
	-- Prosody is about to write the whole list. Reading it too finds what a module has put there directly.
	reconcile(room, ledger);
	store.save(room, ledger);

	if live then add_to_frozen(frozen, "muc_guard_listeners", ledger:write_listeners(room)); end
	return frozen, state;
end

local function restore_listeners(room, ledger)
	local data = room._data;
	if data.muc_guard_listeners == nil then return; end
	local ok, err = ledger:read_listeners(data.muc_guard_listeners);
	if not ok then
		module:log("error", "Devices in %s get no versions until they rejoin: the record of them cannot be read (%s)", room.jid, err);
		data.muc_guard_unreadable_listeners = data.muc_guard_unreadable_listeners or data.muc_guard_listeners;
	end
	data.muc_guard_listeners = nil;
end

local function attach(room)
	local data, history, pages = room._data, store.load(room);
	if attached[room] ~= nil then
		return room.muc_guard_ledger; -- Storage yielded, and another stanza got here first.
	end
	local ledger, has_past = room.muc_guard_ledger, true;
	if not ledger then
		ledger, has_past = native.open(module.host, room, random_bytes(16), data.muc_guard_history_id, history, pages);
	end
	if has_past then
		reconcile(room, ledger);
	end
	restore_listeners(room, ledger);
	attached[room] = rawget(room, "freeze") or false;
	room.muc_guard_ledger, room.freeze = ledger, freeze;

	if data.muc_guard_history_id ~= ledger:id() then
		data.muc_guard_history_id = ledger:id();
		room:save();
	end
	if not has_past then
		store.erase_pages(pages); -- They are of an earlier room.
	end
	return ledger;
end

local function detach(room)
	room.freeze, attached[room] = attached[room] or nil, nil;
end

local ledgers = {};

---@param room table
---@return userdata ledger
function ledgers.open(room)
	return attached[room] ~= nil and room.muc_guard_ledger or attach(room);
end

---@param room table
---@return userdata? ledger nil if nobody has ever asked
function ledgers.find(room)
	return room._data.muc_guard_history_id and ledgers.open(room);
end

-- For a version that came about without Prosody storing the room. A fault waits for the next time that it does.
---@param room table
function ledgers.save(room)
	if room:get_persistent() and not store.fault(room) then
		store.save(room, room.muc_guard_ledger);
	end
end

---@param room table
function ledgers.delete(room)
	if not room._data.muc_guard_history_id then return; end
	store.delete(room);
	if attached[room] ~= nil then
		detach(room);
	end
	room.muc_guard_ledger, room._data.muc_guard_history_id = nil, nil;
end

---@param keep_listeners boolean? false if the module stays off, and so will miss who comes and goes
function ledgers.release_all(keep_listeners)
	for room in pairs(attached) do
		detach(room);
		if not keep_listeners then
			room.muc_guard_ledger:forget_all();
		end
	end
end

---@param room table
---@return table status
function ledgers.status(room)
	local ledger = ledgers.find(room);
	local status = ledger and ledger:status(room) or { changes = 0; listeners = 0 };
	status.storage_error = store.fault(room);
	return status;
end

return ledgers;
