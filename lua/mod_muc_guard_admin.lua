-- What belongs to the whole process: the shell's commands, mistakes in the configuration, clients' languages, and the size
-- of Rust's state. Every feature loads it.

local array = require "util.array";

-- First, as Prosody leaves a module on its host if it fails after turning global.
local use = module:require "muc_guard/use";
local native = use "native";

module:set_global();

local memory = module:metric("gauge", "native_memory", "bytes", "Memory that muc-guard's Rust code holds", {}):with_labels();

module:hook("stats-update", function ()
	memory:set(native.allocated_bytes());
end);

local find_mistakes = use "admin/mistakes";

local function log_mistakes()
	for _, complaint in ipairs(find_mistakes()) do
		module:log("warn", "%s", complaint);
	end
end

-- By the next tick, the other components have loaded too.
if not module.reloading then
	use "jobs".after(0, log_mistakes);
end
module:hook("config-reloaded", log_mistakes);

local close_shell = use "admin/shell" (array(use "admin/commands") + { use "admin/check"; use "admin/forget" });
local stop_watching_streams = use "stream_language";

function module.unload()
	close_shell();
	stop_watching_streams();
end
