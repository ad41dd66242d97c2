-- What each of the core's effects does. A module adds its own kinds with a "muc-guard-effects" item.

local modulemanager = require "core.modulemanager";
local new_id = require "util.id".medium;
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local actors, language, notes, rooms = use "runtime/actors", use "language", use "runtime/notes", use "rooms";

local filter = module:depends "muc_guard_filter";

local xmlns_occupant_id = "urn:xmpp:occupant-id:0";

---Its outcome is whether it has worked, or a table with `refusal`, `missing_modules`, `messages` or `answer`.
---@type table<string, fun(effect: table, context: WorkContext): boolean|table|nil>
local effects = {};

-- A message may have been held before a feature that protects its markup was loaded.
local function scrub_held(parent)
	for held in parent:childtags("held", "urn:x-muc-guard:0") do
		filter.scrub(held.tags[1]);
	end
	return parent;
end

function effects.send(effect, context)
	-- The shield's status goes to a whole room, and is the same for all.
	local id, shared = new_id(), st.is_stanza(effect.stanza) and scrub_held(effect.stanza);
	for _, session in ipairs(effect.to) do
		local stanza = shared
			or scrub_held(language.stanza(effect.stanza, language.of_session(context, session, effect.last_language), context.room));
		stanza.attr.id, stanza.attr.to = stanza.attr.id or id, session;
		module:send(stanza);
	end
end

function effects.broadcast(effect, context)
	local stanza = language.stanza(effect.stanza, nil, context.room);
	stanza.attr.id = new_id();
	context.room:broadcast_message(stanza);
end

-- The shell and other modules ask with no stanza, and read English.
function effects.reply(effect, context)
	local stanza, payload = context.stanza, effect.payload;
	payload = payload and language.stanza(payload, language.stated(stanza, context.from), stanza and context.room);
	context:reply(payload and scrub_held(payload), effect.refusal);
end

function effects.echo(_, context)
	local occupant, echo = context.occupant, st.clone(context.stanza);
	echo.attr.from, echo.attr.to = occupant.nick, context.from;
	echo:remove_children("occupant-id", xmlns_occupant_id);
	echo:add_direct_child(st.stanza("occupant-id", { xmlns = xmlns_occupant_id; id = context.room:get_occupant_id(occupant) }));
	module:send(echo);
end

local function change_rank(room, method, effect, target, rank)
	if not rooms.is_open(room) then return false; end
	local ok, error_type, condition = actors.as_command(room[method], room, effect.by or true, target, rank, effect.reason);
	return ok and true or { refusal = { type = error_type; condition = condition } };
end

function effects.set_affiliation(effect, context)
	return change_rank(context.room, "set_affiliation", effect, effect.address, effect.affiliation);
end

function effects.set_role(effect, context)
	return change_rank(context.room, "set_role", effect, context.room.jid.."/"..effect.nick, effect.role);
end

function effects.configure(effect, context)
	local setting = modulemanager.get_module(module.host, effect.module).module.muc_guard_settings[effect.name];
	return setting.set(context.room, effect.value) ~= nil;
end

function effects.set_data(effect, context)
	context.room._data[effect.key] = effect.value;
end

function effects.save_room(_, context)
	return not rooms.is_open(context.room) or rooms.save(context.room) == true;
end

function effects.save_notes(effect, context)
	return not rooms.is_open(context.room) or notes.save(effect.topic, effect.address or context.room.jid);
end

function effects.finish(effect, context)
	if context.on_done then context.on_done(effect.counts); end
end

function effects.fire(effect, context)
	module:fire_event(effect.event, { room = context.room; account = effect.account; kind = effect.detail });
end

function effects.log(effect)
	module:log(effect.level, "%s", effect.line);
end

module:handle_items("muc-guard-effects", function (event)
	for kind, perform in pairs(event.item) do effects[kind] = perform; end
end, function (event)
	for kind in pairs(event.item) do effects[kind] = nil; end
end);

return effects;
