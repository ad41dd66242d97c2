-- The effect that runs another module's action. docs/developers/lua.md lists the fields of its request.

local jid = require "util.jid";

local use = module:require "muc_guard/use";
local commands, externals, rooms = use "native".commands(module.host), use "commands/externals", use "rooms";

local runtime = module:depends "muc_guard_runtime";

local function actor_of(room, session)
	if not session then return { affiliation = "owner" }; end
	local occupant = room:get_occupant_by_real_jid(session);
	return {
		jid = session; account = jid.bare(session); affiliation = room:get_affiliation(session);
		nick = occupant and jid.resource(occupant.nick); role = occupant and occupant.role;
	};
end

local function run_action(effect, context)
	local request, address = effect.request, context.room.jid;
	request.room, request.actor = context.room, actor_of(context.room, effect.by);
	function request.tell(text)
		local room = rooms.find(address);
		runtime.run({ room = room }, commands:tell(room, effect.by, text));
	end
	local answer, details = externals.find(effect.name).run(request);
	if answer then
		return { answer = tostring(answer); elements = details; is_query = request.is_query; is_unsaved = request.is_unsaved };
	end
	return { refusal = type(details) == "table" and details or { type = "modify"; condition = "not-acceptable"; text = details } };
end

module:add_item("muc-guard-effects", { run_action = run_action });
