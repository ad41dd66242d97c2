-- Keeps, in the room's data, who was given voice. Prosody keeps only the role, which anyone has in an unmoderated room.
-- Voice lasts as a role does: until its holder leaves.

local use = module:require "muc_guard/use";
local native, observe = use "native", use "observe";

local key = "muc_guard_voiced";

local function set(room, account, has_voice)
	local voiced = room._data[key] or {};
	voiced[account] = has_voice or nil;
	room._data[key] = next(voiced) and voiced or nil;
end

-- Forgets those who are gone, as all are after a crash.
local function prune(room)
	local voiced = room._data[key];
	if not voiced then return; end
	room._data[key] = nil;
	for _, occupant in pairs(room._occupants) do
		if voiced[occupant.bare_jid] then set(room, occupant.bare_jid, true); end
	end
end

-- Only a change of role or affiliation has an actor.
observe("muc-broadcast-presence", function (event)
	if event.actor then
		set(event.room, event.occupant.bare_jid, native.gives_voice(event.occupant.role));
	end
end);

-- Fires after that presence. Taking a membership away does not give voice.
observe("muc-set-affiliation", function (event) set(event.room, event.jid, false); end);

---@param room table
---@param account string
---@return boolean
local function has_voice(room, account)
	local voiced = room._data[key];
	return voiced ~= nil and voiced[account] ~= nil;
end

observe("muc-occupant-left", function (event)
	-- A change of nickname fires this too, and keeps the role.
	if event.occupant.role == nil and has_voice(event.room, event.occupant.bare_jid) then
		prune(event.room);
	end
end);
observe("muc-room-restored", function (event) prune(event.room); end);
use "rooms".each_live(prune);

return has_voice;
