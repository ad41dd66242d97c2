-- What authors do to a queue: storage first, then the core, then the stanzas.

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

---Ends a message that its author has corrected or retracted, whether storage works or not.
---@param room table
---@param id string
---@param outcome "replaced"|"cancelled"
local function supersede(room, id, outcome)
	store.erase_eventually(id);
	endings.announce(room, queues:settle(room.jid, { id }, outcome), {});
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
		presence = passage.occupant:get_presence(passage.from);
	});
	if not admission then
		return nil, refusal;
	elseif not store.write(admission.writes) then
		return nil, refusals.storage;
	end
	if admission.replaces then supersede(room, admission.replaces, "replaced"); end
	post.deliver(queues:insert(room, admission));
	return true;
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
	if not store.erase(id) then return nil, refusals.storage; end
	endings.announce(room, queues:settle(room.jid, { id }, "cancelled"), { request_id = request.attr.id });
	return true;
end

---Withdraws a message that waits, or else publishes the retraction of one that was accepted.
---@param passage Passage
---@param retraction { target: string, message: table }
---@return true? ok
---@return table? refusal
local function retract(passage, retraction)
	local room, author = passage.room, passage.occupant;
	local ok, refusal = open(room);
	if not ok then return nil, refusal; end
	local id = queues:find_own(room.jid, retraction.target, passage.from);
	if id then return cancel(room, id, passage.stanza); end

	ok, refusal = queues:allow_retraction(room.jid, author.bare_jid);
	if not ok then return nil, refusal; end
	local message = { jid = author.bare_jid; session = passage.from; stanza = retraction.message };
	local publish = prepare_publishing(room, message, author.nick);
	if not publish then return nil, refusals.filtered; end
	publish();
	return true;
end

return { open = open; hold = hold; cancel = cancel; retract = retract; supersede = supersede };
