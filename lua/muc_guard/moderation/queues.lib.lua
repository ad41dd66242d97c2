-- The component's queues, with their options.

local use = module:require "muc_guard/use";

local queues = use "native".moderation.new_queues(module.host);

use "configure" (function (get_option)
	return queues:configure(get_option);
end);

return queues;
