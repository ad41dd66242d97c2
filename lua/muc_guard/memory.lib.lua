-- Stores one topic of the core's memory of people: a record for each room, read when Prosody loads the room.

local jid_node = require "util.jid".node;

local use = module:require "muc_guard/use";
local native, observe, rooms = use "native", use "observe", use "rooms";

local store = module:open_store("muc_guard_people");

local save_interval, step_interval = 30, 0.05;

-- Some drivers raise errors, where others return them.
local function call(method, ...)
	local ok, result, err = pcall(method, store, ...);
	if not ok then return nil, result; end
	return result, err;
end

---@param topic string
---`save` stores the notes of a room, or of `module.host`, at once. Call `save_all` when the module unloads.
---@return { save: (fun(address: string): true?, string?); save_all: fun() }
return function (topic)
	local memory = native.memory(module.host, topic);
	-- Shared, as the core keeps its notes over a reload, and those of evicted rooms must still be closed.
	local open, faults = module:shared("memory-"..topic), {};

	local function key_of(address)
		return topic.."/"..(jid_node(address) or "");
	end

	-- Logs the start of a failure, not each attempt.
	local function report(address, fault)
		if fault and not faults[address] then
			module:log("error", "The %s of %s are kept in memory only: %s", topic, address, fault);
		end
		faults[address] = fault;
		return not fault or nil, fault;
	end

	local function read(address)
		open[address] = true;
		if memory:is_read(address) then return true; end
		local record, err = call(store.get, key_of(address));
		if not err then
			-- Internal storage erases a record by first writing an empty one.
			local is_absent = record == nil or (type(record) == "table" and next(record) == nil);
			err = memory:read(address, not is_absent and (type(record) == "table" and record.json or "") or nil);
		end
		return report(address, err and ("the stored record is left as it is, and cannot be read (%s)"):format(err));
	end

	-- Also returns whether it wrote.
	local function save(address)
		local ok, fault = read(address);
		if not ok then return nil, fault; end
		local revision, json = memory:unsaved(address);
		if not revision then return true; end
		local is_stored, err = call(store.set, key_of(address), json and { json = json });
		if is_stored then memory:mark_saved(address, revision); end
		ok, fault = report(address, not is_stored and ("they cannot be written (%s)"):format(err) or nil);
		return ok, fault, ok;
	end

	local function close(address)
		memory:close(address);
		open[address], faults[address] = nil, nil;
	end

	local function save_all()
		for address in pairs(open) do save(address); end
	end

	local due = {};
	module:add_timer(save_interval, function ()
		local is_live = { [module.host] = true };
		rooms.each_live(function (room) is_live[room.jid] = true; end);
		if not next(due) then
			for address in pairs(open) do table.insert(due, address); end
		end
		-- One write a turn, so that other work runs in between.
		for address in function () return table.remove(due); end do
			local ok, _, has_written = save(address);
			if not is_live[address] and (ok or memory:is_empty(address)) then close(address); end
			if has_written and next(due) then return step_interval; end
		end
		return save_interval;
	end);

	-- A temporary room is lost in a crash, and whoever makes one at its address must not inherit its notes.
	local function erase(room)
		call(store.set, key_of(room.jid), nil);
	end
	observe("muc-room-created", function (event)
		if call(store.get, key_of(event.room.jid)) then erase(event.room); end
		read(event.room.jid);
	end);
	observe("muc-room-destroyed", function (event)
		if memory:is_read(event.room.jid) then erase(event.room); end
		close(event.room.jid);
	end);
	observe("muc-room-restored", function (event) read(event.room.jid); end);

	module:hook_global("server-stopping", save_all, -200);

	read(module.host);
	rooms.each_live(function (room) read(room.jid); end);
	return { save = save; save_all = save_all };
end;
