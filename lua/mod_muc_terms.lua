-- Shows the server's and the room's terms to each device that joins.

local new_id = require "util.id".medium;

local use = module:require "muc_guard/use";
local terms = use "native".terms(module.host);
local configure, rooms = use "configure", use "rooms";

module:depends "muc_guard_admin";
module:depends "muc_guard_filter";
module:add_item("muc-guard-markup", "terms");

use "caps";
local receipts = use "memory" "receipts";
module.unload = receipts.save_all;

-- To one device, or to all. room:broadcast_message() would offer them to the history and the archive.
local function send(room, kind, text, occupant, session)
	if not text then return; end
	local owner, message = kind == "global" and module.host or room.jid, terms:message(room.jid, kind, text);
	message.attr.id = new_id();
	for _, each in pairs(occupant and { occupant } or room._occupants) do
		for _, reader in ipairs(terms:readers(owner, text, each, session)) do
			message.attr.to = reader;
			room:route_stanza(message);
		end
	end
end

local setting = use "setting" ("terms", function (room, is_from_form)
	send(room, "muc", get_muc_terms(room));
	return is_from_form;
end);

---@type fun(room: table): string?
get_muc_terms = setting.get;

---"" and nil clear the terms. Returns whether they changed, or nil and why they were refused or not saved.
---@type fun(room: table, text: string?): boolean?, string?
set_muc_terms = setting.set;

module:hook("muc-occupant-session-new", function (event)
	send(event.room, "global", terms.global, event.occupant, event.jid);
	send(event.room, "muc", get_muc_terms(event.room), event.occupant, event.jid);
end);

module:hook("muc-disco#info", function (event)
	event.reply:tag("feature", { var = "urn:x-muc-guard:0#terms" }):up();
end);

configure(function (get_option)
	local before = terms.global;
	local complaints = terms:configure(get_option);
	if terms.global ~= before then
		rooms.each_occupied(function (room) send(room, "global", terms.global); end);
	end
	return complaints;
end);

use "nickname" (terms);
