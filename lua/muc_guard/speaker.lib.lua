-- Says something to one device. It reserves no nickname: a module that speaks unasked uses "notices" instead.

local new_id = require "util.id".medium;
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local notifier = use "native".notifier();

use "caps";
use "configure" (function (get_option)
	return notifier:configure(get_option);
end);

local speaker = { notifier = notifier };

---@param room table
---@param session string
---@param text string what users wrote belongs on lines that start with ">"
---@param is_requested boolean? whether it answers a typed command, so that no client should hide it
function speaker.send(room, session, text, is_requested)
	local notice = notifier:notice(room.jid, text, is_requested);
	notice.attr.id, notice.attr.to = new_id(), session;
	-- Where the nickname is not reserved, it may be someone's.
	if room:get_occupant_by_nick(notice.attr.from) then notice.attr.from = room.jid; end
	module:send(notice);
end

---The same, for someone who need not be in the room.
function speaker.answer(room, session, text)
	if room:get_occupant_jid(session) then return speaker.send(room, session, text, true); end
	module:send(st.message({ from = room.jid; to = session; id = new_id() }, text));
end

local function is_from_chat_client(passage)
	return passage.occupant and notifier:is_chat_client(passage.occupant:get_presence(passage.from));
end

---Tells a chat client why its message was refused, unless that happens too often.
---@param passage Passage
---@param text string
function speaker.explain(passage, text)
	if not is_from_chat_client(passage) then return; end
	local room, session, account = passage.room, passage.from, passage.occupant.bare_jid;
	local wait = notifier:note_refusal(room.jid, account);
	if not wait then return; end
	module:add_timer(wait, function ()
		if notifier:is_explanation_due(room.jid, account) and room:get_occupant_jid(session) then
			speaker.send(room, session, text);
		end
	end);
end

---A chat client shows a typed command as pending until it comes back. Only that device gets it.
---@param passage Passage
function speaker.echo(passage)
	if not is_from_chat_client(passage) then return; end
	local room, occupant, echo = passage.room, passage.occupant, st.clone(passage.stanza);
	echo.attr.from, echo.attr.to = occupant.nick, passage.from;
	echo:remove_children("occupant-id", "urn:xmpp:occupant-id:0");
	echo:add_direct_child(st.stanza("occupant-id", { xmlns = "urn:xmpp:occupant-id:0"; id = room:get_occupant_id(occupant) }));
	module:send(echo);
end

return speaker;
