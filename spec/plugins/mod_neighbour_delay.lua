-- Delivers each room message itself, after `neighbour_delay` seconds, and ends the event as the last of its handlers.

local st = require "util.stanza";

local delay = module:get_option_number("neighbour_delay", 0);

module:hook("muc-broadcast-message", function (event)
	local room, stanza = event.room, st.clone(event.stanza);
	if delay > 0 then
		module:add_timer(delay, function ()
			room:broadcast(stanza);
		end);
	else
		room:broadcast(stanza);
	end
	return true;
end, -1000);
