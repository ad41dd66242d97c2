-- Internal storage that fails when a spec says so.

local storagemanager = require "core.storagemanager";

local fault = module:shared("/*/storage_unreliable/fault");
local internal = storagemanager.load_driver(module.host, "internal");

local writers = { set = true; set_keys = true; append = true; delete = true; delete_all = true };

local function fails(store_name, method)
	return fault.stores and store_name:find(fault.stores)
		and (fault.operations == "all" or fault.operations == (writers[method] and "writes" or "reads"));
end

local function unreliable(store, store_name)
	return setmetatable({}, {
		__index = function (_, key)
			if type(store[key]) ~= "function" then
				return store[key];
			end
			return function (_, ...)
				if fails(store_name, key) then
					return nil, "the disk is on fire";
				end
				return store[key](store, ...);
			end;
		end;
	});
end

module:provides("storage", {
	open = function (_, store_name, store_type)
		local store, err = internal:open(store_name, store_type);
		return store and unreliable(store, store_name), err;
	end;
});
