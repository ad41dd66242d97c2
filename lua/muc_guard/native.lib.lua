-- Loads the native library. If that fails, the module fails too, with an error that tells the operator what to do.

local modulemanager = require "core.modulemanager";

local name = "muc_guard_native";
-- The release of these Lua files: the version in Cargo.toml.
local version = "0.3.0";

local lua_version = _VERSION:match("%d+%.%d+");
local reinstall = ("Install muc-guard %s for Lua %s (make install LUA_VERSION=%s) and restart Prosody.")
	:format(version, lua_version, lua_version);

-- Prosody puts neither a plugin folder nor an installed rock on package.cpath.
local function candidates()
	local here = debug.getinfo(1, "S").source:match("^@(.*)/");
	local paths = { ("%s/%s.so"):format(here, name) };
	local rock_tree = here:match("^(.*)/share/lua/");
	if rock_tree then
		table.insert(paths, ("%s/lib/lua/%s/%s.so"):format(rock_tree, lua_version, name));
	end
	for template in package.cpath:gmatch("[^;]*%?[^;]*") do
		table.insert(paths, (template:gsub("%?", name)));
	end
	return paths;
end

local function find()
	local tried = {};
	for _, path in ipairs(candidates()) do
		local file, reason, errno = io.open(path);
		if file then
			file:close();
			return path;
		end
		local is_absent = errno == 2;
		table.insert(tried, is_absent and path or ("%s (%s)"):format(path, reason:match("[^:]*$"):sub(2)));
	end
	return nil, ("was not found. %s Tried %s"):format(reinstall, table.concat(tried, ", "));
end

local function open()
	local path, problem = find();
	if not path then
		return nil, problem;
	end
	local luaopen, reason = package.loadlib(path, "luaopen_"..name);
	if not luaopen then
		-- Each of Lua 5.2, 5.3 and 5.4 lacks some function that a build for another needs.
		local cause = reason:find("undefined symbol:? \"?lua") and "was built for another Lua" or "cannot be loaded here";
		return nil, ("%s (%s). %s"):format(cause, reason, reinstall);
	end
	local library = luaopen();
	if library.version ~= version then
		return nil, ("%s is version %s, but the Lua files are %s. %s"):format(path, library.version, version, reinstall);
	end
	return library;
end

local function get()
	local library = package.loaded[name];
	if not library then
		return open();
	elseif library.version ~= version then
		-- A process cannot let go of a library whose functions are still in use.
		return nil, ("in this process is version %s, but the Lua files are now %s. Restart Prosody.")
			:format(library.version, version);
	end
	return library;
end

-- Prosody adds a traceback only to an error that is a string.
local function fail(message)
	error(setmetatable({
		-- module:depends() calls this on a dependency's error, on its way to raising a string.
		gsub = function (self)
			error(self);
		end;
	}, {
		__tostring = function ()
			return message;
		end;
	}));
end

-- A module that fails has no status. mod_muc_guard stays loaded to show one; for a module on its own, mod_muc does.
local subject = "muc-guard's native library ";
local mod_muc = module.name ~= "muc_guard" and modulemanager.get_module(module.host, "muc");

local library, problem = get();
if not library then
	if mod_muc then
		mod_muc.module:set_status("error", subject..problem);
	end
	fail(subject..problem);
elseif mod_muc and (mod_muc.module.status_message or ""):find(subject, 1, true) then
	mod_muc.module:set_status("core", "Loaded", true);
end

-- How mod_muc_guard tells our modules from others of the same name.
module.muc_guard_version = version;

package.loaded[name] = library;
return library;
