-- Makes one write of all that a client is sent in a row. Each stanza passes the session's filters as ever.

local filters = require "util.filters";

local finally = module:require "muc_guard/use" "finally";

local running = coroutine.running;

-- By session: the bytes that its other filters have made, and the thread that sends them.
local batches = setmetatable({}, { __mode = "k" });

local function keep(bytes, session)
	local batch = batches[session];
	batch[#batch + 1] = bytes;
	if running() == batch.thread then return nil; end
	-- A handler is waiting, which must not hold up the client's other chats.
	batches[session] = { thread = batch.thread };
	return table.concat(batch);
end

---Calls `send` with the further arguments.
---@param to string a full address, of any server
---@param send function
return function (to, send, ...)
	local session = prosody.full_sessions[to];
	local conn = session and session.filters and session.conn;
	if not conn or batches[session] then return send(...); end
	batches[session] = { thread = running() };
	filters.add_filter(session, "bytes/out", keep, -math.huge);
	return finally(function ()
		local batch = batches[session];
		batches[session] = nil;
		filters.remove_filter(session, "bytes/out", keep);
		-- Otherwise the connection has ended meanwhile, and a resumption sends them again.
		if batch[1] and session.conn == conn then conn:write(table.concat(batch)); end
	end, send, ...);
end;
