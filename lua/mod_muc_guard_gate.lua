-- Turns a sustained flood away before any other work, and counts refusals. mod_muc_limits and mod_muc_slow_mode load it.

local use = module:require "muc_guard/use";
local gate = use "native".gate(module.host);
local bounce, jobs, language = use "bounce", use "jobs", use "language";

module:depends "muc_guard_checkpoint";
use "feature".load();

local function check_early(event)
	local is_refused, text, tag = gate:check_early(event.stanza, language.stated(event.stanza));
	if text then bounce.flood(event, text, tag); end
	return is_refused or nil;
end

-- Ordinary traffic is spared these hooks.
local function set_hooks(method)
	for _, event_name in ipairs { "message/bare"; "message/full"; "presence/bare"; "presence/full" } do
		method(module, event_name, check_early, 2000);
	end
end

local check_interval, watch = 2, nil;

module:hook("muc-guard-flood", function ()
	if watch then return; end
	set_hooks(module.hook);
	watch = jobs.after(check_interval, function ()
		if gate:is_flooded() then return check_interval; end
		set_hooks(module.unhook);
		watch = nil;
	end);
end);

local refusals = module:metric("counter", "refusals", "", "Stanzas refused", { "reason" });
local entries = module:metric("gauge", "entries", "", "Buckets, timers and records of refusal held", {}):with_labels();

module:hook_global("stats-update", function ()
	for reason, count in pairs(gate:refusals()) do
		refusals:with_labels(reason):set(count);
	end
	entries:set(gate:entries());
end);
