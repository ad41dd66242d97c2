-- Tells moderators, clients and the log when a shield rises or falls.

local use = module:require "muc_guard/use";
local shield, notices, status = use "native".shield(module.host), use "notices", use "shield/status";
local features = use "features";

local mod_muc = module:depends "muc";

local interval = 1;

local rises = module:metric("counter", "rises", "", "Times that a room's shield has risen", { "cause" });
local raised = module:metric("gauge", "rooms_up", "", "Rooms whose shield is up", {}):with_labels();

module:hook_global("stats-update", function () raised:set(shield:alarms()); end);

local function report(room)
	local text, is_up, cause = shield:observe(room);
	if not text then return; end
	module:log(is_up and cause ~= "setting" and "warn" or "info", "In %s: %s", room.jid, text);
	if is_up then rises:with_labels(cause):add(1); end
	for _, occupant in room:each_occupant() do
		if occupant.role == "moderator" then
			for session in occupant:each_session() do notices.send(room, session, text); end
		end
	end
	status.announce(room, is_up);
	-- Or the queue's commands would be ordinary messages until the first is held.
	local queue = is_up and features.find "muc_msg_moderate";
	if queue then queue.call_to_duty(room); end
end

local function report_all()
	for _, address in ipairs(shield:rooms_with_news()) do
		local room = mod_muc.get_room_from_jid(address);
		if room then report(room); else shield:forget(address); end
	end
end

module:add_timer(interval, function ()
	-- An error would otherwise stop the timer for good.
	local ok, problem = xpcall(report_all, debug.traceback);
	if not ok then module:log("error", "Failed to report on a shield: %s", problem); end
	return interval;
end);

return report;
