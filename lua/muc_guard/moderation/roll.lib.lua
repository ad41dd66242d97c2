-- Who has which role in a room with moderation on, and the `start` and `stop` that follow from it.
-- The roll is a cache on the room: eviction drops it, and it is taken again from the occupants.

local st = require "util.stanza";

local parts = module:shared "parts";
local rules, setting = parts.rules, parts.setting;

local xmlns_moderate = "http://jabber.org/protocol/muc#msg_moderate";

-- What the occupants of each room with active moderation were last told. It outlives eviction and a reload.
local told = module:shared "told";
local stopped = { active = false; moderated = false };

---@param room table
---@return boolean
local function is_attended(room)
	local roll = room._muc_guard_roll;
	return roll ~= nil and next(roll.moderators) ~= nil;
end

local function hears(state, role)
	return state.active and rules.is_told(role, state.moderated);
end

local function action(room, type)
	return st.presence({ from = room.jid }):tag("action", { xmlns = xmlns_moderate, type = type }):up();
end

local function told_in(room)
	return told[room.jid] or stopped;
end

-- Returns whether moderation has started or stopped.
local function announce(room)
	local before, after = told_in(room), { active = is_attended(room); moderated = room:get_moderated() == true };
	told[room.jid] = after.active and after or nil;
	if before.active ~= after.active or (after.active and before.moderated ~= after.moderated) then
		local start, stop = action(room, "start"), action(room, "stop");
		for _, occupant in room:each_occupant() do
			local heard = hears(after, occupant.role);
			if heard ~= hears(before, occupant.role) then
				room:route_to_occupant(occupant, heard and start or stop);
			end
		end
	end
	return before.active ~= after.active;
end

---Notes an occupant's role, or with nil that the nickname is free.
---@param roll table
---@param nick string
---@param role? string
local function note(roll, nick, role)
	roll.roles[nick] = role;
	roll.moderators[nick] = role == "moderator" or nil;
end

---Takes the roll afresh, or drops it if moderation is off.
---@param room table
local function take(room)
	local roll;
	if setting.get(room) ~= "off" then
		roll = { roles = {}; moderators = {} };
		for nick, occupant in pairs(room._occupants) do
			note(roll, nick, occupant.role);
		end
	end
	room._muc_guard_roll = roll;
	announce(room);
end

---Stops moderation, for good.
---@param room table
local function drop(room)
	room._muc_guard_roll = nil;
	announce(room);
end

---Notes a role, and tells everyone if that starts or stops moderation.
---@param room table
---@param nick string
---@param role? string
---@return boolean toggled
local function update(room, nick, role)
	note(room._muc_guard_roll, nick, role);
	return announce(room);
end

---Tells one session, or all of an occupant's, what a new role means for it.
---@param room table
---@param occupant table
---@param old_role? string
---@param session? string
local function greet(room, occupant, old_role, session)
	local state = told_in(room);
	local type = hears(state, occupant.role) and "start" or (occupant.role == "visitor" and hears(state, old_role) and "stop");
	if not type then return; end
	local presence = action(room, type);
	if session then
		presence.attr.to = session;
		room:route_stanza(presence);
	else
		room:route_to_occupant(occupant, presence);
	end
end

return { take = take; drop = drop; note = note; update = update; greet = greet; is_attended = is_attended };
