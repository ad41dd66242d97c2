-- The shell's commands. Each returns its summary, or nil and what went wrong.

local show = module:require "muc_guard/admin/show";

local function set_slow_mode(context, duration)
	local room, slow_mode = context.room, context.feature;
	local _, problem = slow_mode.set_slow_mode_duration(room, duration ~= "default" and duration or nil);
	return not problem and "Slow mode: "..show.slow_mode(slow_mode, room) or nil, problem;
end

local function set_terms(context, text)
	local has_changed, problem = context.feature.set_muc_terms(context.room, tostring(text));
	if problem then
		return nil, problem;
	elseif not has_changed then
		return "The terms are unchanged";
	end
	return context.feature.get_muc_terms(context.room) and "The terms are set" or "The terms are cleared";
end

local function set_premoderation(context, mode)
	local ok, problem = context.feature.set_premoderation(context.room, mode);
	return ok and "Premoderation: "..context.feature.get_premoderation(context.room), problem;
end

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
		local ok, problem = context.feature.decide_held(context.room, id, action, reason and tostring(reason));
		return ok and ("Message %s was %sed"):format(id, action), problem;
	end;
end

local function status(context)
	show.status(context);
	return context.room.jid;
end

---@type Command[]
return {
	{ name = "status"; args = {}; run = status;
		desc = "Show what guards a room" };
	{ name = "set_slow_mode"; args = { "duration" }; needs = "muc_slow_mode"; run = set_slow_mode;
		desc = 'Set slow mode to seconds, a period such as "2 minutes", 0 for off, or "default"' };
	{ name = "set_terms"; args = { "text" }; needs = "muc_terms"; run = set_terms;
		desc = 'Set and announce the terms; "" clears them' };
	{ name = "set_premoderation"; args = { "mode" }; needs = "muc_msg_moderate"; run = set_premoderation;
		desc = 'Choose what is held for review: "off", "submissions" or "unaffiliated"' };
	{ name = "queue"; args = { "id?" }; needs = "muc_msg_moderate"; run = queue;
		desc = "List the messages that wait for review, or show one in full" };
	{ name = "accept"; args = { "id", "reason?" }; needs = "muc_msg_moderate"; run = decide("accept");
		desc = "Publish a held message" };
	{ name = "reject"; args = { "id", "reason?" }; needs = "muc_msg_moderate"; run = decide("reject");
		desc = "Discard a held message; its author reads the reason" };
};
