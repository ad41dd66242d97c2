-- What belongs to the whole process: the shell's commands, and the size of Rust's state. Every feature loads it.

-- First, as Prosody leaves a module on its host if it fails after turning global.
local native = module:require "muc_guard/native";

module:set_global();

local memory = module:metric("gauge", "native_memory", "bytes", "Memory that muc-guard's Rust code holds", {}):with_labels();

module:hook("stats-update", function ()
	memory:set(native.allocated_bytes());
end);

local close_shell = module:require "muc_guard/admin/shell" (module:require "muc_guard/admin/commands");

function module.unload()
	close_shell();
end
