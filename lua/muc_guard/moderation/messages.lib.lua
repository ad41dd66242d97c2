-- The room messages that the checkpoint hands over: those to hold, cancellations, and moderators' commands.

local use = module:require "muc_guard/use";
local moderation, queues = use "native".moderation, use "moderation/queues";
local desk, post = use "moderation/desk", use "moderation/post";

local function reply(passage, method, argument)
	local notice, refusal = desk.open(passage.room);
	if notice then notice, refusal = method(queues, passage.room.jid, argument); end
	if notice then post.send(post.scrub_held(notice), passage.from); end
	return notice, refusal;
end

-- Each returns a true value, or nil and a refusal.
local handlers = {
	cancel = function (passage, request) return desk.cancel(passage.room, request.id, passage.stanza); end;
	decide = function (passage, request) return desk.decide(passage.room, request.decision, passage.occupant); end;
	list = function (passage) return reply(passage, queues.summary, true); end;
	show = function (passage, request) return reply(passage, queues.notice, request.id); end;
};

module:hook("muc-guard-request/"..module.name, function (passage)
	local request, refusal = moderation.parse_request(passage.stanza);
	if request then request, refusal = handlers[request.kind](passage, request); end
	return request and true or refusal;
end);

module:hook("muc-guard-hold", function (passage)
	local ok, refusal = desk.hold(passage);
	return ok or refusal;
end);
