-- An occupant's affiliation, for each stanza. room:get_affiliation() would cost more than the whole check.

local observe = module:require "muc_guard/use" "observe";

-- By room and nickname: affiliations that are in no list, such as a server admin's, or false for none.
-- Like the role that follows from it, such an affiliation is settled once for a stay.
local unlisted = setmetatable({}, { __mode = "k" });

observe.before("muc-occupant-left", function (event)
	local known = unlisted[event.room];
	if known then
		known[event.nick] = nil;
	end
end);

---@param room table
---@param account string
---@param occupant table? if the account is in the room
---@return string? affiliation
return function (room, account, occupant)
	if not occupant then
		return room:get_affiliation(account);
	end
	local known = unlisted[room];
	local affiliation = room._affiliations[account] or known and known[occupant.nick];
	if affiliation == nil then
		affiliation = room:get_affiliation(account) or false;
		if room._occupants[occupant.nick] then
			unlisted[room] = known or {};
			unlisted[room][occupant.nick] = affiliation;
		end
	end
	return affiliation or nil;
end;
