-- Asks for the one verdict of mod_muc_limits and mod_muc_slow_mode, whichever of them are loaded.

local jid = require "util.jid";

local configure = module:require "muc_guard/configure";
local native = module:require "muc_guard/native";
local bounce = module:require "muc_guard/gate/bounce";
local is_kickable_error = module:require "muc/util".is_kickable_error;

local mod_muc = module:depends "muc";

local xmlns_muc = "http://jabber.org/protocol/muc";

local gate = native.gate(module.host);

configure(function (get_option)
	return gate:configure(get_option);
end);

-- Who sent the stanza that was last charged for, until the room relays it.
local charged_origin, charged_nick;
-- Spares ordinary traffic the early check.
local is_flooded = false;

local function enforce(event, occupant, error_type, text, is_sustained)
	if not error_type then
		charged_origin, charged_nick = event.origin, occupant.nick;
		return;
	end
	is_flooded = is_flooded or is_sustained;
	bounce(event, error_type, text, is_sustained);
	return true;
end

local function check_presence(event)
	local room, occupant = event.room, event.occupant or event.dest_occupant;
	local account = jid.bare(event.stanza.attr.from);
	local is_join = event.stanza:get_child("x", xmlns_muc) ~= nil;
	local new_nick = event.is_first_session and jid.resource(occupant.nick) or nil;
	return enforce(event, occupant, gate:check_presence(room.jid, account, room:get_affiliation(account), is_join, new_nick));
end

-- After bans, passwords and locks, whose errors say more than ours.
module:hook("muc-occupant-pre-join", check_presence, -100);
module:hook("muc-occupant-pre-change", check_presence, -100);

-- After the check for voice (50) and livechat's poll votes (40), and before subject changes (20).
module:hook("muc-occupant-groupchat", function (event)
	local room, occupant = event.room, event.occupant;
	if not occupant or event.muc_guard_reviewed then
		return;
	end
	local account = occupant.bare_jid;
	return enforce(event, occupant, gate:check_room_message(
		room.jid, account, room:get_affiliation(account), occupant.role, event.stanza, room._data.slow_mode_duration));
end, 30);

-- Just before mod_muc (-2), as "muc-private-message" no longer says which device to answer.
-- An error that takes its sender out of the room is a leave.
module:hook("message/full", function (event)
	local stanza = event.stanza;
	local room = mod_muc.get_room_from_jid(jid.bare(stanza.attr.to));
	local occupant = room and room:get_occupant_by_real_jid(stanza.attr.from);
	if occupant and not (stanza.attr.type == "error" and is_kickable_error(stanza)) then
		local account = occupant.bare_jid;
		return enforce(event, occupant, gate:check_private_message(room.jid, account, room:get_affiliation(account), stanza));
	end
end, -1);

-- Refuses a sustained flood before any other work, and refunds a stanza that was admitted but never relayed.
local function around_stanza(handlers, event_name, event)
	if is_flooded then
		local error_type, text = gate:check_early(event.stanza);
		if error_type then
			bounce(event, error_type, text, true);
			return true;
		end
	end
	local handled = handlers(event_name, event);
	if charged_origin == event.origin then
		charged_origin = nil;
		gate:refund();
	end
	return handled;
end

for _, event_name in ipairs { "message/bare"; "message/full"; "presence/bare"; "presence/full" } do
	module:wrap_event(event_name, around_stanza);
end

local function settle(event)
	local attr = event.stanza.attr;
	if attr.from == charged_nick and attr.type ~= "unavailable" then
		charged_origin = nil;
	end
end

local function settle_unless(dropped)
	return function (handlers, event_name, event)
		local result = handlers(event_name, event);
		if result ~= dropped then
			settle(event);
		end
		return result;
	end;
end

module:hook("muc-broadcast-presence", settle, math.huge);
module:wrap_event("muc-broadcast-message", settle_unless(true));
module:wrap_event("muc-private-message", settle_unless(false));
module:hook("muc-guard-message-held", function ()
	charged_origin = nil;
end);

module:hook("muc-set-affiliation", function (event)
	gate:reconsider(event.room.jid, event.jid);
end);

-- A change of role has no event but its presence.
module:hook("muc-broadcast-presence", function (event)
	if is_flooded and event.occupant.role ~= "participant" then
		gate:reconsider(event.room.jid, event.occupant.bare_jid);
	end
end);

module:require "muc_guard/gate/upkeep" (gate, function ()
	is_flooded = gate:is_flooded();
end);
