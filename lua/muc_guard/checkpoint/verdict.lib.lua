-- Asks the core for its verdict on a stanza, and carries that out.

local jid_bare = require "util.jid".bare;
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local bounce, get_affiliation, has_voice = use "bounce", use "checkpoint/affiliation", use "checkpoint/voice";
local start_stopwatch, waiting = use "checkpoint/stopwatch", use "checkpoint/waiting";
local checkpoint = use "native".checkpoint(module.host);

---@class Passage a stanza on its way through the checkpoint. Other modules never see this, and so cannot change it.
---@field room table
---@field origin table
---@field stanza table
---@field from string
---@field occupant table? the sender, if in the room
---@field receipt integer? for what it was charged
---@field outcome "pass"|"hold"|"diverted"|"stopped"|nil

local verdict, question, any_presence = {}, {}, st.presence();

verdict.failure = { type = "wait"; condition = "internal-server-error"; text = "The room failed to handle this" };

---Gives a stanza to the module that hooks this event, which returns true or a refusal.
---@param event_name string
---@param passage Passage
function verdict.hand_over(event_name, passage)
	local result = module:fire_event(event_name, passage);
	if result ~= true then
		bounce.refuse(passage, result or verdict.failure);
	end
end

---@param passage Passage gets its `outcome`
---@param role string?
---@param nick string? the nickname that the stanza is addressed to, or that a presence would get
---@param holder string? the account that holds that nickname
---@param is_kickable boolean? whether it is an error that takes its sender out of the room
function verdict.ask(passage, role, nick, holder, is_kickable)
	local room, stanza, occupant = passage.room, passage.stanza, passage.occupant;
	local account = occupant and occupant.bare_jid or jid_bare(passage.from);
	question.affiliation = get_affiliation(room, account, occupant);
	question.stanza, question.room, question.account, question.role = stanza, room, account, role;
	question.was_given_voice, question.nick, question.holder = has_voice(room, account), nick, holder;
	question.is_kickable, question.is_due = is_kickable, waiting.due[stanza];
	local name, detail, is_timed = checkpoint:check(question);
	if is_timed then start_stopwatch(); end

	if name == nil or name == "hold" then
		passage.outcome, passage.receipt = name or "pass", detail;
	elseif name == "delay" then
		passage.outcome = "stopped";
		waiting.add(passage, detail);
	elseif name == "rewrite" then
		passage.outcome = "pass";
		for _, element in ipairs(detail) do
			stanza:add_direct_child(element);
		end
	elseif name == "divert" then
		passage.outcome = "diverted";
		verdict.hand_over("muc-guard-request/"..detail, passage);
	else
		passage.outcome = "stopped";
		if detail then bounce.refuse(passage, detail); end
		if detail and detail.is_sustained then module:fire_event("muc-guard-flood"); end
	end
end

local function about(room, occupant)
	local account = occupant.bare_jid;
	return {
		room = room; account = account; role = occupant.role; stanza = any_presence;
		affiliation = get_affiliation(room, account, occupant); was_given_voice = has_voice(room, account);
	};
end

---Whether a room's shield is up, and keeps this occupant from speaking freely.
---@type fun(room: table, occupant: table): boolean
function verdict.is_newcomer(room, occupant)
	return checkpoint:is_newcomer(about(room, occupant));
end

---The same, but also true of a newcomer who is muted or timed out.
---@type fun(room: table, occupant: table): boolean
function verdict.is_shut_out(room, occupant)
	return checkpoint:is_shut_out(about(room, occupant));
end

---@param passage Passage
function verdict.refund(passage)
	if passage.receipt then
		checkpoint:refund(passage.receipt);
	end
end

return verdict;
