-- Carries out a request from another module, and returns its reply.

local runtime = module:depends "muc_guard_runtime";

---@param context WorkContext its `on_reply` gets the payload of a reply that is no refusal, however late that comes
---@param steps table[]
---@return true? ok
---@return string? why it was refused
return function (context, steps)
	local refusal;
	function context.reply(_, payload, objection)
		refusal = objection;
		if context.on_reply and not refusal then context.on_reply(payload); end
	end
	runtime.run(context, steps);
	return not refusal or nil, refusal and tostring(refusal.text);
end;
