-- Who is hidden and who is shown in a room.
--
-- Rust holds the hidden. A room that may have some is marked with `muc_guard_has_audience`, so that no other pays
-- for asking.

local audience = module:require "muc_guard/use" "native".audience(module.host);

local checkpoint = module:depends "muc_guard_checkpoint";

-- By room: { nicks, accounts } of those who are shown, so that a silent join walks nobody else.
local stages = setmetatable({}, { __mode = "k" });

local seats = {};

---@param room table
---@param account string
---@return string[]? nicks nil unless the account is hidden
function seats.hidden_nicks(room, account)
	return room.muc_guard_has_audience and audience:nicks_of(room.jid, account);
end

---@param room table
---@return { nicks: string[], accounts: table<string, true> }
function seats.stage(room)
	if stages[room] then return stages[room]; end
	local nicks, accounts = {}, {};
	for nick, occupant in pairs(room._occupants) do
		if not seats.hidden_nicks(room, occupant.bare_jid) then
			nicks[#nicks + 1], accounts[occupant.bare_jid] = nick, true;
		end
	end
	stages[room] = { nicks = nicks; accounts = accounts };
	return stages[room];
end

---@param room table
function seats.forget_stage(room)
	stages[room] = nil;
end

---@param room table
---@param occupant table
function seats.is_guest(room, occupant)
	return audience:is_guest(occupant, room:get_affiliation(occupant.bare_jid));
end

---@param room table
---@param occupant table about to join
function seats.joins_hidden(room, occupant)
	if seats.hidden_nicks(room, occupant.bare_jid) then return true; end
	if not audience:may_hide(room) or not seats.is_guest(room, occupant) then return false; end
	local stage = seats.stage(room);
	if stage.accounts[occupant.bare_jid] then return false; end
	return audience:is_crowded(room, #stage.nicks) or checkpoint.is_shut_out(room, occupant);
end

---@param room table
---@param occupant table
function seats.hide(room, occupant)
	room.muc_guard_has_audience = true;
	audience:hide(occupant);
end

return seats;
