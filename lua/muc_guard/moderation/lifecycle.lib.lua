-- Follows rooms and their occupants.

local array = require "util.array";
local jid_resource = require "util.jid".resource;

local each_occupied_room = module:require "muc_guard/occupied";

local parts = module:shared "parts";
local muc, queues, setting, voice, roll = parts.muc, parts.queues, parts.setting, parts.voice, parts.roll;
local post, endings = parts.post, parts.endings;

local kick_codes = { ["301"] = true; ["307"] = true; ["321"] = true; ["322"] = true };

-- One who had the notices' nickname before it was reserved could forge them.
local function free_nickname(room)
	for _, nick in ipairs(array.collect(pairs(room._occupants))) do
		if queues:is_reserved(jid_resource(nick)) then
			room:set_role(true, nick, nil, "This nickname is reserved");
		end
	end
end

---Call this when a room's mode may have changed.
---@param room table
local function refresh(room)
	if setting.get(room) == "off" then
		endings.observe(room); -- While there still is a roll of moderators to tell
	else
		free_nickname(room);
	end
	roll.take(room);
	endings.observe(room);
end

local function adopt(room)
	setting.check(room);
	voice.prune(room);
	refresh(room);
end

local function summarise(room, occupant, session)
	if occupant.role ~= "moderator" or queues:usage(room.jid) == 0 then return; end
	for each in occupant:each_session() do
		if each == (session or each) then
			post.send(queues:summary(room.jid), each);
		end
	end
end

local function take_role(room, occupant, old_role, session)
	if not roll.update(room, occupant.nick, occupant.role) then
		roll.greet(room, occupant, old_role, session);
	end
	endings.observe(room);
	summarise(room, occupant, session);
end

local function is_kick(x)
	for status in x:childtags("status") do
		if kick_codes[status.attr.code] then return true; end
	end
end

-- After the history and the subject.
module:hook("muc-occupant-session-new", function (event)
	local room = event.room;
	if room._muc_guard_roll then
		take_role(room, event.occupant, nil, event.jid);
	elseif setting.get(room) ~= "off" then -- A new room
		refresh(room);
	end
end, 10);

-- Prosody has no event for a change of role, but each one comes through here.
module:hook("muc-broadcast-presence", function (event)
	local room, occupant = event.room, event.occupant;
	local known = room._muc_guard_roll;
	if not known then return; end
	local old_role, role = known.roles[occupant.nick], occupant.role;
	if role == old_role then
		return;
	elseif not old_role then -- A new nickname. If it is a join, muc-occupant-session-new follows.
		roll.note(known, occupant.nick, role);
	elseif role then
		take_role(room, occupant, old_role);
	elseif is_kick(event.x) then
		endings.expel(room, occupant.bare_jid);
	end
end);

module:hook("muc-occupant-left", function (event)
	local room = event.room;
	if not room._muc_guard_roll or room.destroying then return; end
	if event.occupant.role and event.stanza and not room._occupants[event.stanza.attr.to] then
		roll.note(room._muc_guard_roll, event.nick, nil); -- The same occupant is about to appear under a new nickname.
	else
		roll.update(room, event.nick, nil);
		endings.observe(room);
	end
end, 10);

-- The banned need not be in the room, and may be a whole domain.
module:hook("muc-set-affiliation", function (event)
	if event.affiliation ~= "outcast" then return; end
	for _, account in ipairs(queues:authors(event.room.jid)) do
		if event.room:get_affiliation(account) == "outcast" then
			endings.expel(event.room, account);
		end
	end
end);

local function destroyed(event)
	if event.allowed ~= false then
		endings.observe_gone(event.room.jid, "destroyed", event.room);
	end
end
module:hook("muc-pre-room-destroy", destroyed, -1000); -- While the occupants can still be told
module:hook("muc-room-destroyed", function (event)
	destroyed(event); -- A temporary room that has emptied
	roll.drop(event.room);
end, 10);

module:hook("muc-room-restored", function (event)
	adopt(event.room);
end);

local function each_live_room(visit)
	-- A copy, as sending a stanza can reorder Prosody's room cache.
	for _, room in ipairs(array.collect(muc.live_rooms())) do
		visit(room);
	end
end

local default_mode = setting.get_default();
module:hook_global("config-reloaded", function ()
	-- Only a new default is worth loading evicted rooms for.
	local each_room = setting.get_default() == default_mode and each_live_room or each_occupied_room;
	default_mode = setting.get_default();
	each_room(refresh);
end, -10);

local function start()
	each_live_room(adopt);
end

local function stop()
	if not module.reloading then
		each_occupied_room(roll.drop);
	end
end

return { refresh = refresh; start = start; stop = stop };
