-- Finds the options in the configuration that are misspelt, or stand where no room reads them.

local configmanager = require "core.configmanager";
local modulemanager = require "core.modulemanager";

local native = module:require "muc_guard/use" "native";

---@return string[] complaints
return function ()
	local sections = {};
	for host, options in pairs(configmanager.getconfig()) do
		local component = rawget(options, "component_module");
		table.insert(sections, {
			host = host;
			options = options;
			is_component = component ~= nil;
			is_muc = component == "muc" or modulemanager.is_loaded(host, "muc");
		});
	end
	return native.find_mistakes(sections);
end;
