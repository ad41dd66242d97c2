-- The shell's commands. Each returns its summary, or nil and what went wrong.

local use = module:require "muc_guard/use";
local native, show = use "native", use "admin/show";

local function queue(context, id)
	local messages, problem = context.feature.list_held(context.room);
	if not messages then
		return nil, problem;
	end
	for _, held in ipairs(messages) do
		if not id then
			show.held_briefly(context.print, held);
		elseif held.id == tostring(id) then
			show.held_in_full(context.print, held);
			return ("Message %s waits for review"):format(held.id);
		end
	end
	if id then
		return nil, "No such message waits in this room";
	end
	return ("Messages that wait for review: %d"):format(#messages);
end

local function decide(action)
	return function (context, id, reason)
		local summary;
		local ok, problem = context.feature.decide_held(context.room, id, action, reason and tostring(reason), function (text)
			summary = text or ("Message %s was %sed"):format(id, action);
		end);
		return ok and (summary or ("The messages are being %sed"):format(action)), problem;
	end;
end

local function status(context)
	show.status(context);
	return context.room.jid;
end

local function moderate(context, line)
	local answer, problem = context.feature.perform_line(context.room, tostring(line or ""));
	if not answer then return nil, problem; end
	for text in answer:gmatch("[^\n]+") do context.print(text); end
	return context.room.jid;
end

---@type Command[]
local commands = {
	{ name = "status"; args = {}; run = status;
		desc = "Show what guards a room" };
	{ name = "queue"; args = { "id?" }; needs = "muc_msg_moderate"; run = queue;
		desc = "List the messages that wait for review, or show one in full" };
	{ name = "accept"; args = { "id", "reason?" }; needs = "muc_msg_moderate"; run = decide("accept");
		desc = "Publish a held message" };
	{ name = "reject"; args = { "id", "reason?" }; needs = "muc_msg_moderate"; run = decide("reject");
		desc = "Discard a held message; its author reads the reason" };
	{ name = "mod"; args = { "command?" }; needs = "muc_moderator_tools"; run = moderate;
		desc = 'Do what a moderator would type after !mod, such as "timeout Alice 10m spam"' };
};

for _, declaration in ipairs(native.settings) do
	local function set(context, value)
		local setting = context.feature.module.muc_guard_settings[declaration.name];
		local has_changed, problem = setting.set(context.room, tostring(value));
		return has_changed ~= nil and setting.core:confirmation(context.room, has_changed) or nil, problem;
	end
	table.insert(commands, {
		name = "set_"..declaration.name; args = { declaration.argument }; needs = declaration.module; run = set;
		desc = declaration.help;
	});
end

return commands;
