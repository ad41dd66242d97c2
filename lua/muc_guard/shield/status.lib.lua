-- Tells clients whether the shield is up. These messages have no body, so only a client that knows them shows anything.

local new_id = require "util.id".medium;
local st = require "util.stanza";

local shield = module:require "muc_guard/use" "native".shield(module.host);

local checkpoint = module:depends "muc_guard_checkpoint";

local status = {};

local function message(room, state, is_newcomer)
	return st.message({ type = "groupchat"; from = room.jid; id = new_id() })
		:tag("shield", { xmlns = "urn:x-muc-guard:0"; state = state; newcomer = is_newcomer and "true" or nil }):up();
end

---While the shield is up, moderators and newcomers are told.
---@param room table
---@param occupant table
---@param was_newcomer boolean?
function status.tell(room, occupant, was_newcomer)
	local is_newcomer = checkpoint.is_newcomer(room, occupant);
	if is_newcomer or was_newcomer or occupant.role == "moderator" then
		room:route_to_occupant(occupant, message(room, "up", is_newcomer));
	end
end

---@param room table
---@param is_up boolean
function status.announce(room, is_up)
	for _, occupant in room:each_occupant() do
		if is_up then status.tell(room, occupant); else room:route_to_occupant(occupant, message(room, "down")); end
	end
end

---For an account that may no longer be a newcomer.
---@param room table
---@param account string
function status.update(room, account)
	if not shield:is_up(room) then return; end
	for _, occupant in room:each_occupant() do
		if occupant.bare_jid == account then status.tell(room, occupant, true); end
	end
end

-- A join ends with the subject, at priority 20.
module:hook("muc-occupant-session-new", function (event)
	if shield:is_up(event.room) then status.tell(event.room, event.occupant); end
end, 8);

-- Only a change of role or affiliation has an actor. What it gives is in force once the presence is out.
module:hook("muc-broadcast-presence", function (event)
	local room, account = event.room, event.occupant.bare_jid;
	if event.actor and event.occupant.role and shield:is_up(room) then
		module:add_timer(0, function () status.update(room, account); end);
	end
end);

return status;
