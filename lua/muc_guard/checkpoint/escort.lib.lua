-- Takes a stanza through an event's handlers, so that none of them can switch a rule off.
--
-- The verdict is asked at our priority. If a handler ends the event ahead of that, or broadcasts the stanza itself,
-- it is asked then. A charge stands unless a handler both stops the stanza and sends its sender an error.

local use = module:require "muc_guard/use";
local bounce, verdict = use "bounce", use "checkpoint/verdict";

local running, traceback, xpcall = coroutine.running, debug.traceback, xpcall;

-- By coroutine, as a handler may wait while other sessions go on.
local underway = setmetatable({}, { __mode = "k" });

local escort = {};

---Calls `run`. If that raises an error, logs it and tells the sender.
---@param passage Passage
---@return boolean ok
---@return any result
---@return boolean was_refused whether the sender was sent an error for the stanza
function escort.watch(passage, run, ...)
	local origin, attr, send, was_refused = passage.origin, passage.stanza.attr, passage.origin.send, false;
	local function spy(reply)
		local answer = reply.attr;
		was_refused = was_refused or (answer and answer.type == "error" and answer.id == attr.id and answer.from == attr.to);
		return send(reply);
	end
	origin.send = spy;
	local ok, result = xpcall(run, traceback, ...);
	-- The session may have ended, or been resumed elsewhere, while a handler waited.
	if origin.send == spy then origin.send = send; end
	if not ok then
		module:log("error", "Refusing a stanza to %s after an error: %s", passage.room.jid, result);
		bounce.refuse(passage, verdict.failure);
	end
	return ok, result, was_refused;
end

-- Returns whether the stanza must not be relayed.
local function conclude(passage)
	if not passage.outcome then passage:ask(); end
	if passage.outcome == "hold" then
		passage.outcome = "stopped";
		verdict.hand_over("muc-guard-hold", passage);
	end
	return passage.outcome ~= "pass";
end

local function has_ended(passage)
	return passage.outcome == "stopped" or passage.outcome == "diverted" or nil;
end

-- For a message that a handler sends out by itself.
local function is_stopped(stanza)
	local passage = underway[running()];
	if passage and passage.stanza.name == "message" and passage.occupant and passage.outcome ~= "diverted"
		and stanza.attr.from == passage.occupant.nick then
		passage.was_sent_out = true;
		return conclude(passage);
	end
end

-- room:broadcast() fires no event, so this stands in for it while handlers run.
local function fence(room, stanza, ...)
	if not is_stopped(stanza) then
		return getmetatable(room).broadcast(room, stanza, ...);
	end
end

---The same as `watch`, for handlers that might broadcast.
function escort.accompany(passage, ...)
	local thread, room = running(), passage.room;
	local outer, own_broadcast = underway[thread], rawget(room, "broadcast");
	underway[thread], room.broadcast = passage, own_broadcast or fence;
	local ok, result, was_refused = escort.watch(passage, ...);
	underway[thread] = outer;
	if not own_broadcast then room.broadcast = nil; end
	return ok, result, was_refused;
end

local function run(passage, arrive, handlers, event_name, event)
	if arrive then arrive(passage, event); end
	return has_ended(passage) or handlers(event_name, event) or conclude(passage);
end

---@param event_name string
---@param priority number
---@param open fun(event: table): Passage with a method `ask`
---@param arrive? fun(passage: Passage, event: table) runs ahead of every handler
---@return function handler the one at our priority
function escort.through(event_name, priority, open, arrive)
	module:wrap_event(event_name, function (handlers, _, event)
		local passage = open(event);
		local ok, is_taken, was_refused = escort.accompany(passage, run, passage, arrive, handlers, event_name, event);
		if ok and is_taken and was_refused and not (passage.was_sent_out and passage.outcome == "pass") then
			verdict.refund(passage);
		end
		return not ok or is_taken or nil;
	end);

	local function check()
		local passage = underway[running()];
		if not passage.outcome then passage:ask(); end
		return has_ended(passage);
	end
	module:hook(event_name, check, priority);
	return check;
end

---@return Passage? passage the one whose handlers are running
function escort.current()
	return underway[running()];
end

module:hook("muc-broadcast-message", function (event)
	return is_stopped(event.stanza) or nil;
end, math.huge);

return escort;
