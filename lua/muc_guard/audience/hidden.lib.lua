-- Who is hidden and who is shown in a room.
--
-- Rust holds the hidden. A room that may have some is marked with `muc_guard_has_audience`, so that no other pays
-- for asking.

local audience = module:require "muc_guard/use" "native".audience(module.host);

---@class Shown
---@field nicks table<string, string> with their accounts
---@field accounts table<string, integer> with the number of their nicknames
---@field count integer of nicknames

-- By room, so that a silent join walks nobody else.
local shown = setmetatable({}, { __mode = "k" });

local hidden = {};

---@param room table
---@param account string
---@return string[]? nicks nil unless the account is hidden
function hidden.nicks_of(room, account)
	return room.muc_guard_has_audience and audience:nicks_of(room.jid, account);
end

local function count(known, account, change)
	local nicks = (known.accounts[account] or 0) + change;
	known.accounts[account], known.count = nicks > 0 and nicks or nil, known.count + change;
end

---For a nickname that has been taken, given up or revealed.
---@param room table
---@param nick string
function hidden.update_shown(room, nick)
	local known, occupant = shown[room], room._occupants[nick];
	if not known then return; end
	if known.nicks[nick] then count(known, known.nicks[nick], -1); end
	known.nicks[nick] = occupant and not hidden.nicks_of(room, occupant.bare_jid) and occupant.bare_jid or nil;
	if known.nicks[nick] then count(known, occupant.bare_jid, 1); end
end

---@param room table
---@return Shown
function hidden.shown(room)
	if not shown[room] then
		shown[room] = { nicks = {}; accounts = {}; count = 0 };
		for nick in pairs(room._occupants) do hidden.update_shown(room, nick); end
	end
	return shown[room];
end

---For someone whom everyone knows of now.
---@param room table
---@param occupant table
function hidden.note_heard(room, occupant)
	audience:note_heard(room, occupant, hidden.shown(room).count);
end

---@param room table
---@param joiner table
function hidden.will_be(room, joiner)
	if hidden.nicks_of(room, joiner.bare_jid) then return true; end
	local others = audience:may_hide(room) and hidden.shown(room);
	return others and audience:joins_hidden(room, joiner, others.count, others.accounts[joiner.bare_jid] ~= nil);
end

---@param room table
---@param occupant table
function hidden.add(room, occupant)
	if not room.muc_guard_has_audience then
		-- Those who came while the room was small must not stay on every list.
		for _, other in pairs(room._occupants) do hidden.note_heard(room, other); end
	end
	room.muc_guard_has_audience = true;
	audience:hide(occupant);
end

return hidden;
