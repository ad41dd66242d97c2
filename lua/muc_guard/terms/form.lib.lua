-- The room's terms in the owner's form.

local dataforms = require "util.dataforms";
local st = require "util.stanza";

local mod_muc = module:depends "muc";

local field_name = "{urn:x-muc-guard:0}terms";
local layout = dataforms.new { { name = field_name; type = "text-multi" } };

---@param terms userdata
---@param get_terms fun(room: table): string?
---@param set_terms fun(room: table, text: string?): boolean?
return function (terms, get_terms, set_terms)
	-- In the form's first section, below the description.
	module:hook("muc-config-form", function (event)
		local text = get_terms(event.room);
		table.insert(event.form, {
			name = field_name;
			type = "text-multi";
			label = "Terms";
			desc = ("Shown to everyone who joins. At most %d bytes."):format(terms.max_bytes);
			-- Prosody leaves empty lines out of a form, but keeps those with a space.
			value = text and text:gsub("\n", " \n"):gsub("(%S) \n", "%1\n");
		});
	end, 100-4);

	-- A field's handler cannot fail the form, so the length is checked before Prosody applies any of it.
	module:hook("iq-set/bare/http://jabber.org/protocol/muc#owner:query", function (event)
		local stanza = event.stanza;
		local form = stanza.tags[1]:get_child("x", "jabber:x:data");
		local room = form and form.attr.type == "submit" and mod_muc.get_room_from_jid(stanza.attr.to);
		if room and room:get_affiliation(stanza.attr.from) == "owner" then
			local _, reason = terms.revise(get_terms(room), layout:data(form)[field_name]);
			if reason then
				event.origin.send(st.error_reply(stanza, "modify", "not-acceptable", reason));
				return true;
			end
		end
	end);

	module:hook("muc-config-submitted/"..field_name, function (event)
		if set_terms(event.room, event.value) ~= false then
			event.status_codes["104"] = true;
		end
	end);
end;
