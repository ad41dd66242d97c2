-- The room messages that the checkpoint hands over: those to hold, cancellations, retractions, and moderators' commands.

local use = module:require "muc_guard/use";
local moderation, queues = use "native".moderation, use "moderation/queues";
local decide, desk, post = use "moderation/decisions", use "moderation/desk", use "moderation/post";
local notices = use "notices";

local function reply(passage, method, ...)
	local notice, refusal = desk.open(passage.room);
	if notice then notice, refusal = method(queues, passage.room.jid, ...); end
	if notice then post.send(post.scrub_held(notice), passage.from); end
	return notice, refusal;
end

-- Each returns a true value, or nil and a refusal.
local from_authors = {
	cancel = function (passage, request) return desk.cancel(passage.room, request.id, passage.stanza); end;
	retract = desk.retract;
};
local commands = {
	decide = function (passage, request)
		return decide(passage.room, request.decision, { occupant = passage.occupant; session = passage.from; has_typed = true });
	end;
	list = function (passage) return reply(passage, queues.summary, passage.from, true); end;
	show = function (passage, request) return reply(passage, queues.notice, request.id); end;
};

module:hook("muc-guard-request/"..module.name, function (passage)
	local request, refusal = moderation.parse_request(passage.stanza);
	if not request then return refusal; end
	local command = commands[request.kind];
	local ok, failure = (command or from_authors[request.kind])(passage, request);
	if ok and command then notices.echo(passage); end
	return ok and true or failure;
end);

module:hook("muc-guard-hold", function (passage)
	local ok, refusal = desk.hold(passage);
	return ok or refusal;
end);

-- An author who has been given voice meanwhile corrects and retracts in public, and what waits must not follow.
module:hook("muc-broadcast-message", function (event)
	local room, stanza = event.room, event.stanza;
	if not room._muc_guard_has_roll then return; end
	local correction = stanza:get_child("replace", "urn:xmpp:message-correct:0");
	local link = correction or stanza:get_child("retract", "urn:xmpp:message-retract:1");
	local author = link and link.attr.id and room:get_occupant_by_nick(stanza.attr.from);
	local id = author and queues:find_own(room.jid, link.attr.id, author.bare_jid);
	if id then desk.supersede(room, id, correction and "replaced" or "cancelled"); end
end, 90);
