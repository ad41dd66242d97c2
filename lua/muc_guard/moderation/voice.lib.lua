-- Who was given voice by a moderator. Prosody keeps only the role, which anyone has in an unmoderated room.
-- Voice is noted while moderation is off too, and lasts as a role does: until its holder leaves.

local key = "muc_guard_voiced";

local function revoke(room, account)
	local voiced = room._data[key];
	if voiced then
		voiced[account] = nil;
		room._data[key] = next(voiced) and voiced or nil;
	end
end

---@param room table
---@param account string
---@return boolean
local function has(room, account)
	local voiced = room._data[key];
	return voiced ~= nil and voiced[account] ~= nil;
end

---Forgets those who are gone, as all are after a crash.
---@param room table
local function prune(room)
	local voiced = room._data[key];
	if not voiced then return; end
	local present = {};
	for _, occupant in pairs(room._occupants) do
		present[occupant.bare_jid] = voiced[occupant.bare_jid];
	end
	room._data[key] = next(present) and present or nil;
end

-- Only a change of role or affiliation has an actor.
module:hook("muc-broadcast-presence", function (event)
	if not event.actor then return; end
	local room, occupant = event.room, event.occupant;
	if occupant.role == "participant" then
		room._data[key] = room._data[key] or {};
		room._data[key][occupant.bare_jid] = true;
	else
		revoke(room, occupant.bare_jid);
	end
end);

-- Fires after that presence. Taking a membership away does not give voice.
module:hook("muc-set-affiliation", function (event)
	revoke(event.room, event.jid);
end);

module:hook("muc-occupant-left", function (event)
	-- A change of nickname fires this too, and keeps the role.
	if event.occupant.role == nil and has(event.room, event.occupant.bare_jid) then
		prune(event.room);
	end
end);

return { has = has; prune = prune };
