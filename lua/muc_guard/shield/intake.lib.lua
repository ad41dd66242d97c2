-- Takes a newcomer's held message to the queue, if there is one.

local use = module:require "muc_guard/use";
local shield, features, report = use "native".shield(module.host), use "features", use "shield/news";

local messages = module:metric("counter", "messages", "", "Newcomers' messages while a shield was up", { "fate" });

local function take_in(passage, account, hold)
	local room, queue = passage.room, features.find "muc_msg_moderate";
	local can_review = queue ~= nil and queue.call_to_duty(room);
	local original = can_review and not queue.corrects_held(passage) and shield:original(room, account);
	local refusal, is_copy = shield:take_in(room, account, can_review, original and queue.is_held(room, original));
	if is_copy then queue.add_copy(room, original); end
	if refusal then return refusal, is_copy and "folded" or "refused"; end

	passage.is_from_newcomer = true;
	local result = hold();
	if result ~= true then return result, "refused"; end
	shield:note_held(room, account, passage.held_id);
	return true, "held";
end

module:wrap_event("muc-guard-hold", function (handlers, event_name, passage)
	local account = passage.occupant and passage.occupant.bare_jid;
	if not (account and shield:shuts_out(passage.room, account)) then return handlers(event_name, passage); end
	report(passage.room); -- This message may have raised the shield, which moderators should hear first.
	local result, fate = take_in(passage, account, function () return handlers(event_name, passage); end);
	messages:with_labels(fate):add(1);
	return result;
end);

module:hook("muc-guard-needs-queue", function (room)
	return shield:is_up(room) or nil;
end);
