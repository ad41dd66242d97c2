-- Adds versions to Prosody's own stanzas, for each device apart.
--
-- No event sees a stanza on its way to one device. So while a join or a change is under way, the
-- room object has a route_stanza of its own. At all other times nothing stands in a stanza's way.

local st = require "util.stanza";

local use = module:require "muc_guard/use";
local stanzas = use "affiliations/stanzas";

local xmlns_muc_user = "http://jabber.org/protocol/muc#user";

-- By room: { ledger, joining, is_changing, shadowed }
local watches = setmetatable({}, { __mode = "k" });

local function release(room, watch)
	if not watch.joining and not watch.is_changing then
		room.route_stanza, watches[room] = watch.shadowed, nil;
	end
end

-- Prosody sends one stanza object to many devices.
local function marked_copy(stanza, markup)
	local copy = st.clone(stanza);
	local x = copy:get_child("x", xmlns_muc_user);
	stanzas.mark(x, markup);
	return copy, x;
end

local function ends_join(stanza, x)
	if stanza.name ~= "presence" or stanza.attr.type then return false; end
	for status in x:childtags("status") do
		if status.attr.code == "110" then return true; end
	end
	return false;
end

-- Dino would take an item with a jid, beside an `until` alone, for the whole list.
local function confirm(stanza, markup)
	if not markup then return stanza; end
	local copy, x = marked_copy(stanza, markup);
	local first = x:get_child("item");
	first.attr.jid = nil;
	-- The items of the account's other devices differ only in their jid.
	x:maptags(function (child)
		return (child.name ~= "item" or child == first) and child or nil;
	end);
	return copy;
end

local function carrier_of(room, stanza)
	if stanza.name == "presence" then
		return stanza.attr.type == "unavailable" and "unavailable" or "presence";
	elseif stanza.name == "message" and stanza.attr.from == room.jid and not stanza.attr.type then
		return "message";
	end
end

-- Returns the stanza to send in its place, if any.
local function edit(room, watch, stanza)
	local device, ledger = stanza.attr.to, watch.ledger;
	local x = device and ledger:is_listening(device) and stanza:get_child("x", xmlns_muc_user);
	local item = x and x:get_child("item");
	if not item then return stanza; end

	if device == watch.joining and ends_join(stanza, x) then
		watch.joining = nil;
		release(room, watch);
		return confirm(stanza, ledger:confirmation(device));
	end

	local carrier = watch.is_changing and carrier_of(room, stanza);
	if not carrier then return stanza; end
	local is_sent, markup = ledger:relay(room, device, carrier, item.attr.jid, item.attr.affiliation);
	return is_sent and (markup and marked_copy(stanza, markup) or stanza);
end

local function watch_room(room, ledger)
	local watch = watches[room];
	if watch then return watch; end
	local route = room.route_stanza;
	watch = { ledger = ledger; shadowed = rawget(room, "route_stanza") };
	watches[room] = watch;
	function room:route_stanza(stanza)
		local edited = edit(self, watch, stanza);
		if edited then
			return route(self, edited);
		end
	end
	return watch;
end

local relay = {};

-- Until the device has its self-presence.
---@param room table
---@param ledger userdata
---@param device string
function relay.watch_join(room, ledger, device)
	watch_room(room, ledger).joining = device;
end

---@param room table
---@return string? device
function relay.joining(room)
	return watches[room] and watches[room].joining;
end

---@param room table
---@param ledger userdata
function relay.watch_change(room, ledger)
	watch_room(room, ledger).is_changing = true;
end

---@param room table
function relay.end_change(room)
	local watch = watches[room];
	if watch then
		watch.is_changing = false;
		release(room, watch);
	end
end

-- An error in another module can leave a watch behind.
function relay.release_all()
	for room, watch in pairs(watches) do
		room.route_stanza, watches[room] = watch.shadowed, nil;
	end
end

return relay;
