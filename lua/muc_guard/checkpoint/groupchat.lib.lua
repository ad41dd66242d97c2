-- Room messages.

local use = module:require "muc_guard/use";
local handler_guard, verdict = use "checkpoint/handler_guard", use "checkpoint/verdict";

local event_name = "muc-occupant-groupchat";

-- Whoever gets this far may speak, by their role or by another module's leave.
local function ask(context)
	verdict.ask(context, "participant");
end

local function open(event)
	local stanza, occupant = event.stanza, event.occupant;
	return { room = event.room; origin = event.origin; stanza = stanza; from = stanza.attr.from; occupant = occupant; ask = ask };
end

-- No handler may see a moderator's command, and Prosody's check for voice (50) would refuse a visitor's submission.
local function on_arrival(context)
	local occupant = context.occupant;
	local role = occupant and occupant.role;
	if role == "participant" then return; end
	verdict.ask(context, role);
	if context.outcome == "hold" then
		context.true_role, occupant.role = role, "participant";
	elseif (context.outcome == "pass" or context.outcome == "publish_later") and role ~= "moderator" then
		context.outcome = nil;
	end
end

module:hook(event_name, function ()
	local context = handler_guard.current();
	if context.true_role then
		context.occupant.role = context.true_role;
	end
end, 49.9);

-- After livechat's poll votes (40), and before subject changes (20).
local check = handler_guard.wrap(event_name, 30, open, on_arrival);

local function run_later_handlers(event)
	local is_behind = false;
	for _, handler in ipairs(prosody.hosts[module.host].events.get_handlers(event_name)) do
		if is_behind then
			local is_taken = handler(event);
			if is_taken ~= nil then return is_taken; end
		end
		is_behind = is_behind or handler == check;
	end
end

---Asks the handlers behind the checkpoint about a message that must not go out, even if one of them delivers it.
---@param event table
---@return boolean is_allowed
return function (event)
	local context = open(event);
	context.outcome = "stopped";
	local ok, is_taken = handler_guard.watch_broadcasts(context, run_later_handlers, event);
	return ok and (not is_taken or context.was_sent_out == true);
end;
