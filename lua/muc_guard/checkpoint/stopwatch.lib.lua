-- Tells the core when Prosody is done with a stanza, from which it knows how much of the process a room takes.

local limits = module:require "muc_guard/use" "native".limits(module.host);

local running = coroutine.running;

-- The coroutine whose stanza is being timed.
local timed;

local function finish(handlers, event_name, event)
	local result = handlers(event_name, event);
	if timed and timed == running() then
		timed = nil;
		limits:end_broadcast();
	end
	return result;
end

local is_watching = false;

-- Room scope is spared the wrappers. They miss the stanza that brings them.
return function ()
	if is_watching then
		timed = running();
		return;
	end
	is_watching = true;
	for _, event_name in ipairs { "message/bare"; "message/host"; "presence/bare"; "presence/full"; "presence/host" } do
		module:wrap_event(event_name, finish);
	end
end;
