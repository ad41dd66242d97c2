-- Keeps the presence of the hidden from everyone else, and that of the left out from those who have not had it.

local array = require "util.array";
local jid_bare = require "util.jid".bare;

local use = module:require "muc_guard/use";
local audience = use "native".audience(module.host);
local methods, observe, reveal, hidden = use "methods", use "observe", use "audience/reveal", use "audience/hidden";
local narrow = use "audience/narrow";

-- Prosody's occupants that are asked for: "join", or "move" for a hidden guest's change of nickname.
-- Nothing is noted until one is saved, as the request may yet be refused.
local wanted = setmetatable({}, { __mode = "k" });

-- By room: the session that has last asked to enter. Any other that gets a list is in the room already.
local joiners = setmetatable({}, { __mode = "k" });

observe.before("muc-occupant-pre-join", function (event)
	wanted[event.occupant], joiners[event.room] = "join", event.stanza.attr.from;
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
	end
	local saved = save(room, occupant, ...);
	hidden.update_shown(room, occupant.nick);
	return saved;
end);

methods.wrap("send_occupant_list", function (send, room, to, ...)
	local is_join = joiners[room] == to;
	if is_join then joiners[room] = nil; end
	if not room.muc_guard_has_audience then return send(room, to, ...); end
	local nicks = array(audience:list_for(room, to, is_join, hidden.shown(room).nicks));
	return narrow.list(nicks:append(hidden.nicks_of(room, jid_bare(to)) or {}), send, room, to, ...);
end);

-- In a change of nickname, the old one keeps its role.
local function has_left(room, occupant)
	local holder = room._occupants[occupant.nick];
	return not holder or holder.bare_jid ~= occupant.bare_jid;
end

local function publicise_hidden(own_nicks, publicise, room, occupant, ...)
	local prober = select(7, ...);
	if prober then
		-- Anyone else would never hear of the leave.
		return prober.bare_jid == occupant.bare_jid and publicise(room, occupant, ...) or nil;
	elseif occupant.role and not audience:is_guest(room, occupant) then
		reveal.account(room, occupant, occupant.nick);
		return publicise(room, occupant, ...);
	end
	if has_left(room, occupant) then audience:vacate(occupant); end
	return narrow.presence(own_nicks, publicise, room, occupant, ...);
end

local function is_aware(occupant, unaware)
	for session in pairs(occupant.sessions) do
		if not unaware[session] then return true; end
	end
end

local function publicise_shown(publicise, room, occupant, ...)
	local prober, unaware = select(7, ...), audience:unaware_of(occupant);
	if prober then return is_aware(prober, unaware) and publicise(room, occupant, ...) or nil; end
	if has_left(room, occupant) then audience:vacate(occupant); else hidden.note_heard(room, occupant); end
	if not (has_left(room, occupant) and next(unaware)) then return publicise(room, occupant, ...); end
	-- Some clients would list someone whom they first hear of by a leave.
	local aware = {};
	for nick, other in pairs(room._occupants) do
		if is_aware(other, unaware) then table.insert(aware, nick); end
	end
	return narrow.presence(aware, publicise, room, occupant, ...);
end

methods.wrap("publicise_occupant_status", function (publicise, room, occupant, ...)
	if not room.muc_guard_has_audience then return publicise(room, occupant, ...); end
	local own_nicks = hidden.nicks_of(room, occupant.bare_jid);
	if own_nicks then return publicise_hidden(own_nicks, publicise, room, occupant, ...); end
	return publicise_shown(publicise, room, occupant, ...);
end);
