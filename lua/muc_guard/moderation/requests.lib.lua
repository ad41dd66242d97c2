-- Moderators' iq requests: the queue for bots, and the ad-hoc command.

local new_id = require "util.id".medium;
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local moderation, bounce, queues = use "native".moderation, use "bounce", use "moderation/queues";
local decide, desk, post = use "moderation/decisions", use "moderation/desk", use "moderation/post";
local is_on = use "moderation/lifecycle".is_on;

local muc = module:depends "muc";

local xmlns_guard = "urn:x-muc-guard:0";

local function moderator_in(room, session)
	local occupant = room and room:get_occupant_by_real_jid(session);
	return occupant and occupant.role == "moderator" and occupant or nil;
end

-- `handle` sees to it that `answer` is called, with a payload or none, or else returns nil and a refusal.
local function serve(event, handle)
	local stanza = event.stanza;
	local room = muc.get_room_from_jid(stanza.attr.to);
	local moderator = moderator_in(room, stanza.attr.from);
	if not moderator then
		return bounce.refuse(event, moderation.refusals.not_moderator);
	end
	local function answer(payload)
		event.origin.send(payload and st.reply(stanza):add_child(payload) or st.reply(stanza));
		return true;
	end
	local ok, refusal = desk.open(room);
	if ok then ok, refusal = handle(room, stanza.tags[1], { occupant = moderator; session = stanza.attr.from }, answer); end
	return ok or bounce.refuse(event, refusal);
end

local function list(room, request, moderator, answer)
	local page, refusal = queues:page(room.jid, moderator.session, request);
	return page and answer(post.scrub_held(page)), refusal;
end

local function take_decision(room, request, moderator, answer)
	local decision, refusal = moderation.parse_decide(request);
	if not decision then return nil, refusal; end
	return decide(room, decision, moderator, function (batch) answer(batch and batch.result); end);
end

local function review(room, command, moderator, answer)
	local step, refusal = moderation.parse_review_step(command);
	if not step then return nil, refusal; end
	local function show_next(batch, failure)
		local id = command.attr.sessionid or new_id();
		return answer(queues:review(room.jid, moderator.session, step, id, batch and batch.summary, failure and failure.text));
	end
	if not step.decision then return show_next(); end
	local ok, failure = queues:check_text(room.jid, step);
	if ok then ok, failure = decide(room, step.decision, moderator, show_next); end
	return ok or show_next(nil, failure);
end

module:hook("iq-get/bare/"..xmlns_guard..":queue", function (event)
	return serve(event, list);
end);

module:hook("iq-set/bare/"..xmlns_guard..":decide", function (event)
	return serve(event, take_decision);
end);

use "adhoc" (moderation.review_node, "Review held messages", function (room, session)
	return moderator_in(room, session) and is_on(room);
end, function (event)
	return serve(event, review);
end);
