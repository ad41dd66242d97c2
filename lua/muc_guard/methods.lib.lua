-- Puts functions in front of the methods of this component's rooms, and takes them away again in any order.

local mod_muc = module:depends "muc";
local room_mt = mod_muc.room_mt;

-- For each function that any of our modules has put there: { inner, body }. `inner` is what it stands in front of.
local layers = rawget(mod_muc.module, "muc_guard_layers") or setmetatable({}, { __mode = "k" });
mod_muc.module.muc_guard_layers = layers;

local prosody_source = debug.getinfo(mod_muc.new_room, "S").source;
local is_prosodys = setmetatable({}, {
	__mode = "k";
	__index = function (known, method)
		known[method] = type(method) == "function" and debug.getinfo(method, "S").source == prosody_source;
		return known[method];
	end;
});

local installed = {};

local function pass_on(inner, ...)
	return inner(...);
end

local methods = {};

---@param name string
---@param body fun(inner: function, room: table, ...): any
function methods.wrap(name, body)
	local layer = { inner = room_mt[name]; body = body };
	local function method(...)
		return layer.body(layer.inner, ...);
	end
	room_mt[name], layers[method], installed[method] = method, layer, name;
end

---The same, but behind our other functions, which then still run if this one does not call `inner`.
---@param name string
---@param body fun(inner: function, room: table, ...): any
function methods.wrap_innermost(name, body)
	local front, last = room_mt[name], layers[room_mt[name]];
	if not last then return methods.wrap(name, body); end
	while layers[last.inner] do
		last = layers[last.inner];
	end
	room_mt[name] = last.inner;
	methods.wrap(name, body);
	room_mt[name], last.inner = front, room_mt[name];
end

---One that another module has wrapped since must stay, and only passes calls on.
function methods.restore()
	for method, name in pairs(installed) do
		local layer = layers[method];
		layer.body, installed[method] = pass_on, nil;
		if room_mt[name] == method then room_mt[name] = layer.inner; end
		for _, outer in pairs(layers) do
			if outer.inner == method then outer.inner = layer.inner; end
		end
	end
end

---@param method function
---@return boolean is_only_ours whether it is Prosody's, with nothing but our functions in front
function methods.is_only_ours(method)
	while layers[method] do
		method = layers[method].inner;
	end
	return is_prosodys[method];
end

---@type table<function, boolean> whether a method is Prosody's own
methods.is_prosodys = is_prosodys;

return methods;
