-- Removes forged markup, and names that would break the room, from every stanza that a room might relay, before the room sees it.
-- A feature has its markup protected by adding a "muc-guard-markup" item.

local use = module:require "muc_guard/use";
local native, bounce = use "native", use "bounce";

module:depends "muc";

local forgeries = module:metric("counter", "forgeries_removed", "", "Forged elements and attributes removed", {}):with_labels();

local protected = {};
local filter = native.filter(protected);

-- Counted, as several features may protect the same markup.
local function set_protected(change)
	return function (event)
		local count = (protected[event.item] or 0) + change;
		protected[event.item] = count > 0 and count or nil;
		filter = native.filter(protected);
	end;
end

module:handle_items("muc-guard-markup", set_protected(1), set_protected(-1));

---@param stanza table changed in place
---@return integer? removed
---@return string? reason why the stanza must be refused
function scrub(stanza)
	local removed, reason = filter(stanza);
	return removed, reason and tostring(reason);
end

local function screen(event)
	local stanza = event.stanza;
	local removed, reason = filter(stanza);
	if not removed then
		if stanza.attr.type ~= "error" and stanza.attr.type ~= "result" then
			event.origin.send(bounce.error(event, { type = "modify"; condition = "policy-violation"; text = reason }));
		end
		return true;
	elseif removed > 0 then
		forgeries:add(removed);
	end
end

for _, event_name in ipairs {
	"message/bare"; "message/full"; "message/host";
	"presence/bare"; "presence/full"; "presence/host";
	"iq/full";
} do
	module:hook(event_name, screen, 1000);
end
