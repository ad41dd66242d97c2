-- Lets a module speak to people in a room, under a nickname and with markup that nobody else can use.

local new_id = require "util.id".medium;

local use = module:require "muc_guard/use";
local notifier = use "native".notifier();

module:depends "muc_guard_filter";
module:add_item("muc-guard-markup", "moderation");

use "configure" (function (get_option)
	return notifier:configure(get_option);
end);
use "nickname" (notifier);

local notices = {};

---@param nick string
---@return boolean
function notices.is_reserved(nick)
	return notifier:is_reserved(nick);
end

---@param room table
---@param session string
---@param text string what users wrote belongs on lines that start with ">"
---@param is_requested boolean? whether it answers a typed command, so that no client should hide it
function notices.send(room, session, text, is_requested)
	local notice = notifier:notice(room.jid, text, is_requested);
	notice.attr.id, notice.attr.to = new_id(), session;
	module:send(notice);
end

return notices;
