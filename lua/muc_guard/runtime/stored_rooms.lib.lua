-- Reads Prosody's own records of rooms, which loads none of them.

local jid_node = require "util.jid".node;

local use = module:require "muc_guard/use";
local configs, rooms = use "storage" ("config"), use "rooms";

local mod_muc = module:depends "muc";

local stored_rooms = { names = configs.keys };

---@param address string
---@return { data: table[], list: table }|false|nil room false only if it is certainly gone
---@return string? err
---@return boolean? is_damaged
function stored_rooms.peek(address)
	if mod_muc.module.loaded == false then return nil, "mod_muc is not loaded"; end
	local stored, err = configs.get_record(jid_node(address));
	local data = type(stored) == "table" and stored._data or nil;
	for room in mod_muc.live_rooms() do
		if room.jid == address then return rooms.is_open(room) and { data = { room._data; data }; list = room._affiliations }; end
	end
	if stored == nil and not err then return false; end
	if type(data) ~= "table" then return nil, err or "it is damaged", not err; end
	return not data.destroyed and { data = { data }; list = stored._affiliations or stored };
end

return stored_rooms;
