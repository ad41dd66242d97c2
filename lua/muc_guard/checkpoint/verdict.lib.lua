-- Asks the core for its verdict on a stanza, and carries that out.

local jid_bare = require "util.jid".bare;

local use = module:require "muc_guard/use";
local native, externals, get_affiliation = use "native", use "commands/externals", use "checkpoint/affiliation";
local start_stopwatch, waiting = use "checkpoint/stopwatch", use "checkpoint/waiting_presence";
local line = use "checkpoint/line";
local checkpoint, voiced_key = native.checkpoint(module.host), native.voiced_key;

local runtime = module:depends "muc_guard_runtime";

---@class StanzaContext a stanza on its way through the checkpoint. Other modules never see this, and so cannot change it.
---@field room table
---@field origin table
---@field stanza table
---@field from string
---@field occupant table? the sender, if in the room
---@field receipt integer? for what it was charged
---@field cause userdata? why it is held
---@field wait Wait? its place in the line
---@field outcome "pass"|"publish_later"|"hold"|"diverted"|"stopped"|nil

local verdict, question = {}, {};

---@param context StanzaContext gets its `outcome`
---@param role string?
---@param nick string? the nickname that the stanza is addressed to, or that a presence would get
---@param holder string? the account that holds that nickname
---@param is_kickable boolean? whether it is an error that takes its sender out of the room
function verdict.ask(context, role, nick, holder, is_kickable)
	local room, stanza, occupant = context.room, context.stanza, context.occupant;
	local account = occupant and occupant.bare_jid or jid_bare(context.from);
	local voiced = room._data[voiced_key];
	question.affiliation = get_affiliation(room, account, occupant);
	question.stanza, question.room, question.account, question.role = stanza, room, account, role;
	question.was_given_voice, question.nick, question.holder = voiced and voiced[account], nick, holder;
	question.is_kickable, question.is_due = is_kickable, waiting.due[stanza];
	local name, receipt, detail, is_timed = checkpoint:check(question);
	if is_timed then start_stopwatch(); end

	if name == nil or name == "hold" then
		context.outcome, context.receipt, context.cause = name or "pass", receipt, detail;
	elseif name == "publish_later" then
		context.outcome, context.receipt, context.wait = name, receipt, line.add("message", context, detail);
	elseif name == "delay" then
		context.outcome = "stopped";
		waiting.add(context, detail);
	elseif name == "rewrite" then
		context.outcome = "pass";
		for _, element in ipairs(detail) do
			stanza:add_direct_child(element);
			if element.name == "error" then stanza.attr.type = "error"; end
		end
	elseif name == "divert" then
		context.outcome = "diverted";
		runtime.run(context, checkpoint:divert(room, detail, externals.of(room), stanza, context.from));
	else
		context.outcome = "stopped";
		if detail then runtime.refuse(context, detail); end
		if detail and detail.is_sustained then module:fire_event("muc-guard-flood"); end
	end
end

---For a message whose outcome is "hold", once no handler has objected to it.
---@param context StanzaContext
function verdict.hold(context)
	context.outcome = "stopped";
	runtime.run(context, checkpoint:hold(context.room, context.cause, context.stanza, context.from));
end

---@param context StanzaContext
function verdict.refund(context)
	if context.receipt then
		checkpoint:refund(context.receipt);
	end
	if context.wait then line.remove(context.wait); end
end

return verdict;
