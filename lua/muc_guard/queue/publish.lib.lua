-- The effects that publish an accepted message, or the retraction of one.

local jid_bare = require "util.jid".bare;
local st = require "util.stanza";

local filter = module:depends "muc_guard_filter";
local checkpoint = module:depends "muc_guard_checkpoint";

local xmlns_occupant_id = "urn:xmpp:occupant-id:0";

local effects = {};

-- A blocklist may have grown while the message waited. Other modules saw the message when it was held, and must not
-- act on it twice, so they are asked about an empty one. The author learns of a refusal from the outcome.
function effects.screen(effect, context)
	local room, session = context.room, effect.session;
	local nick = room.jid.."/"..effect.nick;
	local occupant = room:get_occupant_by_nick(nick) or room:new_occupant(jid_bare(session), nick);
	occupant.jid = occupant.jid or session;
	local empty = st.message { type = "groupchat"; from = session; to = room.jid; id = effect.stanza.attr.id };
	local is_allowed = filter.scrub(effect.stanza) ~= nil and checkpoint.ask_later_handlers {
		room = room; occupant = occupant; from = session; muc_guard_reviewed = true; stanza = empty;
		origin = { type = "component"; host = module.host; log = module._log; send = function () return true; end };
	};
	-- A retraction has met no handler before, and clients ignore it unless it has its author's occupant-id.
	local occupant_id = empty:get_child("occupant-id", xmlns_occupant_id);
	if occupant_id and not effect.stanza:get_child("occupant-id", xmlns_occupant_id) then
		effect.stanza:add_direct_child(occupant_id);
	end
	effect.stanza.attr.from, effect.stanza.attr.to = nick, room.jid;
	context.screened = is_allowed and effect.stanza;
	return is_allowed;
end

function effects.publish(_, context)
	context.room:broadcast_message(assert(context.screened));
end

module:add_item("muc-guard-effects", effects);
