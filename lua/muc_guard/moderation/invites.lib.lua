-- Invitations and declines go out from the room's own address with whatever their sender wrote, and anyone can
-- send a decline. Without their own text, they get Prosody's, which names the sender and cannot pass for a notice.

local parts = module:shared "parts";
local rules, setting = parts.rules, parts.setting;

local xmlns_muc_user = "http://jabber.org/protocol/muc#user";

local readable = { body = true; subject = true; html = true };

local function remove_text(event)
	if setting.get(event.room) == "off" then return; end
	event.stanza:maptags(function (tag)
		return not readable[tag.name] and tag or nil;
	end);
	local request = event.stanza:get_child("x", xmlns_muc_user).tags[1];
	local reason = request:get_child_text("reason");
	if reason then
		request:remove_children("reason", xmlns_muc_user):text_tag("reason", rules.one_line(reason));
	end
end

module:hook("muc-pre-invite", remove_text, 10);
module:hook("muc-pre-decline", remove_text, 10);
