-- What a big room has yet to send. It goes round its recipients in short steps, and gives each all that has gathered.

local array = require "util.array";
local jid_bare = require "util.jid".bare;
local monotonic = require "util.time".monotonic;
local st = require "util.stanza";
local values = require "util.iterators".values;

local use = module:require "muc_guard/use";
local native, jobs, observe = use "native", use "jobs", use "observe";
local during, write_together = use "broadcast/shortcuts".during, use "broadcast/write_together";
local limits = native.limits(module.host);

local longest_step, step_interval, poll_interval = 0.01, 0.001, 0.01;

---@class Recipient a list of stanzas, of which other recipients may hold the same
---@field to string
---@field session table? if it is a client of this server
---@field sent integer

---@class Backlog
---@field room table
---@field route fun(room: table, stanza: table) Prosody's own
---@field recipients table<string, Recipient> by address
---@field size integer the stanzas of all its recipients
---@field leaves integer those of them that say that someone has gone
---@field max_size integer
---@field round Recipient[] the rest of this round, with the next one last
---@field next_round Recipient[]
---@field next_round_at number

---@type table<string, Backlog> by room
local by_room = {};

local backlogs = { by_room = by_room };

local function count(backlog, stanza, change)
	backlog.size = backlog.size + change;
	if stanza.attr.type == "unavailable" then backlog.leaves = backlog.leaves + change; end
end

local function route_rest(backlog, recipient)
	while recipient.sent < #recipient do
		recipient.sent = recipient.sent + 1;
		local stanza = recipient[recipient.sent];
		count(backlog, stanza, -1);
		-- Bounces from a session that has ended would turn its leave into a kick.
		if not (recipient.session and recipient.session.destroyed) then
			-- A handler is still busy with it, for someone else.
			if stanza.attr.to then stanza = st.clone(stanza); end
			stanza.attr.to = recipient.to;
			backlog.route(backlog.room, stanza);
			stanza.attr.to = nil;
		end
	end
	if backlog.recipients[recipient.to] == recipient then backlog.recipients[recipient.to] = nil; end
end

local function route_together(backlog, recipient)
	if #recipient - recipient.sent < 2 then return route_rest(backlog, recipient); end
	return write_together(recipient.to, route_rest, backlog, recipient);
end

local function send_to(backlog, recipient)
	while backlog.recipients[recipient.to] == recipient do
		local ok, err = xpcall(route_together, debug.traceback, backlog, recipient);
		if not ok and not backlog.has_failed then
			backlog.has_failed = true;
			module:log("error", "Failed to send a stanza of %s, and perhaps more in this round: %s", backlog.room.jid, err);
		end
	end
end

local function begin_round(backlog)
	backlog.round, backlog.next_round, backlog.has_failed = array.reverse(backlog.next_round), {}, nil;
	backlog.next_round_at = monotonic() + native.broadcast.round_interval(#backlog.round);
end

local function send_while(backlog, is_wanted)
	local began, size = monotonic(), backlog.size;
	while backlog.size > 0 and is_wanted(backlog) do
		if not backlog.round[1] then begin_round(backlog); end
		if not backlog.round[1] then break; end
		send_to(backlog, table.remove(backlog.round));
	end
	limits:note_written(backlog.room.jid, backlog.size, backlog.leaves, math.max(size - backlog.size, 0), monotonic() - began);
end

local function is_due(backlog)
	return backlog.size > 0 and (backlog.round[1] or monotonic() >= backlog.next_round_at);
end

-- Each room has its part of the step.
local runner = jobs.runner(function (due)
	for _, backlog in ipairs(due) do
		local ends_at = monotonic() + longest_step / #due;
		during(send_while, backlog, function () return is_due(backlog) and monotonic() < ends_at; end);
	end
end);

-- An answer must not overtake what the room has sent before.
local function catch_up_sender(event)
	local attr = event.stanza.attr;
	local backlog = attr.type ~= "error" and by_room[jid_bare(attr.to)];
	if backlog then backlogs.catch_up(backlog, attr.from); end
end

local stop_catching_up;

local watch = jobs.repeat_promptly(function ()
	local due = {};
	for address, backlog in pairs(by_room) do
		if is_due(backlog) then
			table.insert(due, backlog);
		elseif backlog.size == 0 and monotonic() >= backlog.next_round_at then
			by_room[address] = nil;
			limits:note_gathered(address, 0, 0, 0);
		end
	end
	if due[1] and runner.state == "ready" then runner:run(due); end
	if next(by_room) then return due[1] and step_interval or poll_interval; end
	stop_catching_up = stop_catching_up and stop_catching_up();
end);

---@param room table
---@param route fun(room: table, stanza: table)
---@param to string
---@param stanza table without a `to`. It must not change from now on.
function backlogs.add(room, route, to, stanza)
	local backlog = by_room[room.jid];
	if not backlog then
		backlog = {
			room = room; route = route; recipients = {}; size = 0; leaves = 0; max_size = 0;
			round = {}; next_round = {}; next_round_at = 0;
		};
		by_room[room.jid], stop_catching_up = backlog, stop_catching_up or observe.arrivals(catch_up_sender);
		watch();
	end
	local recipient = backlog.recipients[to];
	if not recipient then
		recipient = { to = to; session = prosody.full_sessions[to]; sent = 0 };
		backlog.recipients[to], backlog.next_round[#backlog.next_round + 1] = recipient, recipient;
	end
	recipient[#recipient + 1] = stanza;
	count(backlog, stanza, 1);
end

---Sends a recipient all that has gathered for it.
---@param backlog Backlog
---@param to string?
function backlogs.catch_up(backlog, to)
	if backlog.recipients[to] then during(send_to, backlog, backlog.recipients[to]); end
end

local function is_too_large(backlog)
	return backlog.size > backlog.max_size;
end

---Follows all that one broadcast adds.
---@param backlog Backlog
---@param recipients integer
---@param is_presence boolean
function backlogs.end_broadcast(backlog, recipients, is_presence)
	backlog.max_size = math.max(backlog.max_size, native.broadcast.max_backlog(recipients));
	if is_too_large(backlog) then during(send_while, backlog, is_too_large); end
	limits:note_gathered(backlog.room.jid, backlog.size, backlog.leaves, is_presence and recipients or 0);
end

function backlogs.send_all()
	for _, backlog in ipairs(array.collect(values(by_room))) do
		during(send_while, backlog, function () return true; end);
	end
end

return backlogs;
