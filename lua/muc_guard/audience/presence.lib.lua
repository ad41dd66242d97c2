-- Keeps the presence of the hidden from everyone else. Prosody still writes each stanza, and fires each event.

local jid_bare = require "util.jid".bare;

local use = module:require "muc_guard/use";
local audience = use "native".audience(module.host);
local methods, observe, reveal, hidden = use "methods", use "observe", use "audience/reveal", use "audience/hidden";

-- Prosody's occupants that are asked for: "join", or "move" for a hidden guest's change of nickname.
-- Nothing is noted until one is saved, as the request may yet be refused.
local wanted = setmetatable({}, { __mode = "k" });

observe.before("muc-occupant-pre-join", function (event)
	wanted[event.occupant] = "join";
end);

observe.before("muc-occupant-pre-change", function (event)
	if event.is_first_session and hidden.nicks_of(event.room, event.orig_occupant.bare_jid) then
		wanted[event.dest_occupant] = "move";
	end
end);

methods.wrap("save_occupant", function (save, room, occupant, ...)
	local request = wanted[occupant];
	wanted[occupant] = nil;
	if request == "move" or request == "join" and hidden.will_be(room, occupant) then
		if audience:can_hide(room, occupant) then hidden.add(room, occupant); else reveal.account(room, occupant); end
	elseif not hidden.nicks_of(room, occupant.bare_jid) then
		hidden.forget_shown(room);
	end
	return save(room, occupant, ...);
end);

-- Has the room's next walk over its occupants visit only these. Returns a function that calls that off.
local function narrow_next_walk(room, nicks, more_nicks)
	local shadowed, position = rawget(room, "each_occupant"), 0;
	local function next_occupant()
		position = position + 1;
		local nick = nicks[position] or more_nicks and more_nicks[position - #nicks];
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

local function finish(cleanup, ok, ...)
	cleanup();
	if not ok then error((...), 0); end
	return ...;
end

methods.wrap("send_occupant_list", function (send, room, to, ...)
	if not room.muc_guard_has_audience then return send(room, to, ...); end
	local widen = narrow_next_walk(room, hidden.shown(room).nicks, hidden.nicks_of(room, jid_bare(to)));
	return finish(widen, xpcall(send, debug.traceback, room, to, ...));
end);

-- By occupant: what to do once the handlers of a hidden guest's presence have run. They may walk the whole room.
local after_handlers = setmetatable({}, { __mode = "k" });

module:wrap_event("muc-broadcast-presence", function (handlers, event_name, event)
	local after = after_handlers[event.occupant];
	local result = handlers(event_name, event);
	if after then after(); end
	return result;
end);

local function publicise_to_own_account(publicise, own_nicks, room, occupant, ...)
	local widen;
	after_handlers[occupant] = function ()
		widen = narrow_next_walk(room, own_nicks);
	end;
	return finish(function ()
		after_handlers[occupant] = nil;
		if widen then widen(); end
		local holder = room._occupants[occupant.nick];
		if not holder or holder.bare_jid ~= occupant.bare_jid then audience:vacate(occupant); end
	end, xpcall(publicise, debug.traceback, room, occupant, ...));
end

methods.wrap("publicise_occupant_status", function (publicise, room, occupant, ...)
	local own_nicks = hidden.nicks_of(room, occupant.bare_jid);
	if not own_nicks then return publicise(room, occupant, ...); end

	local prober = select(7, ...);
	if prober then
		-- Anyone else would never hear of the leave.
		return prober.bare_jid == occupant.bare_jid and publicise(room, occupant, ...) or nil;
	elseif occupant.role and not audience:is_guest(room, occupant) then
		reveal.account(room, occupant, occupant.nick);
		return publicise(room, occupant, ...);
	end
	return publicise_to_own_account(publicise, own_nicks, room, occupant, ...);
end);
