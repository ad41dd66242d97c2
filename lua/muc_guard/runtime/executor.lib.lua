-- Carries out the steps that the core returns, in order, and tells it what came of those that it waits for.

local st = require "util.stanza";

local use = module:require "muc_guard/use";
local native, bounce, jobs, rooms = use "native", use "bounce", use "jobs", use "rooms";
local core, effects = native.runtime(module.host), use "runtime/effects";

---@class WorkContext what the steps of one piece of work are about. A StanzaContext is one.
---@field room table
---@field reply? fun(self: WorkContext, payload: table?, refusal: table?) by default, this answers its `stanza`
---@field on_done? fun(counts: table)

local executor = {};

local function perform(effect, context)
	local handler = effects[effect.kind];
	if not handler then return false; end -- Its module is not loaded.
	local ok, outcome = jobs.attempt(handler, effect, context);
	return ok and (outcome == nil or outcome);
end

local function resume(context, step, outcomes)
	return executor.run(context, core:resume(context.room, step.continuation, outcomes));
end

-- By then the room may have been evicted or destroyed.
local function resumption(context, step)
	local address = context.room.jid;
	return function ()
		context.room = rooms.find(address);
		resume(context, step, {});
	end;
end

---Answers a stanza with an error. A chat client may get the reason as a notice too.
---@param context StanzaContext|{ origin: table, stanza: table }
---@param refusal table
---@return true
function executor.refuse(context, refusal)
	if bounce.refuse(context, refusal) and context.occupant and context.stanza.name == "message" and not refusal.is_sustained then
		executor.run(context, core:explain(context.room, context.from, refusal));
	end
	return true;
end

local function reply_to_stanza(context, payload, refusal)
	if refusal then return executor.refuse(context, refusal); end
	local reply = st.reply(context.stanza);
	context.origin.send(payload and reply:add_child(payload) or reply);
end

---@param context WorkContext
---@param steps table[]
function executor.run(context, steps)
	context.reply = context.reply or reply_to_stanza;
	for _, step in ipairs(steps) do
		if step.kind then
			perform(step, context);
		elseif step.room then
			resume({ room = rooms.find(step.room) }, step, {});
		elseif step.is_later then
			jobs.add(resumption(context, step));
		elseif step.delay then
			jobs.after(step.delay, resumption(context, step));
		else
			local outcomes = {};
			for index, effect in ipairs(step.effects) do
				outcomes[index] = perform(effect, context);
			end
			resume(context, step, outcomes);
		end
	end
end

return executor;
