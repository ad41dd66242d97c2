-- Asks for the one verdict of mod_muc_limits and mod_muc_slow_mode, whichever of them are loaded.

local jid = require "util.jid";

local configure = module:require "muc_guard/configure";
local native = module:require "muc_guard/native";
local get_affiliation = module:require "muc_guard/gate/affiliation";
local bounce = module:require "muc_guard/gate/bounce";
local refunds = module:require "muc_guard/gate/refunds";
local is_kickable_error = module:require "muc/util".is_kickable_error;

local mod_muc = module:depends "muc";
module:depends "muc_guard_filter";

local xmlns_muc = "http://jabber.org/protocol/muc";

local gate = native.gate(module.host);

configure(function (get_option)
	return gate:configure(get_option);
end);

-- Spares ordinary traffic the early check.
local is_flooded = false;

local function enforce(event, occupant, error_type, text, is_sustained)
	if not error_type then
		refunds.open(event.origin, event.stanza.name, occupant.nick);
		return;
	end
	is_flooded = is_flooded or is_sustained;
	bounce(event, error_type, text, is_sustained);
	return true;
end

local function check_presence(event, occupant, affiliation, is_join)
	local new_nick = event.is_first_session and jid.resource(occupant.nick) or nil;
	refunds.close(gate, event.origin);
	return enforce(event, occupant, gate:check_presence(event.stanza, affiliation, is_join, new_nick));
end

-- After bans, passwords and locks, whose errors say more than ours.
module:hook("muc-occupant-pre-join", function (event)
	return check_presence(event, event.occupant, event.room:get_affiliation(event.stanza.attr.from), true);
end, -100);

module:hook("muc-occupant-pre-change", function (event)
	local is_resync = event.stanza:get_child("x", xmlns_muc) ~= nil;
	return check_presence(event, event.dest_occupant, get_affiliation(event.room, event.orig_occupant), is_resync);
end, -100);

-- After the check for voice (50) and livechat's poll votes (40), and before subject changes (20).
module:hook("muc-occupant-groupchat", function (event)
	local room, occupant = event.room, event.occupant;
	if not occupant or event.muc_guard_reviewed then
		return;
	end
	refunds.close(gate, event.origin);
	return enforce(event, occupant, gate:check_room_message(
		event.stanza, get_affiliation(room, occupant), occupant.role == "moderator", room._data.slow_mode_duration));
end, 30);

-- Just before mod_muc (-2), as "muc-private-message" no longer says which device to answer.
-- An error that takes its sender out of the room is a leave.
module:hook("message/full", function (event)
	local stanza = event.stanza;
	local room = mod_muc.get_room_from_jid(jid.bare(stanza.attr.to));
	local occupant = room and room:get_occupant_by_real_jid(stanza.attr.from);
	if occupant and not (stanza.attr.type == "error" and is_kickable_error(stanza)) then
		refunds.close(gate, event.origin);
		return enforce(event, occupant, gate:check_private_message(stanza, get_affiliation(room, occupant)));
	end
end, -1);

-- Refuses more of a sustained flood before any other work.
local function check_early(event)
	if is_flooded then
		local error_type, text = gate:check_early(event.stanza);
		if error_type then
			bounce(event, error_type, text, true);
			return true;
		end
	end
end

for _, event_name in ipairs { "message/bare"; "message/full"; "presence/bare"; "presence/full" } do
	module:hook(event_name, check_early, 2000);
end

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
	refunds.close(gate);
end);

function module.unload()
	refunds.close(gate);
end
