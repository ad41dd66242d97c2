-- Answers a refused stanza. In a flood this is most of the work, so the parts of an answer are built and serialised once.

local cache = require "util.cache";
local st = require "util.stanza";

local xmlns_muc = "http://jabber.org/protocol/muc";

local serialised = setmetatable({}, { __mode = "k" });

local function prepare(element)
	serialised[element] = tostring(element);
	return element;
end

local join_marker = prepare(st.stanza("x", { xmlns = xmlns_muc }));
local errors = cache.new(64);

local function get_error(error_type, text)
	local element = errors:get(text);
	if not element then
		element = prepare(st.error_reply(st.message(), error_type, "policy-violation", text).tags[1]);
		errors:set(text, element);
	end
	return element;
end

-- To every other module this is a stanza like any other, which stream management counts and filters may change.
local reply_mt = { __index = st.stanza_mt; __metatable = st.stanza_mt };

function reply_mt:__tostring()
	local xml = self:top_tag();
	for index = 1, #self do
		local child = serialised[self[index]];
		if not child then
			return st.stanza_mt.__tostring(self);
		end
		xml = xml..child;
	end
	return xml.."</"..self.name..">";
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
	}, reply_mt);

	if stanza.name == "presence" then
		-- Clients know a failed join by this element.
		if stanza:get_child("x", xmlns_muc) then
			reply:add_direct_child(join_marker);
		end
	elseif error_type == "wait" and not is_sustained then
		-- The sender can try again with the same text.
		for body in stanza:childtags("body") do
			reply:add_direct_child(body);
		end
	end
	event.origin.send(reply);
end;
