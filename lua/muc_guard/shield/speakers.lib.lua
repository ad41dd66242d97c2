-- The stored side of who has spoken in each room.

return module:require "muc_guard/use" "memory" "speakers";
