-- Rooms as another server might run them: they claim what their owner writes, and filter and enforce nothing.
-- The description is the slow-mode duration. The name "filters" advertises the terms filter.
local st = require "util.stanza";

module:hook("muc-disco#info", function(event)
	local duration = event.room:get_description();
	if duration and duration ~= "absent" then
		table.insert(event.form, { name = "muc#roominfo_slow_mode_duration"; type = "text-single"; value = duration });
	end
	if event.room:get_name() == "filters" then
		event.reply:tag("feature", { var = "urn:x-muc-guard:0#terms" }):up();
	end
end);

-- On the word "announce", terms go out just as muc_terms would send them.
module:hook("muc-occupant-groupchat", function(event)
	local text = (event.stanza:get_child_text("body") or ""):match("^announce (.*)");
	if not text then return; end
	event.room:broadcast(st.message({ from = event.room.jid .. "/Service"; type = "groupchat" }, text)
		:tag("x-livechat-terms", { type = "muc" }):up());
	return true;
end);
