-- Answers a refused stanza.

local cache = require "util.cache";
local jid_bare = require "util.jid".bare;
local st = require "util.stanza";

local xmlns_muc = "http://jabber.org/protocol/muc";
local xmlns_stanza_errors = "urn:ietf:params:xml:ns:xmpp-stanzas";
local xmlns_moderate = "http://jabber.org/protocol/muc#msg_moderate";

local use = module:require "muc_guard/use";
local language, rooms, shortcuts = use "language", use "rooms", use "broadcast/shortcuts";

---@class Refusal
---@field type string
---@field condition string
---@field text userdata `tostring` gives it in English
---@field is_quiet boolean?
---@field is_sustained boolean?

-- In a flood, answering is most of the work. So the parts of such an answer are built once.
local errors, join_marker = cache.new(64), st.stanza("x", { xmlns = xmlns_muc });

-- Clients know a failed join by this element.
local function mark_join(reply, stanza)
	if stanza.name == "presence" and stanza:get_child("x", xmlns_muc) then
		reply:add_direct_child(join_marker);
	end
	return reply;
end

local function error_reply(stanza, error_type, condition, text, tag, by)
	-- Prosody's own <text/> would share its attributes with every other error's.
	return st.error_reply(stanza, error_type, condition, nil, by)
		:text_tag("text", text, { xmlns = xmlns_stanza_errors; ["xml:lang"] = tag }):reset();
end

local bounce = {};

---The error alone, in its reader's language.
---@param event StanzaContext|{ stanza: table, room: table? }
---@param refusal Refusal
---@param by string?
---@return table reply
function bounce.error(event, refusal, by)
	local stanza = event.stanza;
	local room = event.room or rooms.find(jid_bare(stanza.attr.to));
	local text, tag = language.text(refusal.text, language.stated(stanza, event.from), room);
	return error_reply(stanza, refusal.type, refusal.condition, text, tag, by);
end

---Tells a flooder to wait.
---@param event { origin: table, stanza: table }
---@param text string
---@param tag string the language of the text
function bounce.flood(event, text, tag)
	local stanza, element = event.stanza, errors:get(text);
	if not element or element.tags[2].attr["xml:lang"] ~= tag then
		element = error_reply(st.message(), "wait", "policy-violation", text, tag).tags[1];
		errors:set(text, element);
	end
	-- st.reply() would check again what the parser has checked.
	local attr = { type = "error"; id = stanza.attr.id; from = stanza.attr.to; to = stanza.attr.from };
	local reply = setmetatable({ name = stanza.name; attr = attr; tags = { element }; element }, st.stanza_mt);
	shortcuts.during(event.origin.send, mark_join(reply, stanza));
end

---@param event StanzaContext|{ origin: table, stanza: table }
---@param refusal Refusal
---@return true? is_answered
function bounce.refuse(event, refusal)
	local stanza = event.stanza;
	if refusal.is_quiet or stanza.attr.type == "error" or stanza.attr.type == "result" then return; end
	local reply = bounce.error(event, refusal, jid_bare(stanza.attr.to));
	reply.attr.to = event.from or reply.attr.to;

	-- The sender can try again with the same text, and the queue's protocol repeats a request.
	local markup = stanza.name == "message" and stanza:get_child("x", xmlns_moderate);
	if markup or (refusal.type == "wait" and not refusal.is_sustained) then
		for body in stanza:childtags("body") do
			reply:add_direct_child(st.clone(body));
		end
	end
	if markup then
		reply:add_direct_child(st.clone(markup));
	end
	event.origin.send(mark_join(reply, stanza));
	return true;
end

return bounce;
