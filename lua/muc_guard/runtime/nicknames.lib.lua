-- Keeps everyone from a nickname that the room speaks under.

local jid = require "util.jid";

local use = module:require "muc_guard/use";
local native, bounce = use "native", use "bounce";
local core, refusal = native.runtime(module.host), native.refusals.reserved_nickname;

local function refuse_if_reserved(event, nick)
	if nick and core:is_reserved(nick) then
		event.origin.send(bounce.error(event, refusal));
		return true;
	end
end

-- Refusing only the join would leave an empty room behind.
module:hook("muc-room-pre-create", function (event)
	return refuse_if_reserved(event, jid.resource(event.stanza.attr.to));
end, 10);

-- After Prosody has put a registered nickname in place of the one asked for.
module:hook("muc-occupant-pre-join", function (event)
	return refuse_if_reserved(event, jid.resource(event.occupant.nick));
end, -1);

module:hook("muc-occupant-pre-change", function (event)
	if event.dest_occupant ~= event.orig_occupant then
		return refuse_if_reserved(event, jid.resource(event.dest_occupant.nick));
	end
end, -1);

-- Registration, by any route.
module:hook("muc-pre-set-affiliation", function (event)
	local nick, previous = event.data and event.data.reserved_nickname, event.previous_data;
	if nick and core:refuses_registration(nick, previous and previous.reserved_nickname, event.affiliation) then
		event.allowed, event.error = false, refusal;
		return true;
	end
end);

-- Prosody 13 writes an admin's nickname into the member's data before it fires the event above.
module:hook("iq-set/bare/http://jabber.org/protocol/muc#admin:query", function (event)
	local item = event.stanza.tags[1].tags[1];
	if item and item.attr.jid and item.attr.nick and core:refuses_registration(item.attr.nick, nil, item.attr.affiliation) then
		return refuse_if_reserved(event, item.attr.nick);
	end
end);
