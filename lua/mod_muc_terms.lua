-- Shows the server's and the room's terms to each device that joins.

local use = module:require "muc_guard/use";
local terms = use "native".terms(module.host);

module:depends "muc_guard_admin";
module:depends "muc_guard_filter";
module:add_item("muc-guard-markup", "terms");

local runtime = module:depends "muc_guard_runtime";
local feature, rooms = use "feature", use "rooms";

-- To one device, or to all.
local function show(room, scope, occupant, session)
	runtime.run({ room = room }, terms:show(room, scope, occupant, session));
end

local setting = use "setting" ("terms", function (room, is_from_form)
	show(room, "room");
	return is_from_form;
end);

---@type fun(room: table): string?
get_muc_terms = setting.get;

---"" and nil clear the terms. Returns whether they changed, or nil and why they were refused or not saved.
---@type fun(room: table, text: string?): boolean?, string?
set_muc_terms = setting.set;

module:hook("muc-occupant-session-new", function (event)
	show(event.room, "component", event.occupant, event.jid);
	show(event.room, "room", event.occupant, event.jid);
end);

feature.load(function ()
	rooms.each_occupied(function (room) show(room, "component"); end);
end);

module.unload = feature.unload;
