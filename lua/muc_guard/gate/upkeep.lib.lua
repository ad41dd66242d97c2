-- Frees the gate's state, and reports on it.

local pass_interval = 2;
local step_interval = 0.01;

local refusals = module:metric("counter", "refusals", "", "Stanzas refused", { "reason" });
local entries = module:metric("gauge", "entries", "", "Buckets, timers and records of refusal held", {}):with_labels();

---@param gate userdata
---@param after_pass fun()
return function (gate, after_pass)
	module:add_timer(pass_interval, function ()
		if not gate:prune() then
			return step_interval;
		end
		local summary = gate:summary();
		if summary then
			module:log("warn", "%s", summary);
		end
		after_pass();
		return pass_interval;
	end);

	-- Ahead of the tombstone's handler, which ends the event.
	module:hook("muc-room-destroyed", function (event)
		gate:forget_room(event.room.jid);
	end, 1);

	module:hook_global("stats-update", function ()
		for reason, count in pairs(gate:refusals()) do
			refusals:with_labels(reason):set(count);
		end
		entries:set(gate:entries());
	end);
end;
