-- Joins, and changes of nickname or status.

local use = module:require "muc_guard/use";
local handler_guard, verdict = use "checkpoint/handler_guard", use "checkpoint/verdict";
local checkpoint, waiting = use "native".checkpoint(module.host), use "checkpoint/waiting_presence";

local xmlns_occupant_id = "urn:xmpp:occupant-id:0";
local has_occupant_ids = module:get_option_boolean("muc_occupant_id", true);

-- By now Prosody has put a registered nickname in place of the one asked for.
local function ask(context)
	local destination, stanza = context.destination, context.stanza;
	local occupant_id = has_occupant_ids and stanza:get_child("occupant-id", xmlns_occupant_id);
	verdict.ask(context, (context.occupant or destination).role, destination.nick:sub(#context.room.jid + 2), context.holder);
	-- A rewrite takes away what the room has added, too.
	if occupant_id and not stanza:get_child("occupant-id", xmlns_occupant_id) then stanza:add_direct_child(occupant_id); end
	if context.receipt then waiting.overtake(context); end
end

local function open(event)
	local stanza, destination = event.stanza, event.dest_occupant or event.occupant;
	return {
		room = event.room; origin = event.origin; stanza = stanza; from = stanza.attr.from; occupant = event.orig_occupant;
		destination = destination; holder = not event.is_first_session and destination.bare_jid or nil; ask = ask;
	};
end

local function adjust_joiner(field, method, priority)
	module:hook("muc-occupant-pre-join", function (event)
		local joiner = event.occupant;
		joiner[field] = event.is_first_session and method(checkpoint, event.room, joiner) or joiner[field];
	end, priority);
end

-- Early, so that a module that mutes a joiner on purpose has the last word.
adjust_joiner("role", checkpoint.role_at_join, 95);
-- After Prosody has put a registered nickname in place.
adjust_joiner("nick", checkpoint.nick_at_join, -95);

-- After bans, passwords and locks, whose errors say more than ours.
handler_guard.wrap("muc-occupant-pre-join", -100, open);
handler_guard.wrap("muc-occupant-pre-change", -100, open);
