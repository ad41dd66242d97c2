-- What Prosody knows of those who act, and of those who are acted on.

local jid = require "util.jid";

---@class Actor
---@field jid string? the full address; nil for the operator
---@field account string?
---@field nick string? if in the room
---@field affiliation string?
---@field role string?

local ranks = {};

---@param room table
---@param session string? nil for the operator, who acts as an owner
---@return Actor
function ranks.of_actor(room, session)
	if not session then return { affiliation = "owner" }; end
	local occupant = room:get_occupant_by_real_jid(session);
	return {
		jid = session; account = jid.bare(session); affiliation = room:get_affiliation(session);
		nick = occupant and jid.resource(occupant.nick); role = occupant and occupant.role;
	};
end

---An account can be in a room under several nicknames.
---@param room table
---@param account string
---@return table[] occupants
function ranks.seats(room, account)
	local seats = {};
	for _, occupant in pairs(room._occupants) do
		if occupant.bare_jid == account then table.insert(seats, occupant); end
	end
	return seats;
end

---@param room table
---@param account string
---@return { affiliation: string?, role: "moderator"? }
function ranks.of_target(room, account)
	local rank = { affiliation = room:get_affiliation(account) };
	for _, occupant in ipairs(ranks.seats(room, account)) do
		if occupant.role == "moderator" then rank.role = occupant.role; end
	end
	return rank;
end

---Gives the role `to` wherever the account has the role `from`.
---@param room table
---@param account string
---@param from string
---@param to string
function ranks.change_role(room, account, from, to)
	for _, occupant in ipairs(ranks.seats(room, account)) do
		if occupant.role == from then room:set_role(true, occupant.nick, to); end
	end
end

return ranks;
