-- Tells the shield who is in a room, and what moderators decide about them.

local jid_resource = require "util.jid".resource;

local use = module:require "muc_guard/use";
local shield, observe, status = use "native".shield(module.host), use "observe", use "shield/status";
local speakers = use "shield/speakers";

local sanction_codes = { ["301"] = true; ["307"] = true };

local function note_sanction(room, account, is_ban)
	shield:note_sanction(room, account, is_ban);
	speakers.save(room.jid); -- Or a crash would make them a regular again.
end

for event_name, is_present in pairs { ["muc-occupant-joined"] = true; ["muc-occupant-left"] = false } do
	observe(event_name, function (event)
		shield:note_nick(event.room, jid_resource(event.nick), is_present);
	end);
end

observe("muc-broadcast-presence", function (event)
	if event.nick then
		shield:note_nick(event.room, event.nick, true); -- A new nickname
	elseif event.actor and not event.occupant.role then
		for code in event.x:childtags("status") do
			if sanction_codes[code.attr.code] then note_sanction(event.room, event.occupant.bare_jid, false); end
		end
	end
end);

observe("muc-set-affiliation", function (event)
	if event.affiliation == "outcast" then note_sanction(event.room, event.jid, true); end
end);

observe("muc-guard-sanction", function (event)
	note_sanction(event.room, event.account, event.kind == "ban");
end);

observe("muc-guard-acceptance", function (event)
	shield:note_acceptance(event.room, event.account);
	status.update(event.room, event.account);
end);

-- Trust makes no regular, as it can be taken away.
observe("muc-guard-trust", function (event) status.update(event.room, event.account); end);
