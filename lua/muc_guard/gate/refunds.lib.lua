-- Refunds a stanza that the gate admitted and the room never relayed, whoever refused it.
--
-- No event follows a refusal. So a charge stays open until the relay, and one still open at the next check is refunded.

local open_origin, open_name, open_nick;

-- Sessions handle their stanzas one at a time, in a runner. An external component has none, and never waits.
local function is_idle(session)
	return session.thread and session.thread.state == "ready";
end

local function settle(event)
	local stanza = event.stanza;
	if open_origin and stanza.attr.from == open_nick and stanza.name == open_name
		and stanza.attr.type ~= "unavailable" and not is_idle(open_origin) then
		open_origin = nil;
	end
end

module:hook("muc-broadcast-presence", settle, math.huge);
module:hook("muc-broadcast-message", settle, -math.huge);

-- A handler that returns true ends this event, and the message is still delivered.
module:wrap_event("muc-private-message", function (handlers, event_name, event)
	local result = handlers(event_name, event);
	if result ~= false then
		settle(event);
	end
	return result;
end);

module:hook("muc-guard-message-held", function ()
	open_origin = nil;
end);

local refunds = {};

---Call this when the gate has admitted a stanza.
---@param origin table
---@param name "message"|"presence"
---@param nick string the address that the room will relay it from
function refunds.open(origin, name, nick)
	open_origin, open_name, open_nick = origin, name, nick;
end

---Call this before the gate checks a stanza.
---@param gate userdata
---@param origin table? the session of that stanza
function refunds.close(gate, origin)
	if not open_origin then
		return;
	end
	-- Another session may be waiting in a slow handler, with its stanza still on the way. Its charge stands.
	if open_origin == origin or not open_origin.thread or is_idle(open_origin) then
		gate:refund();
	end
	open_origin = nil;
end

return refunds;
