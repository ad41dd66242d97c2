-- The moderator's action "sweep": bans a wave's accounts, and purges what got through.

local array = require "util.array";
local cache = require "util.cache";
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local native, features = use "native", use "features";
local shield = native.shield(module.host);

local listed_at_most, reason = 30, "Took part in a raid";

-- By room and moderator: the accounts that they were last shown. A confirmation covers no others.
local shown = cache.new(64);

local function suspects_of(room)
	return array(shield:suspects(room)):filter(function (account) return not room:get_affiliation(account); end):sort();
end

local function show(request, key, suspects)
	shown:set(key, suspects);
	request.is_query = true;
	local lines = { ("Accounts in the wave: %d. Type !mod sweep confirm to ban them and purge their messages."):format(#suspects) };
	local elements = {};
	for index = 1, math.min(#suspects, listed_at_most) do
		table.insert(lines, "> "..native.one_line(suspects[index]));
		table.insert(elements, st.stanza("suspect", { jid = suspects[index] }));
	end
	if #suspects > listed_at_most then table.insert(lines, ("… and %d more."):format(#suspects - listed_at_most)); end
	return table.concat(lines, "\n"), elements;
end

local function sweep(request, accounts)
	local room, by, tools = request.room, request.actor.jid, features.find "muc_moderator_tools";
	local function summarise(bans, purge, problem)
		request.tell(("Swept. Banned: %d; failed: %d. "):format(bans.accounts, bans.failed)..(problem
			or ("Messages retracted: %d; rejected: %d."):format(purge.retracted, purge.rejected)));
	end
	local ok, problem = tools.ban_accounts(room, accounts, by, reason, function (bans)
		local is_purging, obstacle = tools.purge_accounts(room, accounts, by, reason, function (purge) summarise(bans, purge); end);
		if not is_purging then summarise(bans, nil, obstacle); end
	end);
	return ok and ("Accounts being swept: %d."):format(#accounts), problem;
end

local function run(request)
	local key, suspects = request.room.jid.."/"..(request.actor.jid or ""), suspects_of(request.room);
	if request.value and request.value:lower() ~= "confirm" then
		return nil, "Type !mod sweep to see the accounts, and then !mod sweep confirm.";
	elseif #suspects == 0 then
		request.is_query = true;
		return "There is no wave to sweep.";
	end
	local was_shown = {};
	for _, account in ipairs(request.value and shown:get(key) or {}) do was_shown[account] = true; end
	local confirmed = array.filter(suspects, function (account) return was_shown[account]; end);
	if #confirmed == 0 then return show(request, key, suspects); end
	shown:set(key, nil);
	return sweep(request, confirmed);
end

module:add_item("muc-guard-action", {
	name = "sweep"; title = "Ban the accounts of a raid"; needs = "admin"; parameters = { "value" }; argument = "[confirm]";
	field = function () return { type = "text-single"; label = 'Leave this empty to see the accounts, then type "confirm"' }; end;
	run = run;
});
