-- Voice that outlasts a stay.

local use = module:require "muc_guard/use";
local observe, ranks, state = use "observe", use "tools/ranks", use "tools/state";
local core = state.core;

module:add_item("muc-guard-action", {
	name = "trust"; title = "Give voice that outlasts a rejoin"; parameters = { "person"; "reason" };
	run = function (request)
		local room, account = request.room, request.person.account;
		local ok, refusal = core:trust(room, request.person);
		if not ok then return nil, refusal; end
		request.is_unsaved = not state.save(room, "trusted");
		ranks.change_role(room, account, "visitor", "participant");
		module:fire_event("muc-guard-trust", { room = room; account = account });
		return "Trusted:"..request.person.label;
	end;
});

module:add_item("muc-guard-action", {
	name = "untrust"; title = "Take that trust away"; parameters = { "person" };
	among = function (room, account) return core:is_trusted(room, account); end;
	run = function (request)
		local room, account = request.room, request.person.account;
		core:untrust(room, account);
		request.is_unsaved = not state.save(room, "trusted");
		if room:get_default_role(room:get_affiliation(account)) == "visitor" then
			ranks.change_role(room, account, "participant", "visitor");
		end
		return "No longer trusted:"..request.person.label;
	end;
});

-- Early, so that a module that mutes a joiner on purpose has the last word.
module:hook("muc-occupant-pre-join", function (event)
	local occupant = event.occupant;
	if occupant.role == "visitor" and event.is_first_session and core:is_trusted(event.room, occupant.bare_jid) then
		occupant.role = "participant";
	end
end, 95);

local function withdraw(room, account)
	if core:untrust(room, account) then state.save(room, "trusted"); end
end

observe("muc-broadcast-presence", function (event)
	if event.occupant.role == "visitor" then withdraw(event.room, event.occupant.bare_jid); end
end);

observe("muc-set-affiliation", function (event)
	if event.affiliation == "outcast" then withdraw(event.room, event.jid); end
end);
