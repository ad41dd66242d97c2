-- Retracts what accounts wrote lately, and rejects what they have waiting.

local use = module:require "muc_guard/use";
local archive, features, steps = use "tools/archive", use "features", use "tools/steps";

local searched_a_step = 200;

-- Each of these makes a step, which returns whether it has more to do.

local function rejecting(held, reason, tally)
	return function (room)
		local id, queue = table.remove(held), features.find "muc_msg_moderate";
		if not (id and queue) then return false; end
		-- One that is gone was decided meanwhile.
		if queue.decide_held(room, id, "reject", reason) then tally.rejected = tally.rejected + 1; end
		return true;
	end;
end

local function searching(is_purged, found)
	local next_message;
	return function (room)
		next_message = next_message or archive.recent(room);
		for _ = 1, searched_a_step do
			local id, author = next_message();
			if not id then return false; end
			if is_purged[author] then table.insert(found, id); end
		end
		return true;
	end;
end

-- One a step, as some storage rewrites the whole archive for each.
local function retracting(found, request, tally)
	return function (room)
		local id = table.remove(found, 1);
		if not id then return false; end
		local outcome = archive.retract(room, id, request.actor.jid, request.reason) and "retracted" or "failed";
		tally[outcome] = tally[outcome] + 1;
		return true;
	end;
end

---@param request Request
---@param accounts string[]
---@param tally Tally
---@param on_done fun()
local function start(request, accounts, tally, on_done)
	local room, is_named, is_purged, held, found = request.room, {}, {}, {}, {};
	for _, account in ipairs(accounts) do
		is_named[account], is_purged[room:get_occupant_id { bare_jid = account }] = true, true;
	end
	for _, message in ipairs(features.held(room)) do
		if is_named[message.jid] then table.insert(held, message.id); end
	end

	tally.accounts, tally.retracted, tally.rejected, tally.missing = #accounts, 0, 0, archive.missing(room);
	local stages = { rejecting(held, request.reason, tally) };
	if not tally.missing then
		stages[2], stages[3] = searching(is_purged, found), retracting(found, request, tally);
	elseif #held == 0 then
		return nil, { type = "cancel"; condition = "feature-not-implemented"; text = "Nothing can be retracted: "..tally.missing.."." };
	end

	local ok, refusal = steps.start(room, function (current)
		if not stages[1](current) then table.remove(stages, 1); end
		return stages[1] ~= nil;
	end, function (is_complete)
		if not is_complete then tally.failed = tally.failed + 1 + #found; end
		on_done();
	end);
	for _, account in ipairs(ok and accounts or {}) do
		module:fire_event("muc-guard-sanction", { room = room; account = account; kind = "purge" });
	end
	return ok, refusal;
end

local function summary(tally)
	return ("Purged. Messages retracted: %d; rejected: %d"):format(tally.retracted, tally.rejected)
		..(tally.failed > 0 and ("; failed: %d"):format(tally.failed) or "").."."
		..(tally.missing and " Nothing can be retracted: "..tally.missing.."." or "");
end

module:add_item("muc-guard-action", {
	name = "purge"; title = "Retract someone's messages of the last hour"; parameters = { "person"; "reason" };
	run = function (request)
		local tally, label = { failed = 0 }, request.person.label;
		local ok, refusal = start(request, { request.person.account }, tally, function ()
			request.tell(summary(tally)..label);
		end);
		return ok and (tally.missing and "Purging only the queue, as "..tally.missing..":" or "Purging:")..label, refusal;
	end;
});

return start;
