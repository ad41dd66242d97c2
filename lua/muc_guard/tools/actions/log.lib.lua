-- Lists the latest actions.

local use = module:require "muc_guard/use";
local core = use "tools/state".core;

module:add_item("muc-guard-action", {
	name = "log"; title = "List the latest actions"; parameters = { "value" }; argument = "[count]"; is_query = true;
	field = function () return { type = "text-single"; label = "How many"; value = "10" }; end;
	run = function (request)
		local room, count = request.room, request.value;
		if count and not count:find("^[1-9]%d?%d?$") then
			return nil, "Expected how many actions to list, such as 50.";
		end
		local texts, entries = core:log(room, count and tonumber(count), room:get_salt(), not request.actor.jid);
		return texts[1] and "The latest actions, from the last:\n"..table.concat(texts, "\n") or "The log is empty.", entries;
	end;
});
