-- Follows rooms, their setting and their occupants.

local array = require "util.array";
local jid_resource = require "util.jid".resource;

local use = module:require "muc_guard/use";
local roll = use "native".moderation.roll(module.host);
local observe, queues, endings, post = use "observe", use "moderation/queues", use "moderation/endings", use "moderation/post";
local notices = use "notices";

local kick_codes = { ["301"] = true; ["307"] = true; ["321"] = true; ["322"] = true };

---Whether moderation is on in a room, with a moderator or without.
local function is_on(room)
	return roll:is_on(room);
end

local function stop(room)
	post.deliver(roll:close(room));
end

-- For when a room's mode may have changed.
local function refresh(room)
	room._muc_guard_has_roll = is_on(room);
	if not room._muc_guard_has_roll then
		endings.observe(room); -- While there still is a roll of moderators to tell
		return stop(room);
	end
	-- One who had the notices' nickname before it was reserved could forge them.
	for _, nick in ipairs(array.collect(pairs(room._occupants))) do
		if notices.is_reserved(jid_resource(nick)) then
			room:set_role(true, nick, nil, "This nickname is reserved");
		end
	end
	post.deliver(roll:take(room));
	endings.observe(room);
end

local setting = use "setting" ("premoderation", function (room)
	refresh(room);
	return true;
end);

local function summarise(room, occupant, session)
	if occupant.role ~= "moderator" or queues:usage(room.jid) == 0 then return; end
	for each in occupant:each_session() do
		if each == (session or each) then
			post.send(queues:summary(room.jid, each), each);
		end
	end
end

-- Returns whether the news has changed someone's part in moderation.
local function hear(room, news, occupant, session)
	local letters = room._muc_guard_has_roll and roll:hear(room, news, occupant.nick, occupant.role, session);
	if letters then
		post.deliver(letters);
		endings.observe(room);
	end
	return letters;
end

-- After the history and the subject (20), and livechat's poll (10).
module:hook("muc-occupant-session-new", function (event)
	local room = event.room;
	if not hear(room, "arrived", event.occupant, event.jid) and is_on(room) then
		refresh(room); -- It was empty.
	end
	summarise(room, event.occupant, event.jid);
end, 9);

observe("muc-broadcast-presence", function (event)
	local room, occupant = event.room, event.occupant;
	if hear(room, "shown", occupant) then
		summarise(room, occupant);
	elseif not occupant.role then
		for status in event.x:childtags("status") do
			if kick_codes[status.attr.code] then endings.expel(room, occupant.bare_jid); end
		end
	end
end);

observe("muc-occupant-left", function (event)
	local room = event.room;
	if room.destroying then return; end
	local is_renamed = event.occupant.role and event.stanza and not room._occupants[event.stanza.attr.to];
	hear(room, is_renamed and "renamed" or "left", event.occupant);
end);

-- The banned need not be in the room, and may be a whole domain.
observe("muc-set-affiliation", function (event)
	if event.affiliation ~= "outcast" then return; end
	for _, account in ipairs(queues:authors(event.room.jid)) do
		if event.room:get_affiliation(account) == "outcast" then
			endings.expel(event.room, account);
		end
	end
end);

local function destroyed(event)
	if event.allowed ~= false then
		endings.observe_gone(event.room.jid, true, event.room);
	end
end
module:hook("muc-pre-room-destroy", destroyed, -1000); -- While the occupants can still be told
observe("muc-room-destroyed", destroyed); -- A temporary room that has emptied

observe("muc-room-restored", function (event) refresh(event.room); end);
module:hook("muc-config-submitted/muc#roomconfig_moderatedroom", function (event) refresh(event.room); end, -10);

module:hook("muc-disco#info", function (event)
	if not is_on(event.room) then return; end
	event.reply:tag("feature", { var = "urn:x-muc-guard:0#queue" }):up();
	event.reply:tag("feature", { var = "http://jabber.org/protocol/commands" }):up();
	if roll:takes_submissions(event.room) then
		event.reply:tag("feature", { var = "http://jabber.org/protocol/muc#msg_moderate" }):up();
	end
end);

return { setting = setting; is_on = is_on; refresh = refresh; stop = stop };
