-- The two wire forms of XEP-0463.

local new_id = require "util.id".medium;
local st = require "util.stanza";

local xmlns_attributes = "urn:xmpp:muc:affiliations:0";
local xmlns_element = "urn:xmpp:muc:affiliations:1";
local xmlns_caps = "http://jabber.org/protocol/caps";
local xmlns_muc_user = "http://jabber.org/protocol/muc#user";

local attr_since, attr_until = xmlns_attributes.."\1since", xmlns_attributes.."\1until";

---@alias Markup { form: "attributes"|"element", since: string?, until: string }

local stanzas = { features = { xmlns_attributes, xmlns_element } };

---@param presence table a join
---@param x table its MUC element
---@return { form: string, since: string?, caps_node: string? }? request
function stanzas.request(presence, x)
	local mav = x:get_child("mav", xmlns_element);
	if not mav and not x.attr[attr_since] then return nil; end
	local caps = presence:get_child("c", xmlns_caps);
	local caps_node = caps and caps.attr.node;
	if mav then
		return { form = "element"; since = mav.attr.since; caps_node = caps_node };
	end
	return { form = "attributes"; since = x.attr[attr_since]; caps_node = caps_node };
end

---@param x table a muc#user element
---@param markup Markup
function stanzas.mark(x, markup)
	if markup.form == "element" then
		x:add_direct_child(st.stanza("mav", { xmlns = xmlns_element; since = markup.since; ["until"] = markup["until"] }));
	else
		x.attr[attr_since], x.attr[attr_until] = markup.since, markup["until"];
	end
end

---@param room table
---@param message { to: string, markup: Markup?, addresses: string[], affiliations: string[] }
---@return table stanza
function stanzas.message(room, message)
	local x = st.stanza("x", { xmlns = xmlns_muc_user });
	if message.markup then
		stanzas.mark(x, message.markup);
	end
	-- Rust has checked the addresses. x:tag() would check them again, at several times the cost.
	local stanza_mt, tags, offset, affiliations = getmetatable(x), x.tags, #x, message.affiliations;
	for i, address in ipairs(message.addresses) do
		local item = { name = "item"; attr = { jid = address; affiliation = affiliations[i] }; tags = {} };
		x[offset + i], tags[offset + i] = setmetatable(item, stanza_mt), item;
	end
	return st.message({ from = room.jid; to = message.to; id = new_id() }):add_child(x);
end

-- Its id is its own: Movim takes an error with the id of its join for a failed join.
---@param room table
---@param device string
---@return table stanza
function stanzas.forbidden(room, device)
	return st.message({ from = room.jid; to = device; id = new_id(); type = "error" })
		:tag("error", { by = room.jid; type = "auth" })
			:tag("forbidden", { xmlns = "urn:ietf:params:xml:ns:xmpp-stanzas" })
		:reset();
end

return stanzas;
