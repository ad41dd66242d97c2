-- Finds messages in muc_mam's archive, and has the community module muc_moderation retract them (XEP-0425).

local jid_node = require "util.jid".node;
local modulemanager = require "core.modulemanager";
local st = require "util.stanza";

local tools = module:require "muc_guard/use" "native".tools;

-- Every release of muc_moderation takes this form of the request, and announces in all that it knows.
local xmlns_fasten = "urn:xmpp:fasten:0";
local xmlns_moderate = "urn:xmpp:message-moderate:0";
local xmlns_retract = "urn:xmpp:message-retract:0";

local seconds_searched, most_searched = 60 * 60, 10000;

local archive = {};

-- muc_mam tells this to nobody but service discovery.
local function is_archived(room)
	local question = st.iq({ type = "get"; id = "archive"; from = room.jid; to = room.jid })
		:query("http://jabber.org/protocol/disco#info");
	return room:get_disco_info(question).tags[1]:get_child_with_attr("feature", nil, "var", "urn:xmpp:mam:2");
end

---@param room table
---@return string? missing what retracting needs
function archive.missing(room)
	local absent = {};
	for _, name in ipairs { "muc_mam"; "muc_moderation" } do
		if not modulemanager.is_loaded(module.host, name) then table.insert(absent, name); end
	end
	if #absent > 0 then
		return "the server has not loaded "..table.concat(absent, " and ");
	elseif not module:get_option_boolean("muc_occupant_id", true) then
		return "the server has turned muc_occupant_id off";
	elseif not is_archived(room) then
		return "this room keeps no archive";
	end
end

---Lists the latest messages, from the last. Those that need no retracting have no author.
---@param room table
---@return fun(): string?, string? next_message gives its ID in the archive, and its author's occupant-id
function archive.recent(room)
	local next_item = assert(module:open_store("muc_log", "archive"):find(jid_node(room.jid), {
		with = "message<groupchat"; start = os.time() - seconds_searched; reverse = true; limit = most_searched;
	}));
	return function ()
		local id, message = next_item();
		local author = id and tools.is_worth_retracting(message) and message:get_child("occupant-id", "urn:xmpp:occupant-id:0");
		return id, author and author.attr.id;
	end;
end

-- muc_moderation leaves the original among the messages that a joiner is sent.
local function drop_from_history(room, id)
	for index, entry in ipairs(room._history or {}) do
		if entry.stanza:get_child_with_attr("stanza-id", "urn:xmpp:sid:0", "id", id) then
			return table.remove(room._history, index);
		end
	end
end

---@param room table
---@param id string
---@param by string? nil for the operator, for whom an owner stands in
---@param reason string?
---@return boolean is_retracted
function archive.retract(room, id, by, reason)
	for owner in room:each_affiliation("owner") do by = by or owner; end
	local request = st.iq { type = "set"; id = "purge"; from = by or room.jid; to = room.jid }
		:tag("apply-to", { xmlns = xmlns_fasten; id = id })
			:tag("moderate", { xmlns = xmlns_moderate })
				:tag("retract", { xmlns = xmlns_retract }):up();
	if reason then request:text_tag("reason", reason); end

	local is_retracted = false;
	local function send(reply)
		is_retracted = reply.attr.type == "result";
		return true;
	end
	module:fire_event("iq-set/bare/"..xmlns_fasten..":apply-to", {
		origin = { type = "component"; host = module.host; log = module._log; send = send }; stanza = request:reset();
	});
	if is_retracted then drop_from_history(room, id); end
	return is_retracted;
end

return archive;
