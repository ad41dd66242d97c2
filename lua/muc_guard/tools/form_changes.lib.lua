-- Tells the core what an owner's form has changed, for the log. Prosody fires no event once it has applied a form.

local observe = module:require "muc_guard/use" "observe";

local runtime = module:depends "muc_guard_runtime";

-- As an owner sees them, since other modules keep their settings where they like.
local function fields_of(room, actor)
	local fields = {};
	for field in room:get_form_layout(actor):form():childtags("field") do
		local values = {};
		for value in field:childtags("value") do table.insert(values, value:get_text()); end
		table.insert(fields, { name = field.attr.var or ""; type = field.attr.type; value = table.concat(values, " ") });
	end
	return fields;
end

-- By stanza: the room, and its values before.
local submitted = setmetatable({}, { __mode = "k" });

observe.before("muc-config-submitted", function (event)
	local values = {};
	for _, field in ipairs(fields_of(event.room, event.actor)) do values[field.name] = field.value; end
	submitted[event.stanza] = { room = event.room; values = values };
end);

observe.after("iq-set/bare/http://jabber.org/protocol/muc#owner:query", function (event)
	local before, actor, changes = submitted[event.stanza], event.stanza.attr.from, {};
	if not before then return; end
	for _, field in ipairs(fields_of(before.room, actor)) do
		if field.value ~= before.values[field.name] and field.name ~= "" then
			table.insert(changes, { field = field.name; value = field.type ~= "text-private" and field.value or nil });
		end
	end
	runtime.report(before.room, { kind = "configured"; changes = changes; by = { session = actor } });
end);
