-- The room's state, and the commands.

local use = module:require "muc_guard/use";
local catalogue, core = use "tools/catalogue", use "tools/state".core;

module:add_item("muc-guard-action", {
	name = "help"; title = "Show the room's state and the commands"; is_query = true;
	run = function (request)
		local room, lines, commands = request.room, {}, {};
		for _, action in ipairs(catalogue.all()) do
			if action.describe and catalogue.is_available(room, action) then
				table.insert(lines, action.describe(room));
			end
			if catalogue.is_open(room, request.actor, action) then
				table.insert(commands, catalogue.usage(action).." – "..action.title);
			end
		end
		table.insert(lines, ("Timed out: %d; trusted: %d"):format(core:counts(room)));
		table.insert(commands, 'Put "quotes" around a nickname with spaces.');
		return table.concat(lines, "\n").."\n\n"..table.concat(commands, "\n");
	end;
});
