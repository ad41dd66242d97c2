-- Answers a refused stanza. In a flood this is most of the work, so it builds as little as it can.

local cache = require "util.cache";
local st = require "util.stanza";

local xmlns_muc = "http://jabber.org/protocol/muc";

local errors = cache.new(64);

local function get_error(error_type, text)
	local element = errors:get(text);
	if not element then
		element = st.error_reply(st.message(), error_type, "policy-violation", text).tags[1];
		errors:set(text, element);
	end
	return element;
end

---@param event { origin: table, stanza: table }
---@param error_type string
---@param text string? without one, the stanza is dropped quietly
---@param is_sustained boolean whether the stanza is part of a flood
return function (event, error_type, text, is_sustained)
	local stanza = event.stanza;
	local attr = stanza.attr;
	if not text or attr.type == "error" then
		return;
	end
	local element = get_error(error_type, text);
	-- st.reply() would check again what the parser has checked.
	local reply = setmetatable({
		name = stanza.name;
		attr = { type = "error"; id = attr.id; from = attr.to; to = attr.from };
		tags = { element };
		element;
	}, st.stanza_mt);

	if stanza.name == "presence" then
		-- Clients know a failed join by this element.
		if stanza:get_child("x", xmlns_muc) then
			reply:tag("x", { xmlns = xmlns_muc }):up();
		end
	elseif error_type == "wait" and not is_sustained then
		-- The sender can try again with the same text.
		for body in stanza:childtags("body") do
			reply:add_direct_child(body);
		end
	end
	event.origin.send(reply);
end;
