-- The shell's `guard check`: the options in force on each component, and all that is wrong with the configuration.

local configmanager = require "core.configmanager";
local modulemanager = require "core.modulemanager";
local set = require "util.set";
local sorted_pairs = require "util.iterators".sorted_pairs;

local use = module:require "muc_guard/use";
local native, find_mistakes = use "native", use "admin/mistakes";

-- Returns the names of the options that our modules on this host read, and the warnings in their status.
local function ask_modules(host)
	local read, warnings = set.new(), set.new();
	for _, mod in pairs(modulemanager.get_modules(host)) do
		local api = mod.module;
		read:include(api.muc_guard_options or set.new());
		if api.muc_guard_version and (api.status_type == "warn" or api.status_type == "error") then
			warnings:add(api.status_message);
		end
	end
	return read, warnings;
end

-- Returns the host's complaints.
local function show_component(print, host)
	local read, warnings = ask_modules(host);
	local options, complaints = native.review_options(function (name) return configmanager.get(host, name); end);
	table.sort(options, function (a, b) return a.name < b.name; end);

	print(("Component %q"):format(host));
	if read:empty() then
		print("  No module of muc-guard is loaded here.");
	end
	for _, option in ipairs(options) do
		local is_own = configmanager.rawget(host, option.name) ~= nil;
		if read:contains(option.name) then
			local origin = option.is_default and "default" or is_own and "set here" or "global";
			print(("  %s = %s  (%s)"):format(option.name, option.value, origin));
		elseif is_own then
			print(("  %s is set, but its module of muc-guard is not loaded here."):format(option.name));
		end
	end
	for warning in warnings do
		table.insert(complaints, warning);
	end
	return complaints;
end

local function check(context)
	local complaints = find_mistakes();
	for host in sorted_pairs(prosody.hosts) do
		if modulemanager.is_loaded(host, "muc") then
			for _, complaint in ipairs(show_component(context.print, host)) do
				table.insert(complaints, ("%s: %s"):format(host, complaint));
			end
		end
	end
	for _, complaint in ipairs(complaints) do
		context.print(complaint);
	end
	if #complaints > 0 then
		return nil, ("Complaints about the configuration: %d"):format(#complaints);
	end
	return "No complaints about the configuration";
end

---@type Command
return {
	name = "check"; args = {}; takes_no_room = true; run = check;
	desc = "Show the options in force, and every complaint about the configuration";
};
