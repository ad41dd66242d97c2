-- Makes one write of all that a client is sent in a row. Each stanza passes the session's filters as ever.

local filters = require "util.filters";

-- By session: the bytes that its other filters have made.
local parts = setmetatable({}, { __mode = "k" });

local function keep(bytes, session)
	local kept = parts[session];
	kept[#kept + 1] = bytes;
end

local function finish(session, conn, ok, ...)
	local kept = parts[session];
	parts[session] = nil;
	filters.remove_filter(session, "bytes/out", keep);
	-- A session that has closed or moved meanwhile has no use for them: stream management sends them again.
	if kept[1] and session.conn == conn then conn:write(table.concat(kept)); end
	if not ok then error((...), 0); end
	return ...;
end

---Calls `send` with the further arguments.
---@param to string a full address, of any server
---@param send function
return function (to, send, ...)
	local session = prosody.full_sessions[to];
	if not (session and session.conn and session.filters) or parts[session] then return send(...); end
	parts[session] = {};
	filters.add_filter(session, "bytes/out", keep, -math.huge);
	return finish(session, session.conn, xpcall(send, debug.traceback, ...));
end;
