-- The actions. Any module of the component declares one with module:add_item("muc-guard-action", action).

---@class Action
---@field name string one word in lower case
---@field alias string? another
---@field title string
---@field needs "moderator"|"admin"|"editor"|nil an editor is whoever may change the room's switches
---@field parameters ("person"|"duration"|"reason"|"value")[]? in this order
---@field argument string? what the help calls the value
---@field is_query boolean? whether it changes nothing, and so is not logged
---@field among? fun(room: table, account: string): boolean for an action that undoes another: to whom it applies
---@field is_available? fun(room: table): boolean whether to list it
---@field describe? fun(room: table): string its line in the room's state
---@field field? fun(room: table): table? the value's field, as util.dataforms takes it
---@field get? fun(room: table): any the value in force, if it is a switch
---@field run fun(request: Request): string?, any the answer and a list of elements, or nil and a refusal or its text

local use = module:require "muc_guard/use";
local core = use "tools/state".core;

local usages = { person = "NICK"; duration = "[10m]"; reason = "[reason]" };

local catalogue = {};

---@return Action[]
function catalogue.all()
	local actions = {};
	for _, action in ipairs(module.items and module.items["muc-guard-action"] or {}) do
		table.insert(actions, action);
		actions[action] = true;
	end
	-- Ours first, as Prosody lists the modules in any order.
	for _, action in ipairs(module:get_host_items("muc-guard-action")) do
		if not actions[action] then table.insert(actions, action); end
	end
	return actions;
end

---@param name string
---@return Action?
function catalogue.find(name)
	for _, action in ipairs(catalogue.all()) do
		if action.name == name or action.alias == name then return action; end
	end
end

---@param room table
---@param action Action
---@return boolean
function catalogue.is_available(room, action)
	return not action.is_available or action.is_available(room);
end

---Whether someone can use an action in this room.
---@param room table
---@param actor Actor
---@param action Action
---@return boolean?
function catalogue.is_open(room, actor, action)
	return catalogue.is_available(room, action) and core:may(room, actor, action.needs);
end

---@param action Action
---@return string
function catalogue.usage(action)
	local words = { "!mod"; action.name };
	for _, parameter in ipairs(action.parameters or {}) do
		table.insert(words, usages[parameter] or action.argument or "VALUE");
	end
	return table.concat(words, " ");
end

return catalogue;
