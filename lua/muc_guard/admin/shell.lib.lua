-- Offers commands as the section "guard" of `prosodyctl shell`.

local jid = require "util.jid";
local modulemanager = require "core.modulemanager";
local promise = require "util.promise";

-- The shell's `help` cannot find a section with "_" in its name.
local section_name = "guard";

---@class Command
---@field name string
---@field desc string
---@field args string[] those after the room; an optional one ends in "?"
---@field takes_no_room? boolean it is about the whole server, and its context has only `print`
---@field needs? string the module that it calls
---@field run fun(context: Context, ...): string|table|nil, string? its summary may be a promise

---@class Context
---@field room table
---@field feature? table the module that the command needs
---@field find_feature fun(room: table, name: string): table?, string?
---@field print fun(line: string)

local function find_room(address)
	local room_jid = type(address) == "string" and jid.prep(address);
	local name, host, nick = jid.split(room_jid or nil);
	if not name or nick then
		return nil, "Expected a room's address, such as lobby@rooms.example.com";
	end
	local mod_muc = modulemanager.get_module(host, "muc");
	if not mod_muc then
		return nil, host.." is not a MUC component of this server";
	end
	local room = mod_muc.get_room_from_jid(room_jid);
	-- Prosody stands in for a room that it fails to read with one that is locked for ever.
	if room and room._data.locked == math.huge then
		return nil, room_jid.." cannot be read from storage";
	elseif not room or room._data.destroyed then
		return nil, "No such room: "..room_jid;
	end
	return room;
end

local function find_feature(room, name)
	local host = jid.host(room.jid);
	local feature = modulemanager.get_module(host, name);
	if not feature then
		return nil, ("%s is not loaded on %s"):format(name, host);
	elseif not feature.module.muc_guard_version then
		return nil, ("%s on %s is not muc-guard's own"):format(name, host);
	end
	return feature;
end

-- An unquoted `2 minutes` is two arguments, and must not pass for 2 seconds.
local function check_arguments(command, ...)
	if select("#", ...) > #command.args then
		return "Too many arguments. Put quotes around text that has spaces.";
	end
	for index, name in ipairs(command.args) do
		local kind = type((select(index, ...)));
		if kind ~= "string" and kind ~= "number" and not (kind == "nil" and name:find("?$")) then
			return ("Expected the %s, as text or a number"):format(name:match("%w+"));
		end
	end
end

local function run_on_server(command, print, ...)
	local problem = check_arguments(command, ...);
	if problem then
		return nil, problem;
	end
	return command.run({ print = print }, ...);
end

local function run_on_room(command, print, address, ...)
	local room, problem = find_room(address);
	problem = problem or check_arguments(command, ...);
	local feature;
	if command.needs and not problem then
		feature, problem = find_feature(room, command.needs);
	end
	if problem then
		return nil, problem;
	end
	return command.run({ room = room; feature = feature; find_feature = find_feature; print = print }, ...);
end

local function handler_of(command)
	local run = command.takes_no_room and run_on_server or run_on_room;
	return function (self, ...)
		-- A shell that was open before this module loaded gives us no way to print, so the result takes the lines.
		local lines = {};
		local print = self.session and self.session.print or function (line) table.insert(lines, "\n"..line); end;
		local summary, problem = run(command, print, ...);
		if promise.is_promise(summary) then return summary:next(function (text) return text..table.concat(lines); end); end
		return summary and true, tostring(summary or problem)..table.concat(lines);
	end;
end

---@param commands Command[]
---@return fun() close
return function (commands)
	-- Prosody 0.12 knows only this table. 13 takes the items, and adds help for them.
	local sections = module:shared "/*/admin_shell/env";
	local items = {};
	sections[section_name] = {};

	for _, command in ipairs(commands) do
		local handler, args = handler_of(command), command.takes_no_room and {} or { { name = "room"; type = "string" } };
		for _, name in ipairs(command.args) do
			table.insert(args, { name = name:match("%w+"); type = "string" });
		end
		sections[section_name][command.name] = handler;
		table.insert(items, {
			section = section_name;
			section_desc = "Inspect and steer the rooms that muc-guard guards";
			name = command.name;
			desc = command.desc;
			args = args;
			handler = handler;
		});
		module:add_item("shell-command", items[#items]);
	end

	return function ()
		-- First, as Prosody 13.0.8 raises an error for an item whose section is gone.
		for _, item in ipairs(items) do module:remove_item("shell-command", item); end
		sections[section_name] = nil;
	end;
end;
