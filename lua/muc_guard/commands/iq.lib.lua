-- Shows the core each iq that may be a moderator's request or a report, or ask for the list of commands.

local use = module:require "muc_guard/use";
local native, externals, jobs, language = use "native", use "commands/externals", use "jobs", use "language";
local rooms = use "rooms";
local commands = native.commands(module.host);

local runtime = module:depends "muc_guard_runtime";

local function serve(context)
	local stanza, room = context.stanza, context.room;
	local steps, is_ours = commands:serve_iq(room, externals.of(room), stanza.tags[1], stanza.attr.from, language.stated(stanza));
	runtime.run(context, steps);
	return is_ours;
end

local function handle(event)
	local context = { room = rooms.find(event.stanza.attr.to); origin = event.origin; stanza = event.stanza };
	local ok, is_ours = jobs.attempt(serve, context);
	return not ok and runtime.refuse(context, native.refusals.failure) or is_ours or nil;
end

for _, event_name in ipairs {
	"iq-set/bare/urn:x-muc-guard:0:act"; "iq-get/bare/urn:x-muc-guard:0:tools";
	"iq-set/bare/urn:x-muc-guard:0:decide"; "iq-get/bare/urn:x-muc-guard:0:queue";
	"iq-set/bare/urn:xmpp:gcreport:0:report-participant"; "iq-set/bare/urn:xmpp:gcreport:0:submit";
	"iq-set/bare/http://jabber.org/protocol/commands:command";
} do
	module:hook(event_name, handle);
end

-- Gajim asks the room's bare address for its commands. Prosody itself would answer with no items.
for _, kind in ipairs { "items"; "info" } do
	module:hook("iq-get/bare/http://jabber.org/protocol/disco#"..kind..":query", function (event)
		return event.stanza.tags[1].attr.node and handle(event);
	end);
end
