-- Who is hidden and who is shown in a room.
--
-- Rust holds the hidden. A room that may have some is marked with `muc_guard_has_audience`, so that no other pays
-- for asking.

local audience = module:require "muc_guard/use" "native".audience(module.host);

-- By room: { nicks, accounts } of those who are shown, so that a silent join walks nobody else.
local shown = setmetatable({}, { __mode = "k" });

local hidden = {};

---@param room table
---@param account string
---@return string[]? nicks nil unless the account is hidden
function hidden.nicks_of(room, account)
	return room.muc_guard_has_audience and audience:nicks_of(room.jid, account);
end

---@param room table
---@return { nicks: string[], accounts: table<string, true> }
function hidden.shown(room)
	if shown[room] then return shown[room]; end
	local nicks, accounts = {}, {};
	for nick, occupant in pairs(room._occupants) do
		if not hidden.nicks_of(room, occupant.bare_jid) then
			nicks[#nicks + 1], accounts[occupant.bare_jid] = nick, true;
		end
	end
	shown[room] = { nicks = nicks; accounts = accounts };
	return shown[room];
end

---@param room table
function hidden.forget_shown(room)
	shown[room] = nil;
end

---@param room table
---@param joiner table
function hidden.will_be(room, joiner)
	if hidden.nicks_of(room, joiner.bare_jid) then return true; end
	local others = audience:may_hide(room) and hidden.shown(room);
	return others and audience:joins_hidden(room, joiner, #others.nicks, others.accounts[joiner.bare_jid]);
end

---@param room table
---@param occupant table
function hidden.add(room, occupant)
	room.muc_guard_has_audience = true;
	audience:hide(occupant);
end

return hidden;
