-- Carries out moderators' decisions: on one message at once, and on many in steps.

local jid_resource = require "util.jid".resource;

local use = module:require "muc_guard/use";
local refusals, queues, store = use "native".moderation.refusals, use "moderation/queues", use "moderation/store";
local desk, endings, post = use "moderation/desk", use "moderation/endings", use "moderation/post";
local prepare_publishing = use "moderation/publish";

local mod_muc = module:depends "muc";

local step_interval = 0.01;

local function find(room, id)
	local held, refusal = queues:get(room.jid, id);
	if held and room:get_affiliation(held.jid) == "outcast" then -- Banned while this module was not loaded
		endings.expel(room, held.jid);
		return queues:get(room.jid, id);
	end
	return held, refusal;
end

-- The record is marked before the message goes out, and erased after. A crash in between leaves it waiting, marked.
-- Returns a refusal, if there is one.
local function accept(room, id, insists, remark)
	local held, refusal = find(room, id);
	if not held then return refusal; end
	local release, objection = queues:release(room, id, insists, function (nick) return room:get_registered_jid(nick); end);
	if not release then return objection; end
	if not store.write(release.writes) then return refusals.storage; end

	local ending = queues:settle(room.jid, { id }, "accepted");
	local publish = prepare_publishing(room, held, release.from);
	if not publish then ending:overrule(); end
	endings.announce(room, ending, publish and remark or { is_step = remark.is_step });
	if publish then publish(); end
	store.erase_eventually(id);
	return not publish and refusals.filtered or nil;
end

-- Returns the refusals, by ID.
local function decide_now(room, ids, decision, remark)
	local failures, erased = {}, {};
	for _, id in ipairs(ids) do
		if decision.outcome == "accepted" then
			failures[id] = accept(room, id, decision.insists, remark);
		else
			failures[id] = select(2, queues:get(room.jid, id)) or (not store.erase(id) and refusals.storage) or nil;
			if not failures[id] then table.insert(erased, id); end
		end
	end
	if erased[1] then endings.announce(room, queues:settle(room.jid, erased, "rejected"), remark); end
	return failures;
end

local is_busy = {}; -- By room

local function decide_in_steps(room, batch, decision, remark, on_done)
	local jid = room.jid;
	local function step()
		room = mod_muc.get_room_from_jid(jid) or room; -- It may have been evicted and loaded again.
		local ids = queues:next_step(jid, batch);
		local ok, failures = xpcall(decide_now, debug.traceback, room, ids, decision, remark);
		if not ok then module:log("error", "Failed to decide messages in %s: %s", jid, failures); end
		for _, id in ipairs(ids) do
			batch:record(id, not ok and "The room failed to handle it." or failures[id] and failures[id].text);
		end
		if not batch.is_done then return step_interval; end
		is_busy[jid] = nil;
		on_done(room);
	end
	is_busy[jid] = true;
	if step() then module:add_timer(step_interval, step); end
end

---@class Decider
---@field occupant table
---@field session string
---@field has_typed boolean? whether the decision came as a command in the room

---@param room table
---@param decision userdata
---@param decider Decider?
---@param on_done? fun(batch: { summary: string, result: table }?) follows unless the decision is refused, perhaps later
---@return true? ok
---@return table? refusal
return function (room, decision, decider, on_done)
	decider, on_done = decider or {}, on_done or function () end;
	local ok, refusal = desk.open(room);
	if not ok then return nil, refusal; end
	local remark = { by = decider.occupant and jid_resource(decider.occupant.nick); reason = decision.reason };

	if decision.id then
		refusal = decide_now(room, { decision.id }, decision, remark)[decision.id];
		if refusal then return nil, refusal; end
		on_done();
		return true;
	elseif is_busy[room.jid] then
		return nil, refusals.busy;
	end

	local batch, objection = queues:batch(room.jid, decision, decider.session);
	if not batch then return nil, objection; end
	remark.is_step = true;
	decide_in_steps(room, batch, decision, remark, function (current_room)
		post.deliver(queues:report(current_room, batch, remark, decider.has_typed and decider.session or nil));
		on_done(batch);
	end);
	return true;
end;
