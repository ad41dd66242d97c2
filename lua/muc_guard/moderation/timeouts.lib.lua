-- Ends the messages whose time has run out.

local parts = module:shared "parts";
local muc, queues, endings = parts.muc, parts.queues, parts.endings;

local endings_per_turn = 100; -- Past this, other work runs before the next room.

-- Returns the seconds until the next turn.
local function end_overdue()
	local ended = 0;
	for _, jid in ipairs(queues:overdue()) do
		local room = muc.get_room_from_jid(jid);
		-- Prosody stands in for a room that it fails to read with one that is locked for ever.
		local is_missing = not room or room._data.locked == math.huge;
		ended = ended + math.max(1, is_missing and endings.observe_gone(jid, "missing") or endings.observe(room));
		if ended >= endings_per_turn then return 0.01; end
	end
	return 1;
end

module:add_timer(1, function ()
	-- An error would otherwise stop the timer for good.
	local ok, result = xpcall(end_overdue, debug.traceback);
	if ok then return result; end
	module:log("error", "Failed to end overdue messages: %s", result);
	return 60;
end);
