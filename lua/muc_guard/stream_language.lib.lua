-- Marks the clients whose stream names no language. Prosody puts "en" on their stanzas, and keeps no trace of why.

local filters = require "util.filters";

local function look_for_language(data, session)
	if not session.resource and data:find("xml:lang", 1, true) then
		session.muc_guard_lacks_language = nil;
	end
	return data;
end

local function watch(session)
	if session.type ~= "c2s_unauthed" then return; end
	session.muc_guard_lacks_language = true;
	filters.add_filter(session, "bytes/in", look_for_language, -100); -- after WebSocket's frames are unpacked
end

filters.add_filter_hook(watch);

---@type fun() stops watching new clients
return function () filters.remove_filter_hook(watch); end;
