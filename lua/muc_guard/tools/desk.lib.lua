-- The one way to an action, whichever front a request comes by: rank, arguments, the action itself, and the log.

local jid = require "util.jid";

local use = module:require "muc_guard/use";
local tools, notices, state = use "native".tools, use "notices", use "tools/state";
local catalogue, features, ranks, steps = use "tools/catalogue", use "features", use "tools/ranks", use "tools/steps";
local core = state.core;

---@class Request
---@field room table
---@field actor Actor
---@field person { account: string, nick: string?, label: string }? the label is a quoted line for answers
---@field duration integer? seconds
---@field reason string?
---@field value string?
---@field is_query boolean? an action sets this if it has changed nothing
---@field is_unsaved boolean? an action sets this if what it has changed could not be stored
---@field tell fun(text: string) a later notice for the actor

local unknown = { type = "cancel"; condition = "feature-not-implemented"; text = "There is no such command. Type !mod help." };
local unsaved = { type = "wait"; condition = "internal-server-error";
	text = "That is in force, but could not be stored. A restart may undo it." };

local desk = {};

local function prepare(text)
	local node, host = jid.prepped_split(text);
	return node and host and jid.join(node, host);
end

local function read(room, actor, action, input)
	local parameters = action.parameters or {};
	return core:read(room, {
		parameters = parameters; input = input; actor = actor; secret = room:get_salt(); prepare = prepare;
		held = parameters[1] == "person" and features.held(room) or {};
		occupant_id = function (account) return room:get_occupant_id { bare_jid = account }; end;
		among = action.among and function (account) return action.among(room, account); end;
	});
end

local function open(request, room, actor)
	request.room, request.actor = room, actor;
	function request.tell(text)
		local current = steps.find_room(room.jid);
		if actor.jid and current and current:get_occupant_jid(actor.jid) then
			notices.send(current, actor.jid, text, true);
		else
			module:log("info", "In %s: %s", room.jid, text:match("[^\n]*"));
		end
	end
	return request;
end

local function record(action, request)
	core:record(request.room, action.name, request);
	state.save(request.room, "actions");
end

---@param room table
---@param actor Actor
---@param name string
---@param input table<string, string>|string fields, or a typed line
---@return string? answer
---@return table? details the answer's elements, or a refusal
function desk.perform(room, actor, name, input)
	local action = catalogue.find(name);
	local request, refusal = core:may(room, actor, action and action.needs);
	if not request then return nil, refusal; end
	if not action then return nil, unknown; end

	request, refusal = read(room, actor, action, input);
	if request and request.person then
		refusal = select(2, tools.reaches(actor, ranks.of_target(room, request.person.account)));
	end
	if refusal then return nil, refusal; end

	local answer, details = action.run(open(request, room, actor));
	if not answer then
		return nil, type(details) == "table" and details or { type = "modify"; condition = "not-acceptable"; text = details };
	end
	if not (action.is_query or request.is_query) then record(action, request); end
	if request.is_unsaved then return nil, unsaved; end
	return answer, details;
end

---@class Tally
---@field accounts integer those acted on
---@field spared integer those beyond the moderator's rank
---@field failed integer
---@field retracted integer?
---@field rejected integer?
---@field missing string? what kept it from retracting

---@alias BulkAction fun(room: table, accounts: string[], by: string?, reason: string?, on_done: fun(Tally)?): true?, string?

---Offers an action on many accounts, with one entry in the log.
---@param name string
---@param start fun(request: Request, accounts: string[], tally: Tally, on_done: fun()): true?, table?
---@return BulkAction
function desk.in_bulk(name, start)
	return function (room, accounts, by, reason, on_done)
		local action, actor = catalogue.find(name), ranks.of_actor(room, by);
		local ok, refusal = core:may(room, actor, action.needs);
		if not ok then return nil, refusal.text; end

		local reached = {};
		for _, account in ipairs(accounts) do
			if tools.reaches(actor, ranks.of_target(room, account)) then table.insert(reached, account); end
		end
		local tally = { accounts = 0; spared = #accounts - #reached; failed = 0 };
		local request = open({ reason = reason and tools.tidy_reason(reason); value = #reached.." accounts" }, room, actor);
		ok, refusal = start(request, reached, tally, function ()
			if on_done then on_done(tally); end
		end);
		if not ok then return nil, refusal.text; end
		if #reached > 0 then record(action, request); end
		return true;
	end;
end

return desk;
