-- Moderators' iq requests: the queue for bots, and the ad-hoc command.

local new_id = require "util.id".medium;
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local moderation, bounce, queues = use "native".moderation, use "bounce", use "moderation/queues";
local desk, post, setting = use "moderation/desk", use "moderation/post", use "moderation/lifecycle".setting;

local muc = module:depends "muc";

local xmlns_guard = "urn:x-muc-guard:0";

local function moderator_in(room, session)
	local occupant = room and room:get_occupant_by_real_jid(session);
	return occupant and occupant.role == "moderator" and occupant or nil;
end

-- `answer` returns a payload or true, or nil and a refusal.
local function serve(event, answer)
	local stanza = event.stanza;
	local room = muc.get_room_from_jid(stanza.attr.to);
	local moderator = moderator_in(room, stanza.attr.from);
	if not moderator then
		return bounce.refuse(event, moderation.refusals.not_moderator);
	end
	local result, refusal = desk.open(room);
	if result then result, refusal = answer(room, stanza.tags[1], moderator); end
	if not result then
		return bounce.refuse(event, refusal);
	end
	event.origin.send(result == true and st.reply(stanza) or st.reply(stanza):add_child(result));
	return true;
end

local function list(room, request)
	local page, refusal = queues:page(room.jid, request);
	return page and post.scrub_held(page), refusal;
end

local function decide(room, request, moderator)
	local decision, refusal = moderation.parse_decide(request);
	if not decision then return nil, refusal; end
	return desk.decide(room, decision, moderator);
end

local function review(room, command, moderator)
	local step, refusal = moderation.parse_review_step(command);
	if not step then return nil, refusal; end
	if step.decision then
		refusal = select(2, desk.decide(room, step.decision, moderator));
	end
	return queues:review(room.jid, step, command.attr.sessionid or new_id(), refusal and refusal.text);
end

module:hook("iq-get/bare/"..xmlns_guard..":queue", function (event)
	return serve(event, list);
end);

module:hook("iq-set/bare/"..xmlns_guard..":decide", function (event)
	return serve(event, decide);
end);

use "adhoc" (moderation.review_node, "Review held messages", function (room, session)
	return moderator_in(room, session) and setting.get(room) ~= "off";
end, function (event)
	return serve(event, review);
end);
