-- All our work that no stanza waits for. Prosody never again runs a timer that has raised an error; these go on.

local monotonic = require "util.time".monotonic;

-- A step can be slow, as when storage rewrites a whole archive. All steps together get this much of the time.
local share = 1 / 3;
local longest_turn, shortest_rest = 0.005, 0.005;

local jobs = {};

---Calls `work`, and logs an error instead of raising it.
---@return boolean ok
---@return any result
function jobs.attempt(work, ...)
	local ok, result = xpcall(work, debug.traceback, ...);
	if ok then return true, result; end
	module:log("error", "Going on after an error: %s", result);
	return false;
end

---@param delay number seconds
---@param work fun(): number? returns the delay until it runs again, if it does
---@param retry_delay number? after an error. Without it, that was the last run.
function jobs.after(delay, work, retry_delay)
	return module:add_timer(delay, function ()
		local ok, next_delay = jobs.attempt(work);
		if ok then return next_delay; end
		return retry_delay;
	end);
end

---@param interval number seconds
---@param work fun(): number? may return another delay until its next run
function jobs.every(interval, work)
	return jobs.after(interval, function () return work() or interval; end, interval);
end

local steps, first, last, timer = {}, 1, 0, nil;

-- A step that this turn adds waits for the next.
local function turn()
	local started = monotonic();
	for index = first, last do
		local step = steps[index];
		steps[index], first = nil, index + 1;
		jobs.attempt(step);
		if monotonic() - started > longest_turn then break; end
	end
	-- A timer counts from when it last began.
	if first <= last then return math.max(shortest_rest, (monotonic() - started) / share); end
	timer = nil;
end

---Runs one step of long work after the earlier ones, and leaves the server time in between.
---@param step fun()
function jobs.add(step)
	last = last + 1;
	steps[last] = step;
	timer = timer or module:add_timer(0, turn);
end

return jobs;
