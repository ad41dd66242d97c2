-- One of Prosody's stores, whose records each hold a text. No method raises an error, as some drivers would.

local array = require "util.array";

---@class Store
---@field get fun(key: string): string?, string? the text, which is "" if the record has none; or nil and an error
---@field get_record fun(key: string): any, string? the whole record, for a store that is not ours
---@field set fun(key: string, text: string?): true?, string?
---@field keys fun(): string[]?, string?

---@param name string
---@param field string? where a record has its text
---@return Store
return function (name, field)
	local driver, store = module:open_store(name), {};

	local function call(work, ...)
		local ok, result, err = pcall(work, driver, ...);
		if not ok then return nil, tostring(result); end
		return result, err;
	end

	function store.get_record(key) return call(driver.get, key); end

	-- Internal storage erases a record by first writing an empty one, and a crash can come in between.
	function store.get(key)
		local record, err = call(driver.get, key);
		if record == nil or type(record) == "table" and next(record) == nil then return nil, err; end
		local text = type(record) == "table" and record[field];
		return type(text) == "string" and text or "";
	end

	function store.set(key, text)
		return call(driver.set, key, text and { [field] = text });
	end

	function store.keys()
		return call(function ()
			local iterator, state = driver:users();
			return iterator and array.collect(iterator, state), state;
		end);
	end

	return store;
end;
