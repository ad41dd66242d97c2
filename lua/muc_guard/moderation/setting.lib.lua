-- The component's options, and each room's mode.

local parts = module:shared "parts";
local rules, queues = parts.rules, parts.queues;

local key = "muc_guard_premoderation";

local default;
module:require "muc_guard/configure"(function (get_option)
	local complaints = queues:configure(get_option);
	default = queues:default_mode();
	return complaints;
end);

local labels = {
	off = "Off";
	submissions = "Messages that visitors submit";
	unaffiliated = "All messages from non-members who were not given voice";
};

---@param room table
---@return string mode
local function get(room)
	local stored = room._data[key];
	if stored == nil then
		return default;
	end
	return labels[stored] and stored or rules.stored_mode(stored);
end

---@param room table
---@param value any a mode, as a person writes it
---@return boolean? changed
---@return string? err
local function set(room, value)
	local mode, err = rules.parse_mode(value);
	if not mode then
		return nil, err;
	elseif mode == get(room) then
		return false; -- A form that is sent back unchanged leaves the room following the default.
	end
	room._data[key] = mode;
	return true;
end

---Logs a stored mode that this release does not know.
---@param room table
local function check(room)
	local stored = room._data[key];
	if stored ~= nil and not labels[stored] then
		module:log("warn", "Room %s has the unknown %s %q. Keeping it, and using %q.", room.jid, key, stored, get(room));
	end
end

return { get = get; get_default = function () return default; end; set = set; check = check; labels = labels };
