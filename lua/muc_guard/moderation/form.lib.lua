-- The setting in the owner's form and in service discovery.

local dataforms = require "util.dataforms";
local st = require "util.stanza";

local parts = module:shared "parts";
local rules, setting, lifecycle = parts.rules, parts.setting, parts.lifecycle;

local field = "{urn:x-muc-guard:0}premoderation";
local label = "Hold messages for a moderator's approval";
local layout = dataforms.new { { name = field; type = "list-single" } };

module:hook("muc-config-form", function (event)
	local current, options = setting.get(event.room), {};
	for index, mode in ipairs { "off", "submissions", "unaffiliated" } do
		options[index] = { value = mode; label = setting.labels[mode]; default = mode == current };
	end
	table.insert(event.form, {
		name = field;
		type = "list-single";
		label = label;
		desc = "Only a moderated room has visitors who can submit, and they need a client that supports it";
		options = options;
		value = current;
	});
end, 80-3.5); -- Just after "Moderated"

-- A field's handler cannot fail the form, so the value is checked before Prosody applies any of it.
module:hook("iq-set/bare/http://jabber.org/protocol/muc#owner:query", function (event)
	local form = event.stanza.tags[1]:get_child("x", "jabber:x:data");
	local value = form and form.attr.type == "submit" and layout:data(form)[field];
	local _, problem = rules.parse_mode(value or "off");
	if problem then
		event.origin.send(st.error_reply(event.stanza, "modify", "not-acceptable", field..": "..problem));
		return true;
	end
end);

module:hook("muc-config-submitted/"..field, function (event)
	if event.value ~= nil and setting.set(event.room, event.value) then
		event.status_codes["104"] = true;
		lifecycle.refresh(event.room);
	end
end);

module:hook("muc-config-submitted/muc#roomconfig_moderatedroom", function (event)
	lifecycle.refresh(event.room);
end, -10);

module:hook("muc-disco#info", function (event)
	local mode = setting.get(event.room);
	table.insert(event.form, { name = field; type = "text-single"; label = label });
	event.formdata[field] = mode;
	if mode == "off" then return; end
	event.reply:tag("feature", { var = "urn:x-muc-guard:0#queue" }):up();
	event.reply:tag("feature", { var = "http://jabber.org/protocol/commands" }):up();
	if event.room:get_moderated() then
		event.reply:tag("feature", { var = "http://jabber.org/protocol/muc#msg_moderate" }):up();
	end
end);
