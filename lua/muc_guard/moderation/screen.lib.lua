-- Runs a message past other modules' filters, and publishes an accepted one.
--
-- The event is fired afresh, so whatever a filter returns or raises, Prosody itself never broadcasts the message.

local jid_bare = require "util.jid".bare;
local jid_resource = require "util.jid".resource;

local filter = module:depends "muc_guard_filter";

-- Prosody's role check runs at 50. Filters after it see the author's real role again.
module:hook("muc-occupant-groupchat", function (event)
	local role = event.muc_guard_role;
	if role and event.occupant then
		event.occupant.role = role;
	end
end, 49.9);

-- Returns the event, unless a filter took the message.
local function run(event)
	local occupant = event.occupant;
	event.from = event.stanza.attr.from;
	event.muc_guard_role = occupant.role or "visitor";
	if occupant.role ~= "moderator" then
		occupant.role = "participant";
	end
	return not module:fire_event("muc-occupant-groupchat", event) and event or nil;
end

---A filter that refuses the message answers its author itself.
---@param event table a muc-occupant-groupchat event
---@return table? event as the filters left it
local function submission(event)
	return run { room = event.room; origin = event.origin; stanza = event.stanza; occupant = event.occupant };
end

---The occupant that a held message would now come from, or nil if someone else has the nickname.
---@param room table
---@param held { jid: string, session: string, nick: string }
---@return table? occupant a copy
local function author(room, held)
	local nick = room.jid.."/"..held.nick;
	local occupant = room:get_occupant_by_real_jid(held.session) or room:get_occupant_by_nick(nick);
	if occupant and occupant.bare_jid == held.jid then
		return occupant;
	end
	for other_nick, other in pairs(room._occupants) do
		if other.bare_jid == held.jid then
			return room:get_occupant_by_nick(other_nick);
		end
	end
	local registered = room:get_registered_jid(jid_resource(nick));
	if occupant or (registered and jid_bare(registered) ~= held.jid) then
		return nil;
	end
	occupant = room:new_occupant(held.jid, nick);
	occupant.jid = held.session;
	return occupant;
end

---Filters again, as a blocklist may have grown while the message waited.
---@param room table
---@param held { session: string, stanza: table }
---@param occupant table
---@return fun()? publish nil if a filter refused it
local function acceptance(room, held, occupant)
	local stanza = held.stanza;
	stanza.attr.from, stanza.attr.to = held.session, room.jid;
	-- The author learns of a refusal from the outcome, not from a bounce.
	local origin = { type = "component"; host = module.host; log = module._log; send = function () return true; end };
	local ok, event = xpcall(function ()
		return filter.scrub(stanza)
			and run { room = room; origin = origin; stanza = stanza; occupant = occupant; muc_guard_reviewed = true };
	end, debug.traceback);
	if not ok then
		module:log("error", "A filter failed on an accepted message in %s: %s", room.jid, event);
	end
	return ok and event and function ()
		stanza.attr.from = (event.occupant or occupant).nick;
		room:broadcast_message(stanza);
	end or nil;
end

---A message may have been held before a feature that protects its markup was loaded.
---@param parent table a notice or a page of the queue, changed in place
---@return table parent
local function scrub_held(parent)
	for held in parent:childtags("held", "urn:x-muc-guard:0") do
		filter.scrub(held.tags[1]);
	end
	return parent;
end

return { scrub_held = scrub_held; submission = submission; author = author; acceptance = acceptance };
