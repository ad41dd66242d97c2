-- Makes what each user gets from a room differ, in each of the ways that a module can.

local filters = require "util.filters";
local st = require "util.stanza";

local xmlns = "urn:x-muc-guard:stamp";

local function is_from_room(stanza)
	return stanza.name ~= "iq" and (stanza.attr.from or ""):find("@muc.", 1, true);
end

-- In place, in the one stanza that all recipients share. The stamp is gone again before the next.
for _, event_name in ipairs { "message/full"; "presence/full" } do
	module:wrap_event(event_name, function (handlers, _, event)
		local stanza = event.stanza;
		if not is_from_room(stanza) then return handlers(event_name, event); end
		stanza:add_direct_child(st.stanza("routed", { xmlns = xmlns }):text(stanza.attr.to));
		local result = handlers(event_name, event);
		stanza:remove_children("routed", xmlns);
		return result;
	end);
end

-- Deep inside a copy, which must share nothing with what the others get.
local function stamp_copy(stanza, session)
	if not is_from_room(stanza) then return stanza; end
	local copy = st.clone(stanza);
	for _, child in ipairs(copy.tags) do
		child.attr.stamps = (child.attr.stamps or "")..session.username;
		child:text("&");
	end
	return copy;
end

module:hook("resource-bind", function (event)
	local session = event.session;
	if session.username:find("^stamped") then
		filters.add_filter(session, "stanzas/out", stamp_copy, 10);
		filters.add_filter(session, "bytes/out", function (bytes) return (bytes:gsub("hello", "HELLO")); end, 10);
	end
end);
