-- Follows an event ahead of all its handlers. Any of them could change the event, or hide it from a hook of ours.

---@param event_name string
---@param observer fun(event: table)
return function (event_name, observer)
	module:wrap_event(event_name, function (handlers, _, event)
		observer(event);
		return handlers(event_name, event);
	end);
end;
