-- Searches muc_mam's archive of a room's messages, from the latest.

local jid_node = require "util.jid".node;

---@param room table
---@param query table
---@return (fun(): string?, table?)? next_item gives each key and stanza
return function (room, query)
	query.with, query.reverse = "message<groupchat", true;
	return module:open_store("muc_log", "archive"):find(jid_node(room.jid), query);
end;
