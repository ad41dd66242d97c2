-- Takes a stanza through an event's handlers, so that none of them can switch a rule off.
--
-- The verdict is asked at our priority. If a handler ends the event ahead of that, or broadcasts the stanza itself,
-- it is asked then. A charge stands unless a handler both stops the stanza and sends its sender an error.

local use = module:require "muc_guard/use";
local failure, verdict = use "native".refusals.failure, use "checkpoint/verdict";
local keep_waiting = use "checkpoint/waiting_messages".keep;

local runtime = module:depends "muc_guard_runtime";

local running, traceback, xpcall = coroutine.running, debug.traceback, xpcall;

-- By coroutine, as a handler may wait while other sessions go on.
local underway = setmetatable({}, { __mode = "k" });

local handler_guard = {};

---Calls `run`. If that raises an error, logs it and tells the sender.
---@param context StanzaContext
---@return boolean ok
---@return any result
---@return boolean was_refused whether the sender was sent an error for the stanza
function handler_guard.watch(context, run, ...)
	local origin, attr, send, was_refused = context.origin, context.stanza.attr, context.origin.send, false;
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
		module:log("error", "Refusing a stanza to %s after an error: %s", context.room.jid, result);
		runtime.refuse(context, failure);
	end
	return ok, result, was_refused;
end

-- Returns whether the stanza must not be relayed.
local function conclude(context)
	if not context.outcome then context:ask(); end
	if context.outcome == "hold" then verdict.hold(context); end
	if context.outcome == "publish_later" then context.outcome = keep_waiting(context) and "stopped" or "pass"; end
	return context.outcome ~= "pass";
end

local function has_ended(context)
	return context.outcome == "stopped" or context.outcome == "diverted" or nil;
end

-- For a message that a handler sends out by itself.
local function is_stopped(stanza)
	local context = underway[running()];
	if context and context.stanza.name == "message" and context.occupant and context.outcome ~= "diverted"
		and stanza.attr.from == context.occupant.nick then
		context.was_sent_out = true;
		return conclude(context);
	end
end

-- room:broadcast() fires no event, so this stands in for it while handlers run.
local function guarded_broadcast(room, stanza, ...)
	if not is_stopped(stanza) then
		return getmetatable(room).broadcast(room, stanza, ...);
	end
end

---The same as `watch`, for handlers that might broadcast.
function handler_guard.watch_broadcasts(context, ...)
	local thread, room = running(), context.room;
	local outer, own_broadcast = underway[thread], rawget(room, "broadcast");
	underway[thread], room.broadcast = context, own_broadcast or guarded_broadcast;
	local ok, result, was_refused = handler_guard.watch(context, ...);
	underway[thread] = outer;
	if not own_broadcast then room.broadcast = nil; end
	return ok, result, was_refused;
end

local function run(context, on_arrival, handlers, event_name, event)
	if on_arrival then on_arrival(context, event); end
	return has_ended(context) or handlers(event_name, event) or conclude(context);
end

---@param event_name string
---@param priority number
---@param open fun(event: table): StanzaContext with a method `ask`
---@param on_arrival? fun(context: StanzaContext, event: table) runs ahead of every handler
---@return function handler the one at our priority
function handler_guard.wrap(event_name, priority, open, on_arrival)
	module:wrap_event(event_name, function (handlers, _, event)
		local context = open(event);
		local ok, is_taken, was_refused =
			handler_guard.watch_broadcasts(context, run, context, on_arrival, handlers, event_name, event);
		if ok and is_taken and was_refused and not (context.was_sent_out and context.outcome == "pass") then
			verdict.refund(context);
		end
		return not ok or is_taken or nil;
	end);

	local function check()
		local context = underway[running()];
		if not context.outcome then context:ask(); end
		return has_ended(context);
	end
	module:hook(event_name, check, priority);
	return check;
end

---@return StanzaContext? context the one whose handlers are running
function handler_guard.current()
	return underway[running()];
end

module:hook("muc-broadcast-message", function (event)
	return is_stopped(event.stanza) or nil;
end, math.huge);

return handler_guard;
