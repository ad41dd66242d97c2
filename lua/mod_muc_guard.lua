-- Enables all of muc-guard, and says in its status what keeps any of it from working.

local array = require "util.array";
local modulemanager = require "core.modulemanager";

if module:get_host_type() ~= "component" then
	module:log_status("error", "muc_guard guards nothing here. Move it to the modules_enabled of a MUC component.");
	return;
end

local has_library, problem = pcall(module.require, module, "muc_guard/native");
if not has_library then
	module:log_status("error", "%s", tostring(problem));
	return;
end

local features = array {
	"muc_limits"; "muc_slow_mode"; "muc_terms"; "muc_affiliations_versioning"; "muc_msg_moderate";
	"muc_moderator_tools"; "muc_shield"; "muc_spam_filter"; "muc_newcomer_links"; "muc_word_filter";
	"muc_audience"; "muc_guard_broadcast"; "muc_moderators_room"; "muc_reports";
};
local needs = { muc_moderators_room = "muc_moderator_tools"; muc_reports = "muc_moderator_tools" };
local livechat_terms = "muc_peertubelivechat_terms";

local disabled = module:get_option_inherited_set("modules_disabled", {});
for _, name in ipairs(features) do
	if not disabled:contains(name) and not disabled:contains(needs[name] or name) then
		module:depends(name);
	end
end

module:require "muc_guard/loophole";

local function is_ours(mod)
	if mod.module.name == livechat_terms then
		return mod.module.dependencies and mod.module.dependencies.muc_terms;
	end
	return mod.module.muc_guard_version;
end

-- Prosody takes the first module of a name that it finds, without a word about the others.
local function report_shadows()
	local paths = {};
	for _, name in ipairs(features + { livechat_terms }) do
		local mod = modulemanager.get_module(module.host, name);
		if mod and not is_ours(mod) then
			table.insert(paths, mod.module.path);
		end
	end
	if #paths > 0 then
		module:log_status("warn", "muc-guard's own modules are shadowed by %s. "
			.."Remove what shadows them, or put muc-guard's folder first in plugin_paths, and restart Prosody.",
			table.concat(paths, ", "));
	end
end

report_shadows();

-- livechat's modules load this one when they need it, which may be after us.
module:hook("module-loaded", function (event)
	if event.module == livechat_terms and not is_ours(modulemanager.get_module(module.host, livechat_terms)) then
		report_shadows();
	end
end);
