-- Tells the core where a local anonymous login comes from, before it judges their join.

local core = module:require "muc_guard/use" "native".runtime(module.host);

module:hook("muc-occupant-pre-join", function (event)
	local session = prosody.full_sessions[event.stanza.attr.from];
	if not (session and session.ip and prosody.hosts[session.host].users.name == "anonymous") then return; end
	local proxies = module:context("*"):get_option_array("trusted_proxies", {});
	core:note_anonymous(event.room, event.occupant.bare_jid, session.ip, proxies);
end, 96);
