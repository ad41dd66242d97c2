-- All that has no event of its own in time: private messages, iqs, errors, leaves, invitations and requests for voice.

local jid = require "util.jid";

local use = module:require "muc_guard/use";
local handler_guard, verdict = use "checkpoint/handler_guard", use "checkpoint/verdict";
local rooms, waiting = use "rooms", use "checkpoint/waiting_presence";
local before_leave = use "checkpoint/waiting_messages".before_leave;
local is_kickable_error = module:require "muc/util".is_kickable_error;

-- Prosody fires "muc-private-message" straight after our hook.
local latest;

local function check(event)
	local stanza = event.stanza;
	local to, from, type = stanza.attr.to, stanza.attr.from, stanza.attr.type;
	if waiting.devices[from] and waiting.intercept(event) then return true; end
	local is_presence = stanza.name == "presence";
	if type == "groupchat" and stanza.name == "message" or is_presence and not type and to:find("/", 1, true) then return; end

	local room = rooms.find(jid.bare(to));
	local occupant, holder = room._occupants[room:get_occupant_jid(from)], room._occupants[to];
	-- Prosody takes an occupant's presence to the room for one to their nickname.
	if is_presence and not type and occupant then return; end

	local context = { room = room; origin = event.origin; stanza = stanza; from = from; occupant = occupant };
	local is_kickable = type == "error" and stanza.name == "message" and is_kickable_error(stanza);
	local is_leave = is_kickable or is_presence and (type == "unavailable" or type == "error");
	if is_leave and before_leave(room, from) then return true; end
	verdict.ask(context, occupant and occupant.role, jid.resource(to), holder and holder.bare_jid, is_kickable);
	latest = context;
	return context.outcome ~= "pass" or nil;
end

-- Just before mod_muc (-2). A handler that ends one of these events keeps it from the room too.
for _, event_name in ipairs {
	"message/bare"; "message/full"; "message/host"; "presence/bare"; "presence/full"; "presence/host"; "iq/full";
} do
	module:hook(event_name, check, -1.9);
end

-- Here it is false that stops a message.
module:wrap_event("muc-private-message", function (handlers, event_name, event)
	local context = latest;
	latest = nil;
	if not context or context.origin ~= event.origin then
		return handlers(event_name, event);
	end
	local ok, result, was_refused = handler_guard.watch(context, handlers, event_name, event);
	if ok and result == false and was_refused then verdict.refund(context); end
	return ok and result;
end);
