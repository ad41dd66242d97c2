-- What Prosody does after an owner's form, for settings that change by other means.

local st = require "util.stanza";

local settings = {};

---Tells the occupants that the room's configuration has changed.
---@param room table
function settings.announce(room)
	room:broadcast_message(st.message({ type = "groupchat"; from = room.jid })
		:tag("x", { xmlns = "http://jabber.org/protocol/muc#user" })
			:tag("status", { code = "104" }):reset());
end

---@param room table
---@return true? ok
---@return string? reason
function settings.save(room)
	local ok, err = room:save(); -- A temporary room gives neither.
	if err and not ok then
		return nil, "The setting is in force, but could not be saved: "..tostring(err);
	end
	return true;
end

return settings;
