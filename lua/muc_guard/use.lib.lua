-- Loads one of our libraries, once for each module. module:require() would run it again for every file that names it.

local loaded = rawget(module, "muc_guard_libraries") or {};
module.muc_guard_libraries = loaded;

---@param name string its path below muc_guard/
return function (name)
	loaded[name] = loaded[name] or module:require("muc_guard/"..name) or true;
	return loaded[name];
end;
