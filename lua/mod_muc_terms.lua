-- Shows the server's and the room's terms to each device that joins.

local datetime = require "util.datetime";
local id = require "util.id";
local st = require "util.stanza";

local configure = module:require "muc_guard/configure";
local terms = module:require "muc_guard/native".terms(module.host);
local each_occupied_room = module:require "muc_guard/occupied";
local room_settings = module:require "muc_guard/room_settings";

module:depends "muc_guard_admin";
module:depends "muc_guard_filter";
module:add_item("muc-guard-markup", "terms");

local xmlns_hints = "urn:xmpp:hints";

-- From a nickname, as some clients hide what the room itself says. Delayed, so that clients and bots do not
-- look for that occupant. Without a stanza-id, as it is in no archive for a client to page from.
local function terms_message(room, kind, text, to)
	local from = room.jid.."/"..terms.nickname;
	return st.message({ type = "groupchat"; from = from; to = to; id = id.medium() }, text)
		:tag("x-livechat-terms", { type = kind }):up()
		:tag("delay", { xmlns = "urn:xmpp:delay"; from = from; stamp = datetime.datetime(os.time()) }):up()
		:tag("no-copy", { xmlns = xmlns_hints }):up()
		:tag("no-store", { xmlns = xmlns_hints }):up()
		:tag("no-permanent-store", { xmlns = xmlns_hints }):up();
end

-- room:broadcast_message() would offer them to the history and the archive.
local function broadcast_terms(room, kind, text)
	if text then
		room:broadcast(terms_message(room, kind, text));
	end
end

---@param room table
---@return string? terms
function get_muc_terms(room)
	return terms.tidy(room._data.livechat_muc_terms);
end

---@param room table
---@param text string? "" and nil clear the terms
---@return boolean? has_changed nil if the terms are refused, or could not be saved
---@return string? reason
function set_muc_terms(room, text)
	if text ~= nil and type(text) ~= "string" then
		return nil, "The terms must be a string";
	end
	local current = get_muc_terms(room);
	local revised, reason = terms.revise(current, text);
	if reason then
		return nil, reason;
	elseif revised == current then
		return false;
	end
	room._data.livechat_muc_terms = revised;
	broadcast_terms(room, "muc", revised);
	return room_settings.save(room);
end

module:hook("muc-occupant-session-new", function (event)
	local room = event.room;
	local function send(kind, text)
		if text then
			room:route_stanza(terms_message(room, kind, text, event.jid));
		end
	end
	send("global", terms.global);
	send("muc", get_muc_terms(room));
end);

module:hook("muc-disco#info", function (event)
	event.reply:tag("feature", { var = "urn:x-muc-guard:0#terms" }):up();
end);

configure(function (get_option)
	local before = terms.global;
	local complaints = terms:configure(get_option);
	if terms.global ~= before then
		each_occupied_room(function (room)
			broadcast_terms(room, "global", terms.global);
		end);
	end
	return complaints;
end);

module:require "muc_guard/terms/form" (terms, get_muc_terms, set_muc_terms);
module:require "muc_guard/terms/nickname" (terms);
