-- Runs the Lua that a spec sends.

local array = require "util.array";
local modulemanager = require "core.modulemanager";
local signal = require "util.signal";
local st = require "util.stanza";
local xml = require "util.xml";

module:depends "spec_timers";

local xmlns = "urn:x-muc-guard:spec";
local component = "muc.localhost";

local scope = setmetatable({
	modulemanager = modulemanager;
	st = st;
	storage_fault = module:shared("/*/storage_unreliable/fault");
}, { __index = _G });

-- A module's exports, on the component.
function scope.mod(name)
	return modulemanager.get_module(component, name);
end

function scope.room(jid)
	return scope.mod("muc").get_room_from_jid(jid or "room@"..component);
end

-- Hooks an event on the component, as another module would.
function scope.hook(event, handler, priority)
	prosody.hosts[component].events.add_handler(event, handler, priority);
end

function scope.evict_rooms()
	local muc = scope.mod("muc");
	for _, room in ipairs(array.collect(muc.live_rooms())) do
		assert(room:save(nil, true));
		muc.forget_room(room);
	end
end

-- Handles stanzas as if a client had sent them.
function scope.send_as(jid, stanzas)
	for _, stanza in ipairs(assert(xml.parse("<stanzas>"..stanzas.."</stanzas>")).tags) do
		prosody.core_process_stanza(prosody.full_sessions[jid], stanza);
	end
end

-- A clean stop, from a timer.
function scope.shut_down()
	require "util.async".runner(prosody.shutdown):run("a spec asks for it");
end

-- `kill -9`, at this very point.
function scope.die()
	signal.raise(signal.SIGKILL);
end

module:hook("iq-set/host/"..xmlns..":lua", function (event)
	local ok, result = pcall(function ()
		return assert(load(event.stanza.tags[1]:get_text(), "=spec", "t", scope))();
	end);
	if ok then
		event.origin.send(st.reply(event.stanza):text_tag("lua", tostring(result), { xmlns = xmlns }));
	else
		event.origin.send(st.error_reply(event.stanza, "cancel", "internal-server-error", tostring(result)));
	end
	return true;
end);
