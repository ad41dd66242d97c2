-- What authors and moderators do to a queue: storage first, then the core, then the stanzas.

local jid_resource = require "util.jid".resource;

local use = module:require "muc_guard/use";
local refusals, queues, store = use "native".moderation.refusals, use "moderation/queues", use "moderation/store";
local endings, post, prepare_publishing = use "moderation/endings", use "moderation/post", use "moderation/publish";

---Call this before reading or changing a room's queue.
---@param room table
---@return true? ok
---@return table? refusal
local function open(room)
	if not store.is_loaded() then
		return nil, refusals.storage;
	end
	endings.observe(room);
	return true;
end

---@param passage Passage
---@return true? ok
---@return table? refusal
local function hold(passage)
	local room = passage.room;
	local token = open(room) and endings.token_of(room);
	if not token then
		return nil, refusals.storage;
	end
	local admission, refusal = queues:admit(passage.stanza, {
		room = room.jid; room_token = token; session = passage.from; nick = jid_resource(passage.occupant.nick);
	});
	if not admission then
		return nil, refusal;
	elseif not store.write(admission.writes) then
		return nil, refusals.storage;
	end
	post.deliver(queues:insert(room, admission));
	return true;
end

-- The record goes first, so a crash can lose an accepted message but never repeat it.
local function settle(room, id, outcome)
	if not store.erase(id) then
		return nil, refusals.storage;
	end
	return queues:settle(room.jid, id, outcome);
end

---@param room table
---@param id string
---@param request table the author's stanza
---@return true? ok
---@return table? refusal
local function cancel(room, id, request)
	local ok, refusal = open(room);
	if ok then ok, refusal = queues:is_own(room.jid, id, request.attr.from); end
	if not ok then return nil, refusal; end
	local ending, failure = settle(room, id, "cancelled");
	if not ending then return nil, failure; end
	endings.announce(room, ending, { request_id = request.attr.id });
	return true;
end

local function find(room, id)
	local held, refusal = open(room);
	if held then held, refusal = queues:get(room.jid, id); end
	if held and room:get_affiliation(held.jid) == "outcast" then -- Banned while this module was not loaded
		endings.expel(room, held.jid);
		return queues:get(room.jid, id);
	end
	return held, refusal;
end

---@param room table
---@param decision { id: string, outcome: "accepted"|"rejected", reason: string? }
---@param moderator? table an occupant
---@return true? ok
---@return table? refusal
local function decide(room, decision, moderator)
	local held, refusal = find(room, decision.id);
	if not held then return nil, refusal; end
	local is_accepted = decision.outcome == "accepted";
	local nick, ending;
	if is_accepted then
		nick, refusal = queues:byline(room, held.id, room:get_registered_jid(held.nick));
		if not nick then return nil, refusal; end
	end

	ending, refusal = settle(room, decision.id, decision.outcome);
	if not ending then return nil, refusal; end
	local publish = is_accepted and prepare_publishing(room, held, nick);
	if is_accepted and not publish then
		ending:overrule();
		endings.announce(room, ending, {});
		return nil, refusals.filtered;
	end
	endings.announce(room, ending, { by = moderator and jid_resource(moderator.nick); reason = decision.reason });
	if publish then publish(); end
	return true;
end

return { open = open; hold = hold; cancel = cancel; decide = decide };
