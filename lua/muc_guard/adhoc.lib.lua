-- Offers an ad-hoc command (XEP-0050) at a room's address.

local st = require "util.stanza";

local mod_muc = module:depends "muc";

local xmlns_commands = "http://jabber.org/protocol/commands";
local xmlns_items = "http://jabber.org/protocol/disco#items";

-- Gajim asks the room's bare address for this node. Prosody itself would answer with no items.
-- Whichever of our modules hears it first answers for all.
module:hook("iq-get/bare/"..xmlns_items..":query", function (event)
	local stanza = event.stanza;
	local room = stanza.tags[1].attr.node == xmlns_commands and mod_muc.get_room_from_jid(stanza.attr.to);
	if not room then return; end
	local list = st.stanza("query", { xmlns = xmlns_items; node = xmlns_commands });
	module:fire_event("muc-guard-list-commands", { room = room; session = stanza.attr.from; list = list });
	if #list.tags > 0 then
		event.origin.send(st.reply(stanza):add_child(list));
		return true;
	end
end);

local offered = 0;

---@param node string
---@param name string
---@param is_listed fun(room: table, session: string): any
---@param serve fun(event: table): true answers the iq
return function (node, name, is_listed, serve)
	offered = offered + 1;
	module:hook("muc-guard-list-commands", function (event)
		if is_listed(event.room, event.session) then
			event.list:tag("item", { jid = event.room.jid; node = node; name = name }):up();
		end
	end, -offered);

	module:hook("iq-set/bare/"..xmlns_commands..":command", function (event)
		if event.stanza.tags[1].attr.node == node then return serve(event); end
	end);

	module:hook("muc-disco#info/"..node, function (event)
		event.reply:tag("identity", { category = "automation"; type = "command-node"; name = name }):up()
			:tag("feature", { var = xmlns_commands }):up()
			:tag("feature", { var = "jabber:x:data" }):up();
	end);
end;
