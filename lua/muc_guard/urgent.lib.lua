-- Repeats work that people are waiting for. Prosody runs no timer for as long as any connection has data. So once the
-- timer is late, the component's stanzas stand in for it, and the work gets half of the time.

local monotonic = require "util.time".monotonic;

local use = module:require "muc_guard/use";
local jobs, observe = use "jobs", use "observe";

local least_patience, retry_delay = 0.02, 0.05;

---@param work fun(): number? returns the delay until it runs again, if it does
---@return fun() start does nothing while the work is being repeated
return function (work)
	local is_started, late_at;

	local function run()
		local began = monotonic();
		late_at = math.huge;
		local ok, delay = jobs.attempt(work);
		if not ok then delay = retry_delay; end
		late_at = monotonic() + (delay or 0) + math.max(least_patience, monotonic() - began);
		return delay;
	end

	local function stand_in()
		if monotonic() > late_at then run(); end
	end

	return function ()
		if is_started then return; end
		is_started, late_at = true, monotonic() + least_patience;
		local stop_standing_in = observe.arrivals(stand_in);
		module:add_timer(0, function ()
			local delay = run();
			if delay then return delay; end
			is_started = false;
			stop_standing_in();
		end);
	end;
end;
