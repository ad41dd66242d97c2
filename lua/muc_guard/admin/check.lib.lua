-- The shell's `guard check`: the options in force on each component, advice, and all that is wrong with the configuration.

local configmanager = require "core.configmanager";
local modulemanager = require "core.modulemanager";
local sorted_pairs = require "util.iterators".sorted_pairs;

local use = module:require "muc_guard/use";
local native, find_mistakes, advise = use "native", use "admin/mistakes", use "admin/advice";

-- Returns the options that our modules on this host have applied, and the set of their complaints.
local function ask_modules(host)
	local options, complaints = {}, {};
	for _, mod in pairs(modulemanager.get_modules(host)) do
		local api = mod.module;
		for _, outcome in ipairs(api.muc_guard_outcomes or {}) do
			for name, option in pairs(outcome.options) do options[name] = option; end
			for _, complaint in ipairs(outcome.complaints) do complaints[complaint] = true; end
		end
		if api.muc_guard_version and (api.status_type == "warn" or api.status_type == "error") then
			complaints[api.status_message] = true;
		end
	end
	return options, complaints;
end

local function show_options(print, host, options)
	print(("Component %q"):format(host));
	if not next(options) then
		print("  No module of muc-guard is loaded here.");
	end
	for _, name in ipairs(native.option_names()) do
		local option, is_own = options[name], configmanager.rawget(host, name) ~= nil;
		if option then
			local origin = option.origin or is_own and "set here" or "global";
			print(("  %s = %s  (%s)"):format(name, option.value, origin));
		elseif is_own then
			print(("  %s is set, but its module of muc-guard is not loaded here."):format(name));
		end
	end
end

local function check(context)
	local complaints = find_mistakes();
	for host in sorted_pairs(prosody.hosts) do
		if modulemanager.is_loaded(host, "muc") then
			local options, its_complaints = ask_modules(host);
			show_options(context.print, host, options);
			for complaint in sorted_pairs(its_complaints) do
				table.insert(complaints, ("%s: %s"):format(host, complaint));
			end
		end
	end
	for _, advice in ipairs(advise()) do
		context.print("Advice: "..advice);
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
	desc = "Show the options in force, advice, and every complaint about the configuration";
};
