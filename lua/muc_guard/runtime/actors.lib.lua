-- Tells what our commands do from what a client's own buttons do. Prosody fires the same events for both.

local running = coroutine.running;

-- By coroutine, as storage may wait while other sessions go on.
local is_in_command = setmetatable({}, { __mode = "k" });

local actors = {};

local function finish(thread, was_in_command, ok, ...)
	is_in_command[thread] = was_in_command;
	if not ok then error((...), 0); end
	return ...;
end

---Calls `work`, whose events then count as a command's.
function actors.as_command(work, ...)
	local thread = running();
	local was_in_command = is_in_command[thread];
	is_in_command[thread] = true;
	return finish(thread, was_in_command, xpcall(work, debug.traceback, ...));
end

---@param event { actor: string?, reason: string? }
---@return { session: string?, reason: string?, is_command: true? }? by nil if no moderator has caused it
function actors.of(event)
	local session, is_command = type(event.actor) == "string" and event.actor or nil, is_in_command[running()];
	return (session or is_command) and { session = session; reason = event.reason; is_command = is_command };
end

return actors;
