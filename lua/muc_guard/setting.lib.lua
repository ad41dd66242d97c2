-- Offers a setting that the core declares: in the owner's form, in service discovery, and to commands.

local use = module:require "muc_guard/use";
local native, bounce, language, rooms = use "native", use "bounce", use "language", use "rooms";

local runtime = module:depends "muc_guard_runtime";

-- Where the shell finds them.
module.muc_guard_settings = {};

-- Prosody builds the form without the stanza that asks for it.
local form_request;
module:hook("iq-get/bare/http://jabber.org/protocol/muc#owner:query", function (event) form_request = event.stanza; end);

-- As it was typed: Prosody's reading of a number is any that Lua knows, such as 0x10.
local function submitted(stanza, name)
	local form = stanza.tags[1]:get_child("x", "jabber:x:data");
	local field = form and form.attr.type == "submit" and form:get_child_with_attr("field", nil, "var", name);
	if not field then return false; end
	local lines = {};
	for value in field:childtags("value") do
		table.insert(lines, value:get_text() or "");
	end
	local text = table.concat(lines, "\n");
	return true, text ~= "" and text or nil;
end

local function check(setting, room, typed, session)
	local refusal;
	runtime.run({ room = room; reply = function (_, _, objection) refusal = objection; end }, setting:check(room, typed, session));
	return refusal;
end

local function offer_in_form(setting, declaration, on_change)
	local function add_field(event)
		local stated = event.actor and language.of_session({ room = event.room; stanza = form_request }, event.actor);
		event.form[#event.form + 1] = setting:field(event.room, stated);
	end
	local function place_field()
		module:unhook("muc-config-form", add_field);
		module:hook("muc-config-form", add_field, setting:position());
	end
	place_field();
	module:hook_global("config-reloaded", place_field, -20);

	-- A field's handler cannot fail the form, so the value is checked before Prosody applies any of it.
	module:hook("iq-set/bare/http://jabber.org/protocol/muc#owner:query", function (event)
		local stanza = event.stanza;
		local is_present, typed = submitted(stanza, declaration.field);
		local room = is_present and rooms.find(stanza.attr.to);
		local refusal = room and room:get_affiliation(stanza.attr.from) == "owner" and check(setting, room, typed, stanza.attr.from);
		if refusal then
			event.origin.send(bounce.error(event, refusal));
			return true;
		end
	end);

	module:hook("muc-config-submitted/"..declaration.field, function (event)
		local _, typed = submitted(event.stanza, declaration.field);
		if setting:store(event.room, typed, true) and on_change(event.room, true) then
			event.status_codes["104"] = true;
		end
		runtime.run({ room = event.room }, setting:remark(event.room, typed, event.stanza.attr.from));
	end);
end

---@param name string
---@param after_change? fun(room: table, is_from_form: boolean): boolean? returns whether the occupants need status 104
---@return { get: fun(room): any; set: fun(room, value): boolean?, string?; put: fun(room, value): true?, string? }
return function (name, after_change)
	local setting, declaration = native.setting(module.host, name);
	local function on_change(room, is_from_form)
		runtime.open_room(room);
		return not after_change or after_change(room, is_from_form);
	end
	offer_in_form(setting, declaration, on_change);

	local function report_unknown(room)
		local complaint = setting:complaint(room);
		if complaint then module:log("warn", "Room %s %s", room.jid, complaint); end
	end
	rooms.each_live(report_unknown);
	module:hook("muc-room-restored", function (event) report_unknown(event.room); end);

	if declaration.disco_field then
		module:hook("muc-disco#info", function (event)
			local value = tostring(setting:in_force(event.room));
			local label = language.text(declaration.disco_label, language.stated(event.stanza), event.room);
			table.insert(event.form, { name = declaration.disco_field; type = "text-single"; label = label; value = value });
		end);
	end

	local offer = { core = setting };
	function offer.get(room)
		return setting:in_force(room);
	end
	-- Returns whether it changed, or nil and why it was refused or not saved.
	function offer.set(room, value)
		local refusal = check(setting, room, value);
		if refusal then return nil, tostring(refusal.text); end
		if not setting:store(room, value, false) then return false; end
		if on_change(room, false) then rooms.announce(room); end
		return rooms.save(room);
	end
	-- The same, but true whether it has changed or not.
	function offer.put(room, value)
		local has_changed, problem = offer.set(room, value);
		if has_changed == nil then return nil, problem; end
		return true;
	end
	module.muc_guard_settings[name] = offer;
	return offer;
end;
