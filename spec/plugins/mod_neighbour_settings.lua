-- Writes a room's slow-mode duration directly, as a module that serves an HTTP API does.

local st = require "util.stanza";

function write(room, seconds)
	room._data.slow_mode_duration = seconds;
end

function write_and_announce(room, seconds)
	write(room, seconds);
	room:broadcast_message(st.message({ type = "groupchat"; from = room.jid })
		:tag("x", { xmlns = "http://jabber.org/protocol/muc#user" })
			:tag("status", { code = "104" }):reset());
end
