-- What a big room has yet to send. It goes round its recipients in short steps, and gives each all that has gathered.

local array = require "util.array";
local async = require "util.async";
local jid_bare = require "util.jid".bare;
local monotonic = require "util.time".monotonic;
local st = require "util.stanza";
local values = require "util.iterators".values;

local use = module:require "muc_guard/use";
local during, write_together = use "broadcast/shortcuts".during, use "broadcast/write_together";
local observe, urgent = use "observe", use "urgent";
local limits = use "native".limits(module.host);

-- In seconds. Rounds begin further apart in a larger room, so that more gathers where writes cost most.
local longest_step, step_interval, poll_interval = 0.01, 0.001, 0.01;
local pause_for_each_recipient, longest_pause = 0.0007, 0.8;
-- Past this average, whoever adds to it waits for as much to be written. Only those who have no limits get so far.
local most_for_each_recipient = 100;

---@class Queue a recipient's stanzas, of which others may hold the same
---@field to string
---@field session table? if the recipient is a client of this server
---@field sent integer

---@class Outbox
---@field room table
---@field route fun(room: table, stanza: table) Prosody's own
---@field queues table<string, Queue> by recipient
---@field recipients integer the most that one broadcast has had
---@field backlog integer the stanzas in all its queues
---@field round Queue[] the rest of this round, with the next one last
---@field next_round Queue[]
---@field next_round_at number

---@type table<string, Outbox> by room
local outboxes = {};

local outbox = { of = outboxes };

local function send_rest(box, queue)
	while queue.sent < #queue do
		queue.sent, box.backlog = queue.sent + 1, box.backlog - 1;
		local stanza = queue[queue.sent];
		-- Bounces from a session that has ended would turn its leave into a kick.
		if not (queue.session and queue.session.destroyed) then
			-- A handler is still busy with it, for someone else.
			if stanza.attr.to then stanza = st.clone(stanza); end
			stanza.attr.to = queue.to;
			box.route(box.room, stanza);
			stanza.attr.to = nil;
		end
	end
	if box.queues[queue.to] == queue then box.queues[queue.to] = nil; end
end

local function send_queue(box, queue)
	while box.queues[queue.to] == queue do
		local ok, err;
		if #queue - queue.sent > 1 then
			ok, err = xpcall(write_together, debug.traceback, queue.to, send_rest, box, queue);
		else
			ok, err = xpcall(send_rest, debug.traceback, box, queue);
		end
		if not ok and not box.has_failed then
			box.has_failed = true;
			module:log("error", "Failed to send a stanza of %s, and perhaps more in this round: %s", box.room.jid, err);
		end
	end
end

local function begin_round(box)
	box.round, box.next_round, box.has_failed = array.reverse(box.next_round), {}, nil;
	box.next_round_at = monotonic() + math.min(#box.round * pause_for_each_recipient, longest_pause);
end

-- Goes on for as long as `is_wanted` says.
local function send_queues(box, is_wanted)
	local began, backlog = monotonic(), box.backlog;
	while box.backlog > 0 and is_wanted(box) do
		if not box.round[1] then begin_round(box); end
		if not box.round[1] then break; end
		send_queue(box, table.remove(box.round));
	end
	limits:note_written(box.room.jid, box.backlog, math.max(backlog - box.backlog, 0), monotonic() - began);
end

local function is_due(box)
	return box.backlog > 0 and (box.round[1] or monotonic() >= box.next_round_at);
end

-- Each room has its part of the step.
local function step(boxes)
	for _, box in ipairs(boxes) do
		local ends_at = monotonic() + longest_step / #boxes;
		during(send_queues, box, function () return is_due(box) and monotonic() < ends_at; end);
	end
end

-- Handlers may wait for storage or the network, which they cannot do in a timer.
local runner = async.runner(step, {
	error = function (_, err) module:log("error", "Failed to send what a room had gathered: %s", err); end;
});

-- An answer must not overtake what the room has sent before.
local function catch_up_sender(event)
	local attr = event.stanza.attr;
	local box = attr.type ~= "error" and outboxes[jid_bare(attr.to)];
	if box then outbox.catch_up(box, attr.from); end
end

local stop_catching_up;

local watch = urgent(function ()
	local due = {};
	for address, box in pairs(outboxes) do
		if is_due(box) then
			table.insert(due, box);
		elseif box.backlog == 0 and monotonic() >= box.next_round_at then
			outboxes[address] = nil;
			limits:note_gathered(address, 0, 0);
		end
	end
	if due[1] and runner.state == "ready" then runner:run(due); end
	if next(outboxes) then return due[1] and step_interval or poll_interval; end
	stop_catching_up = stop_catching_up and stop_catching_up();
end);

---@param room table
---@param route fun(room: table, stanza: table)
---@param to string
---@param stanza table without a `to`. It must not change from now on.
function outbox.add(room, route, to, stanza)
	local box = outboxes[room.jid];
	if not box then
		box = { room = room; route = route; queues = {}; recipients = 0; backlog = 0; round = {}; next_round = {}; next_round_at = 0 };
		outboxes[room.jid], stop_catching_up = box, stop_catching_up or observe.arrivals(catch_up_sender);
		watch();
	end
	local queue = box.queues[to];
	if not queue then
		queue = { to = to; session = prosody.full_sessions[to]; sent = 0 };
		box.queues[to], box.next_round[#box.next_round + 1] = queue, queue;
	end
	queue[#queue + 1], box.backlog = stanza, box.backlog + 1;
end

---Sends a recipient all that has gathered for it.
---@param box Outbox
---@param to string
function outbox.catch_up(box, to)
	if box.queues[to] then during(send_queue, box, box.queues[to]); end
end

local function is_too_full(box)
	return box.backlog > box.recipients * most_for_each_recipient;
end

---Follows all that one broadcast adds.
---@param box Outbox
---@param recipients integer
---@param is_presence boolean
function outbox.close_broadcast(box, recipients, is_presence)
	box.recipients = math.max(box.recipients, recipients);
	if is_too_full(box) then during(send_queues, box, is_too_full); end
	limits:note_gathered(box.room.jid, box.backlog, is_presence and recipients or 0);
end

function outbox.send_all()
	for _, box in ipairs(array.collect(values(outboxes))) do
		during(send_queues, box, function () return true; end);
	end
end

return outbox;
