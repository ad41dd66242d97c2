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

return observe;
