-- The effects that find messages in muc_mam's archive, and have the community module muc_moderation retract them.

local modulemanager = require "core.modulemanager";
local st = require "util.stanza";

local find = module:require "muc_guard/use" "find_archived";

local runtime = module:depends "muc_guard_runtime";

-- Every release of muc_moderation takes this form of the request, and announces in all that it knows.
local xmlns_fasten = "urn:xmpp:fasten:0";
local xmlns_moderate = "urn:xmpp:message-moderate:0";
local xmlns_retract = "urn:xmpp:message-retract:0";

local effects = {};

-- muc_mam tells this to nobody but service discovery.
local function is_archived(room)
	local question = st.iq({ type = "get"; id = "archive"; from = room.jid; to = room.jid })
		:query("http://jabber.org/protocol/disco#info");
	return room:get_disco_info(question).tags[1]:get_child_with_attr("feature", nil, "var", "urn:xmpp:mam:2");
end

function effects.check_archive(_, context)
	local missing = {};
	for _, name in ipairs { "muc_mam"; "muc_moderation" } do
		if not modulemanager.is_loaded(module.host, name) then table.insert(missing, name); end
	end
	return { missing_modules = missing; is_kept = is_archived(context.room) };
end

local function take(next_item, count)
	local messages = {};
	for key, stanza in next_item do
		table.insert(messages, { key = key; stanza = stanza });
		if #messages == count then break; end
	end
	return messages;
end

function effects.read_archive(effect, context)
	if effect.is_first then context.search = assert(find(context.room, { start = effect.since; limit = effect.limit })); end
	local messages = context.search and take(context.search, effect.count) or {};
	-- An iterator must not be called after its end.
	if #messages < effect.count then context.search = nil; end
	return { messages = messages };
end

function effects.find_messages(effect, context)
	local room = context.room;
	local next_item = modulemanager.is_loaded(module.host, "muc_mam") and find(room, { key = effect.id; limit = effect.count });
	local messages = next_item and take(next_item, effect.count) or {};
	for index = #(room._history or {}), 1, -1 do
		table.insert(messages, { stanza = room._history[index].stanza });
	end
	return { messages = messages; are_whole = true };
end

-- muc_moderation leaves the original among the messages that a joiner is sent.
local function drop_from_history(room, id)
	for index, entry in ipairs(room._history or {}) do
		if entry.stanza:get_child_with_attr("stanza-id", "urn:xmpp:sid:0", "id", id) then
			return table.remove(room._history, index);
		end
	end
end

function effects.retract(effect, context)
	local room = context.room;
	local request = st.iq { type = "set"; id = "purge"; from = effect.by or room.jid; to = room.jid }
		:tag("apply-to", { xmlns = xmlns_fasten; id = effect.id })
			:tag("moderate", { xmlns = xmlns_moderate })
				:tag("retract", { xmlns = xmlns_retract }):up();
	if effect.reason then request:text_tag("reason", effect.reason); end

	local is_retracted = false;
	local function send(reply)
		is_retracted = reply.attr.type == "result";
		return true;
	end
	runtime.as_command(module.fire_event, module, "iq-set/bare/"..xmlns_fasten..":apply-to", {
		origin = { type = "component"; host = module.host; log = module._log; send = send }; stanza = request:reset();
	});
	if is_retracted then drop_from_history(room, effect.id); end
	return is_retracted;
end

module:add_item("muc-guard-effects", effects);
