-- Tells the core who is in each room, so that they can return after a restart. Prosody's own record will not do:
-- a crash leaves none, and a clean stop first takes this server's users out of the room.

local use = module:require "muc_guard/use";
local limits = use "native".limits(module.host);
local observe, rooms = use "observe", use "rooms";

local memory = use "memory" "occupants";

local function note_all(room)
	for _, occupant in room:each_occupant() do
		limits:note_occupant(room.jid, occupant.bare_jid, true);
	end
end

local is_stopping = false;

-- Ahead of mod_c2s, which closes its sessions at -100.
module:hook_global("server-stopping", function ()
	is_stopping = true;
	rooms.each_live(note_all);
end, 10);

observe("muc-occupant-joined", function (event)
	limits:note_occupant(event.room.jid, event.occupant.bare_jid, true);
end);

observe("muc-occupant-left", function (event)
	-- A change of nickname fires this too, and keeps the role.
	if event.occupant.role == nil and not is_stopping then
		limits:note_occupant(event.room.jid, event.occupant.bare_jid, false);
	end
end);

rooms.each_live(note_all);

return memory;
