-- Publishes an accepted message, or the retraction of one.

local st = require "util.stanza";

local filter = module:depends "muc_guard_filter";
local checkpoint = module:depends "muc_guard_checkpoint";

local xmlns_occupant_id = "urn:xmpp:occupant-id:0";

-- A blocklist may have grown while the message waited. Other modules saw the message when it was held, and must not
-- act on it twice, so they are asked about an empty one. The author learns of a refusal from the outcome.
local function is_still_allowed(room, held, nick)
	local occupant = room:get_occupant_by_nick(nick) or room:new_occupant(held.jid, nick);
	occupant.jid = occupant.jid or held.session;
	local empty = st.message { type = "groupchat"; from = held.session; to = room.jid; id = held.stanza.attr.id };
	local is_allowed = filter.scrub(held.stanza) and checkpoint.ask_later_handlers {
		room = room; occupant = occupant; from = held.session; muc_guard_reviewed = true; stanza = empty;
		origin = { type = "component"; host = module.host; log = module._log; send = function () return true; end };
	};
	-- A retraction has met no handler before, and clients ignore it unless it has its author's occupant-id.
	local occupant_id = empty:get_child("occupant-id", xmlns_occupant_id);
	if occupant_id and not held.stanza:get_child("occupant-id", xmlns_occupant_id) then
		held.stanza:add_direct_child(occupant_id);
	end
	return is_allowed;
end

---@param room table
---@param held { jid: string, session: string, stanza: table }
---@param nick string the address that it goes out from
---@return fun()? publish nil if another module refuses
return function (room, held, nick)
	local ok, result = xpcall(is_still_allowed, debug.traceback, room, held, nick);
	if not ok then
		module:log("error", "A filter failed on an accepted message in %s: %s", room.jid, result);
	end
	return ok and result and function ()
		held.stanza.attr.from, held.stanza.attr.to = nick, room.jid;
		room:broadcast_message(held.stanza);
	end or nil;
end;
