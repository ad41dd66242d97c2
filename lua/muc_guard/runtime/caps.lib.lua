-- Keeps the caps node in each device's presence, where the core looks to tell which client it is.

local st = require "util.stanza";

local xmlns_caps = "http://jabber.org/protocol/caps";

-- Prosody keeps only the latest presence, and a resync or a change of status may come without the node.
-- This runs after the checkpoint (-100), which must weigh only what was sent.
module:hook("muc-occupant-pre-change", function (event)
	local stanza = event.stanza;
	local earlier = event.orig_occupant and event.orig_occupant:get_presence(stanza.attr.from);
	local caps = earlier and earlier:get_child("c", xmlns_caps);
	if caps and not stanza:get_child("c", xmlns_caps) then
		stanza:add_direct_child(st.clone(caps));
	end
end, -200);
