-- Loads the native library, which is not on package.cpath.

local name = "muc_guard_native";
if package.loaded[name] then
	return package.loaded[name];
end

local here = debug.getinfo(1, "S").source:match("^@(.*)/");
local open = assert(package.loadlib(here.."/"..name..".so", "luaopen_"..name));
package.loaded[name] = open();
return package.loaded[name];
