-- Rate and size limits.

local use = module:require "muc_guard/use";
local rules = use "rules";

module:depends "muc_guard_admin";
module:depends "muc_guard_gate";
use "loophole";

rules.load();
module.unload = rules.unload;
