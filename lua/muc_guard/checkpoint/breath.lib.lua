-- Tells the core when the event loop has got round to its timers, from which it knows how long a room has held it up.

local limits = module:require "muc_guard/use" "native".limits(module.host);

-- Short beside any strain that counts, and long enough for one timer to serve many messages.
local delay = 0.02;

local timer;

local function breathe()
	timer = nil;
	limits:breathe();
end

breathe();

return function ()
	timer = timer or module:add_timer(delay, breathe);
end;
