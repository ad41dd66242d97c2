-- Shows in the module's status if guests can make themselves members, whom the limits and the queue trust.

local function open_door()
	if module:get_option_boolean("allow_unaffiliated_register", false) then
		return "allow_unaffiliated_register";
	end
	return module:get_option_inherited_set("modules_enabled", {}):contains("muc_auto_member") and "muc_auto_member";
end

local door = open_door();
local warning = door and ("With %s, any guest can become a member, and so escape the limits and the queue."):format(door);
if warning then
	module:set_status("warn", warning, false);
end
return { warning = warning };
