-- Timeouts. The checkpoint enforces them; this starts and ends them, and lets their targets join.

local jid_bare, jid_resource = require "util.jid".bare, require "util.jid".resource;

local use = module:require "muc_guard/use";
local tools, notices, ranks, state = use "native".tools, use "notices", use "tools/ranks", use "tools/state";
local bounce, steps, core = use "bounce", use "tools/steps", state.core;

local function tell(room, account, text)
	for _, occupant in ipairs(ranks.seats(room, account)) do
		for session in occupant:each_session() do notices.send(room, session, text, true); end
	end
end

module:add_item("muc-guard-action", {
	name = "timeout"; title = "Silence someone for a while"; parameters = { "person"; "duration"; "reason" };
	run = function (request)
		local room, account = request.room, request.person.account;
		local seconds, refusal = tools.can_be_silenced(ranks.of_target(room, account));
		if seconds then seconds, refusal = core:time_out(room, request); end
		if not seconds then return nil, refusal; end
		local explanation = core:timeout(room, account);
		request.duration, request.is_unsaved = seconds, not state.save(room, "timeouts");
		ranks.change_role(room, account, "moderator", "participant");
		if explanation then tell(room, account, explanation); end
		module:fire_event("muc-guard-sanction", { room = room; account = account; kind = "timeout" });
		return ("Timed out for %s:%s"):format(tools.in_words(seconds), request.person.label);
	end;
});

module:add_item("muc-guard-action", {
	name = "untimeout"; title = "End a timeout"; parameters = { "person" };
	among = function (room, account) return core:timeout(room, account) ~= nil; end;
	run = function (request)
		local room, account = request.room, request.person.account;
		core:end_timeout(room, account);
		request.is_unsaved = not state.save(room, "timeouts");
		tell(room, account, "A moderator has ended your timeout.");
		return "No longer timed out:"..request.person.label;
	end;
});

local function timeout_of(room, occupant)
	return occupant.role ~= "moderator" and core:timeout(room, occupant.bare_jid);
end

-- After Prosody has put a registered nickname in place, and before the checkpoint (-100) would refuse a new one.
module:hook("muc-occupant-pre-join", function (event)
	local room, occupant = event.room, event.occupant;
	if not (event.is_first_session and timeout_of(room, occupant)) then return; end
	local nick = core:substitute(room, occupant.bare_jid, jid_resource(occupant.nick), function (nick)
		return not room._occupants[room.jid.."/"..nick] and (room:get_registered_jid(nick) or occupant.bare_jid) == occupant.bare_jid;
	end);
	if nick then occupant.nick = room.jid.."/"..nick; end
end, -95);

-- The checkpoint sees no iq to the room itself, and the room tells others of a registration.
module:hook("iq/bare/jabber:iq:register:query", function (event)
	local room = event.stanza.attr.type == "set" and steps.find_room(event.stanza.attr.to);
	local explanation = room and core:timeout(room, jid_bare(event.stanza.attr.from));
	if explanation then
		return bounce.refuse(event, { type = "wait"; condition = "policy-violation"; text = explanation });
	end
end, 10);

-- After the history, the subject and the terms.
module:hook("muc-occupant-session-new", function (event)
	local explanation = timeout_of(event.room, event.occupant);
	if explanation then notices.send(event.room, event.jid, explanation, true); end
end, -25);
