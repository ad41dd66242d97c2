-- Says in which language each stanza reached the room, and marks its own texts with one.
local st = require "util.stanza";

local function announce(room, kind, stanza)
	room:broadcast(st.message({ from = room.jid .. "/Polyglot"; type = "groupchat"; ["xml:lang"] = "fr" })
		:text_tag("body", kind .. " reçu en " .. stanza.attr["xml:lang"], { ["xml:lang"] = "fr" }));
end

module:hook("muc-occupant-session-new", function(event) announce(event.room, "presence", event.stanza); end);

module:hook("iq/bare", function(event)
	local room = prosody.hosts[module.host].modules.muc.get_room_from_jid(event.stanza.attr.to);
	if room then announce(room, "iq", event.stanza); end
end, 100);

module:hook("muc-occupant-groupchat", function(event)
	local stanza = event.stanza;
	if not stanza:get_child("body") then return; end
	local refusal = st.error_reply(stanza, "modify", "policy-violation", "message refusé en " .. stanza.attr["xml:lang"]);
	refusal:get_child("error"):child_with_name("text").attr["xml:lang"] = "fr";
	event.origin.send(refusal);
	return true;
end, 100);
