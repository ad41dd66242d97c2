-- Sends what the core has written. Nothing here is broadcast, so none of it reaches history or an archive.

local jid_bare = require "util.jid".bare;
local new_id = require "util.id".medium;
local st = require "util.stanza";

local xmlns_moderate = "http://jabber.org/protocol/muc#msg_moderate";

---@param stanza table
---@param session string
local function send(stanza, session)
	stanza.attr.id = stanza.attr.id or new_id();
	stanza.attr.to = session;
	module:send(stanza);
end

local function add_sessions(sessions, occupant)
	for session in occupant:each_session() do
		sessions[session] = true;
	end
end

local function moderators(room)
	local sessions = {};
	for nick in pairs(room and room._muc_guard_roll and room._muc_guard_roll.moderators or {}) do
		-- When many leave at once, all are gone before the first is announced.
		local occupant = room._occupants[nick];
		if occupant and occupant.role == "moderator" then
			add_sessions(sessions, occupant);
		end
	end
	return sessions;
end

local function account(room, session)
	local sessions, bare = { [session] = true }, jid_bare(session);
	for _, occupant in pairs(room and room._occupants or {}) do
		if occupant.bare_jid == bare then
			add_sessions(sessions, occupant);
		end
	end
	return sessions;
end

local recipients = {
	moderators = moderators;
	account = account;
	session = function (_, session) return { [session] = true }; end;
};

---@param room? table nil if it is gone
---@param letters { stanza: table, to: "moderators"|"account"|"session", session: string? }[]
local function deliver(room, letters)
	for _, letter in ipairs(letters) do
		for session in pairs(recipients[letter.to](room, letter.session)) do
			send(letter.stanza, session);
		end
	end
end

---Answers a stanza with an error. As the spec shows, that repeats a message's body and markup.
---@param event { origin: table, stanza: table }
---@param refusal { type: string, condition: string, text: string }
---@return true
local function refuse(event, refusal)
	local stanza = event.stanza;
	local reply = st.error_reply(stanza, refusal.type, refusal.condition, refusal.text, jid_bare(stanza.attr.to));
	local markup = stanza.name == "message" and stanza:get_child("x", xmlns_moderate);
	if markup then
		local body = stanza:get_child("body");
		if body then
			reply:add_direct_child(st.clone(body));
		end
		reply:add_direct_child(st.clone(markup));
	end
	event.origin.send(reply);
	return true;
end

return { send = send; deliver = deliver; refuse = refuse };
