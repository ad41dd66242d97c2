-- Joins, and changes of nickname or status.

local use = module:require "muc_guard/use";
local escort, verdict = use "checkpoint/escort", use "checkpoint/verdict";
local waiting = use "checkpoint/waiting";

local xmlns_occupant_id = "urn:xmpp:occupant-id:0";
local has_occupant_ids = module:get_option_boolean("muc_occupant_id", true);

-- By now Prosody has put a registered nickname in place of the one asked for.
local function ask(passage)
	local seat, stanza = passage.seat, passage.stanza;
	local occupant_id = has_occupant_ids and stanza:get_child("occupant-id", xmlns_occupant_id);
	verdict.ask(passage, (passage.occupant or seat).role, seat.nick:sub(#passage.room.jid + 2), passage.holder);
	-- A rewrite takes away what the room has added, too.
	if occupant_id and not stanza:get_child("occupant-id", xmlns_occupant_id) then stanza:add_direct_child(occupant_id); end
	if passage.receipt then waiting.overtake(passage); end
end

local function open(event)
	local stanza, seat = event.stanza, event.dest_occupant or event.occupant;
	return {
		room = event.room; origin = event.origin; stanza = stanza; from = stanza.attr.from; occupant = event.orig_occupant;
		seat = seat; holder = not event.is_first_session and seat.bare_jid or nil; ask = ask;
	};
end

-- After bans, passwords and locks, whose errors say more than ours.
escort.through("muc-occupant-pre-join", -100, open);
escort.through("muc-occupant-pre-change", -100, open);
