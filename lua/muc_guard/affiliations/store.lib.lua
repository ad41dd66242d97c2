-- Each room's history in Prosody's storage. What cannot be read is never replaced.

local jid_node = require "util.jid".node;

local use = module:require "muc_guard/use";
local native = use "native".affiliations;

local histories = use "storage" ("muc_guard_affiliations", "history");
local pages = use "storage" ("muc_guard_affiliations_pages", "history");

-- By room: why the last read or write failed.
local faults = setmetatable({}, { __mode = "k" });

local function report(room, fault)
	if fault and fault ~= faults[room] then
		module:log("error", "The affiliation history of %s is kept in memory only: %s", room.jid, fault);
	end
	faults[room] = fault;
end

-- Returns the text and the name of the page before it, or nil, nil, why it cannot be read and whether it is damaged.
local function get(store, key, check)
	local text, err = store.get(key);
	if not text then return nil, nil, err; end
	local base, problem = check(text, key);
	return base and text, base, problem, problem ~= nil;
end

local function read(room)
	local text, base, err, is_damaged = get(histories, jid_node(room.jid), native.check_history);
	return text, base, err and ("the stored one is left as it is, and cannot be read (%s)"):format(err), is_damaged;
end

-- Returns their texts, newest first, with their `names`, and the `failure` of storage that cut them short.
local function read_pages(room, name)
	local texts, seen = { names = {} }, {};
	while name and not seen[name] do
		local text, base, err, is_damaged = get(pages, name, native.check_page);
		if err then
			texts.failure = not is_damaged and err or nil;
			module:log("error", "The affiliation history of %s is shorter: its page %s is left as it is, and cannot be read (%s)",
				room.jid, name, err);
		end
		texts.names[#texts + 1], texts[#texts + 1] = text and name, text;
		seen[name], name = true, base;
	end
	return texts;
end

local function carry_out(room, write)
	local page, text = write.page, write.text;
	local ok, err = (page and pages or histories).set(page or jid_node(room.jid), text);
	return not ok and ("it cannot be written (%s)"):format(err) or nil;
end

local store = { names = histories.keys };

---@param room table
---@return string? history
---@return string[] pages
function store.load(room)
	local text, base, fault = read(room);
	report(room, fault);
	return text, read_pages(room, base);
end

-- After a fault it reads first, so it goes on once storage is back or the record is removed.
---@param room table
---@param ledger userdata
function store.save(room, ledger)
	local write = ledger:next_write(room);
	if not write then return; end
	local fault = faults[room] and select(3, read(room));
	while write and not fault do
		fault = carry_out(room, write);
		if not fault then ledger:mark_written(write); end
		write = ledger:next_write(room);
	end
	report(room, fault);
end

-- Oldest first, so that a crash leaves none that nothing names.
---@param loaded string[] the pages from `store.load`
---@return string? failure
function store.erase_pages(loaded)
	for position = #loaded, 1, -1 do
		local ok, err = pages.set(loaded.names[position], nil);
		if not ok then return err; end
	end
end

---After a failure the history stays, as nothing else names its pages.
---@param room { jid: string }
---@return string? fault
---@return boolean? is_damaged
function store.delete(room)
	local text, base, fault, is_damaged = read(room);
	if not text then return fault, is_damaged; end
	local loaded = read_pages(room, base);
	return loaded.failure or store.erase_pages(loaded) or carry_out(room, {});
end

---@param room table
---@return string? fault
function store.fault(room)
	return faults[room];
end

return store;
