-- Bans, which are Prosody's own.

local use = module:require "muc_guard/use";
local tools, rooms, ranks, steps = use "native".tools, use "rooms", use "tools/ranks", use "tools/steps";

local function set_affiliation(room, request, account, affiliation)
	local ok, error_type, condition = room:set_affiliation(request.actor.jid or true, account, affiliation, request.reason);
	if not ok then
		return nil, { type = error_type or "cancel"; condition = condition or "not-allowed"; text = "The room does not allow that." };
	end
	if affiliation == "outcast" then
		module:fire_event("muc-guard-sanction", { room = room; account = account; kind = "ban" });
	end
	return true;
end

local function setter_of(affiliation, answer)
	return function (request)
		local ok, refusal = set_affiliation(request.room, request, request.person.account, affiliation);
		-- Prosody has saved the room, but does not say whether that worked.
		request.is_unsaved = ok and not rooms.save(request.room);
		return ok and answer..request.person.label, refusal;
	end;
end

module:add_item("muc-guard-action", {
	name = "ban"; title = "Ban someone"; needs = "admin"; parameters = { "person"; "reason" };
	run = setter_of("outcast", "Banned:");
});

module:add_item("muc-guard-action", {
	name = "unban"; title = "Lift a ban"; needs = "admin"; parameters = { "person" };
	-- The ban of a whole domain is not an account's to lift.
	among = function (room, account) return room._affiliations[account] == "outcast"; end;
	run = setter_of("none", "No longer banned:");
});

---Bans one account a step, as each ban rewrites the room.
---@param request Request
---@param accounts string[]
---@param tally Tally
---@param on_done fun()
return function (request, accounts, tally, on_done)
	local index = 0;
	return steps.start(request.room, function (room)
		index = index + 1;
		local account = accounts[index];
		if not account then return false; end
		local outcome = "spared"; -- Ranks may have changed since the start.
		if tools.reaches(ranks.of_actor(room, request.actor.jid), ranks.of_target(room, account)) then
			outcome = set_affiliation(room, request, account, "outcast") and "accounts" or "failed";
		end
		tally[outcome] = tally[outcome] + 1;
		return true;
	end, function (is_complete)
		if not is_complete then tally.failed = tally.failed + #accounts - index + 1; end
		on_done();
	end);
end;
