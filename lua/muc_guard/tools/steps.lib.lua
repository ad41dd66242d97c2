-- Does long work a little at a time, so that the server goes on answering. Jobs take turns.

local monotonic = require "util.time".monotonic;

local mod_muc = module:depends "muc";

local interval, max_jobs_of_a_room = 0.005, 20;
-- A step can be slow, as when storage rewrites a whole archive. All jobs together get this much of the time.
local share = 1 / 3;

local busy = { type = "wait"; condition = "resource-constraint"; text = "Earlier purges are still running. Try again soon." };

local jobs = {};

local steps = {};

---A room may be evicted or destroyed between two steps.
---@param address string
---@return table? room
function steps.find_room(address)
	local room = mod_muc.get_room_from_jid(address);
	return room and not room._data.destroyed and room or nil;
end

-- Returns whether the job goes on.
local function advance(job)
	local room = steps.find_room(job.address);
	-- Another room may have been made at the address.
	if not room or room:get_salt() ~= job.salt then return false; end
	local ok, goes_on = xpcall(job.step, debug.traceback, room);
	if not ok then module:log("error", "Work for a moderator of %s has failed: %s", job.address, goes_on); end
	if ok and goes_on then return true; end
	job.on_done(ok, room);
end

local function turn()
	local job, started = jobs[1], monotonic();
	local ok, goes_on = xpcall(advance, debug.traceback, job);
	if not ok then module:log("error", "Work for a moderator of %s has failed to end: %s", job.address, goes_on); end
	table.remove(jobs, 1);
	if ok and goes_on then table.insert(jobs, job); end
	-- A timer counts from when it last began.
	return jobs[1] and math.max(interval, (monotonic() - started) / share);
end

---@param room table
---@param step fun(room: table): boolean? returns whether there is more to do
---@param on_done fun(is_complete: boolean, room: table) not called if the room is gone
---@return true? ok
---@return table? refusal
function steps.start(room, step, on_done)
	local running = 0;
	for _, job in ipairs(jobs) do
		if job.address == room.jid then running = running + 1; end
	end
	if running >= max_jobs_of_a_room then return nil, busy; end
	table.insert(jobs, { address = room.jid; salt = room:get_salt(); step = step; on_done = on_done });
	if #jobs == 1 then module:add_timer(interval, turn); end
	return true;
end

return steps;
