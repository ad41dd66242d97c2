-- All our work that no stanza waits for. Prosody never again runs a timer that has raised an error; these go on.

local async = require "util.async";
local monotonic = require "util.time".monotonic;

local observe = module:require "muc_guard/use" "observe";

-- A step can be slow, as when storage rewrites a whole archive. All steps together get this much of the time.
local share = 1 / 3;
local longest_turn, shortest_rest = 0.005, 0.005;
local tolerated_lateness, delay_after_error = 0.01, 0.05;

local jobs = {};

local function log_error(err)
	module:log("error", "Going on after an error: %s", err);
end

---Calls `work`, and logs an error instead of raising it.
---@return boolean ok
---@return any result
function jobs.attempt(work, ...)
	local ok, result = xpcall(work, debug.traceback, ...);
	if ok then return true, result; end
	log_error(result);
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

---For work whose handlers may wait for storage or the network, which they cannot do in a timer.
---@param work fun(item: any)
---@return table runner Prosody's
function jobs.runner(work)
	return async.runner(work, { error = function (_, err) log_error(err); end });
end

-- Errors and leaves may come out of the middle of a broadcast.
local function is_between_stanzas(event)
	local type = event.stanza.attr.type;
	return event.origin.conn and type ~= "error" and type ~= "unavailable";
end

---For work that people are waiting for. Prosody runs no timer for as long as any connection has data. So once the timer
---is late, the component's stanzas drive the work, which then gets up to half of the time.
---@param work fun(): number? returns the delay until it runs again, if it does
---@return fun() start does nothing while the work is being repeated
function jobs.repeat_promptly(work)
	local is_started, late_at;
	local function run()
		local began = monotonic();
		late_at = math.huge;
		local ok, delay = jobs.attempt(work);
		if not ok then delay = delay_after_error; end
		late_at = monotonic() + (delay or 0) + math.max(tolerated_lateness, monotonic() - began);
		return delay;
	end
	local function run_if_late(event)
		if monotonic() > late_at and is_between_stanzas(event) then run(); end
	end
	return function ()
		if is_started then return; end
		is_started, late_at = true, monotonic() + tolerated_lateness;
		local stop_observing = observe.arrivals(run_if_late);
		module:add_timer(0, function ()
			local delay = run();
			if delay then return delay; end
			is_started = false;
			stop_observing();
		end);
	end;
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
