-- The duration in the owner's form.

local gate = module:require "muc_guard/native".gate(module.host);

local field_name = "muc#roomconfig_slow_mode_duration";

local function add_field(event)
	local form = gate:slow_mode_form(event.room._data.slow_mode_duration);
	if not form.is_configurable then
		return;
	end
	local lowest = form.floor > 0 and ("This server enforces at least %d."):format(form.floor) or "0 turns it off.";
	table.insert(event.form, {
		name = field_name;
		type = "text-single";
		datatype = "xs:integer";
		range_min = 0;
		label = "Slow mode";
		desc = ("The seconds that each user waits between two messages, up to %d. %s"):format(form.max, lowest);
		value = form.value;
	});
end

module:hook("muc-config-submitted/"..field_name, function (event)
	-- Prosody's reading is any Lua number, such as 0x10, so the text is read again.
	local field = event.stanza.tags[1]:get_child("x", "jabber:x:data"):get_child_with_attr("field", nil, "var", field_name);
	local data = event.room._data;
	local duration = gate.parse_duration(field:get_child_text("value")) or 0; -- What is invalid means 0.
	-- Clients send every field back, and that should not pin a room to today's default.
	if data.slow_mode_duration ~= nil or duration ~= gate:slow_mode_form().value then
		data.slow_mode_duration = duration;
	end
end);

-- Puts the field where the options now say.
return function ()
	module:unhook("muc-config-form", add_field);
	module:hook("muc-config-form", add_field, gate:slow_mode_form().position);
end;
