-- Lets a module speak to people in a room, under a nickname and with markup that nobody else can use.

local use = module:require "muc_guard/use";
local speaker = use "speaker";

module:depends "muc_guard_filter";
module:add_item("muc-guard-markup", "moderation");

use "nickname" (speaker.notifier);

local notices = { send = speaker.send; echo = speaker.echo };

---@param nick string
---@return boolean
function notices.is_reserved(nick)
	return speaker.notifier:is_reserved(nick);
end

return notices;
