-- The shell's `guard forget`, which answers once every component has been through its storage.

local jid = require "util.jid";
local modulemanager = require "core.modulemanager";
local promise = require "util.promise";

local function forget(context, address)
	local account = type(address) == "string" and jid.prep(address);
	if not account or not jid.node(account) or jid.resource(account) then
		return nil, "Expected an account's address, such as alice@example.com";
	end
	local answers, has_failed = {}, false;
	for host in pairs(prosody.hosts) do
		local runtime = modulemanager.get_module(host, "muc_guard_runtime");
		answers[#answers + 1] = runtime and promise.new(function (resolve)
			runtime.forget_account(account, function (text, is_complete)
				context.print(("%s: %s"):format(host, text));
				has_failed = has_failed or not is_complete;
				resolve();
			end);
		end);
	end
	if not answers[1] then return nil, "No component has a module of muc-guard that stores anything"; end
	return promise.all(answers):next(function ()
		return has_failed and promise.reject("Some records may still name "..account) or "Forgot "..account;
	end);
end

---@type Command
return { name = "forget"; args = { "address" }; takes_no_room = true; run = forget;
	desc = "Erase what muc-guard stores about an account, except sanctions" };
