-- Sends the digests that stand in for the notices of a burst.

local use = module:require "muc_guard/use";
local queues, post = use "moderation/queues", use "moderation/post";

local mod_muc = module:depends "muc";

local interval = 1;

---@param at_once boolean? also those that are not due yet
local function send(at_once)
	for _, jid in ipairs(queues:rooms_due_a_digest(at_once)) do
		post.deliver(queues:digest(jid, mod_muc.module.loaded ~= false and mod_muc.get_room_from_jid(jid) or nil));
	end
end

module:add_timer(interval, function ()
	-- An error would otherwise stop the timer for good.
	local ok, problem = xpcall(send, debug.traceback);
	if not ok then module:log("error", "Failed to send a digest: %s", problem); end
	return interval;
end);

return { send = send };
