-- Room messages.

local use = module:require "muc_guard/use";
local escort, verdict = use "checkpoint/escort", use "checkpoint/verdict";

local event_name = "muc-occupant-groupchat";

-- Whoever gets this far may speak, by their role or by another module's leave.
local function ask(passage)
	verdict.ask(passage, "participant");
end

local function open(event)
	local stanza, occupant = event.stanza, event.occupant;
	return { room = event.room; origin = event.origin; stanza = stanza; from = stanza.attr.from; occupant = occupant; ask = ask };
end

-- No handler may see a moderator's command, and Prosody's check for voice (50) would refuse a visitor's submission.
local function arrive(passage)
	local occupant = passage.occupant;
	local role = occupant and occupant.role;
	if role == "participant" then return; end
	verdict.ask(passage, role);
	if passage.outcome == "hold" then
		passage.true_role, occupant.role = role, "participant";
	elseif passage.outcome == "pass" and role ~= "moderator" then
		passage.outcome = nil;
	end
end

module:hook(event_name, function ()
	local passage = escort.current();
	if passage.true_role then
		passage.occupant.role = passage.true_role;
	end
end, 49.9);

-- After livechat's poll votes (40), and before subject changes (20).
local check = escort.through(event_name, 30, open, arrive);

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
	local passage = open(event);
	passage.outcome = "stopped";
	local ok, is_taken = escort.accompany(passage, run_later_handlers, event);
	return ok and (not is_taken or passage.was_sent_out == true);
end;
