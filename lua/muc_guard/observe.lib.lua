-- Follows an event from outside its handlers. Any of them could change the event, or hide it from a hook of ours.

local observe = {};

---@param event_name string
---@param observer fun(event: table)
function observe.before(event_name, observer)
	module:wrap_event(event_name, function (handlers, _, event)
		observer(event);
		return handlers(event_name, event);
	end);
end

---@param event_name string
---@param observer fun(event: table, result: any)
function observe.after(event_name, observer)
	module:wrap_event(event_name, function (handlers, _, event)
		local result = handlers(event_name, event);
		observer(event, result);
		return result;
	end);
end

local stanza_events = { "message/bare"; "message/full"; "presence/bare"; "presence/full"; "iq/bare"; "iq/full" };

---Shows `observer` each stanza for a room, ahead of all that could answer it.
---@param observer fun(event: { origin: table, stanza: table }) returns nothing
---@return fun() stop
function observe.arrivals(observer)
	for _, event_name in ipairs(stanza_events) do module:hook(event_name, observer, math.huge); end
	return function ()
		for _, event_name in ipairs(stanza_events) do module:unhook(event_name, observer); end
	end;
end

return observe;
