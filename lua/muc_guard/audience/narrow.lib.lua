-- Has Prosody send a list or a presence about, or to, only some of a room's occupants. It still writes each stanza.

local finally = module:require "muc_guard/use" "finally";

local narrow = {};

-- Has the room's next walk over its occupants visit only these. Returns a function that calls that off.
local function narrow_next_walk(room, nicks)
	local shadowed, position = rawget(room, "each_occupant"), 0;
	local function next_occupant()
		position = position + 1;
		local nick = nicks[position];
		if not nick then return nil; end
		local occupant = room:get_occupant_by_nick(nick);
		if not occupant then return next_occupant(); end
		return nick, occupant;
	end
	local function each_occupant()
		room.each_occupant = shadowed;
		return next_occupant;
	end
	room.each_occupant = each_occupant;
	return function ()
		if room.each_occupant == each_occupant then room.each_occupant = shadowed; end
	end;
end

---Calls `send` with the room and the further arguments.
---@param nicks string[] those to list
---@param send function
---@param room table
function narrow.list(nicks, send, room, ...)
	return finally(narrow_next_walk(room, nicks), send, room, ...);
end

-- By occupant: what to do once the handlers of their presence have run. Those may walk the whole room.
local after_handlers = setmetatable({}, { __mode = "k" });

module:wrap_event("muc-broadcast-presence", function (handlers, event_name, event)
	local after = after_handlers[event.occupant];
	local result = handlers(event_name, event);
	if after then after(); end
	return result;
end);

---Calls `publicise` with the room, the occupant and the further arguments.
---@param nicks string[] those who get the presence, beside the occupant
---@param publicise function
---@param room table
---@param occupant table
function narrow.presence(nicks, publicise, room, occupant, ...)
	local widen;
	after_handlers[occupant] = function ()
		widen = narrow_next_walk(room, nicks);
	end;
	return finally(function ()
		after_handlers[occupant] = nil;
		if widen then widen(); end
	end, publicise, room, occupant, ...);
end

return narrow;
