-- XEP-0463: MUC Affiliations Versioning

local jid_bare = require "util.jid".bare;

local muc = module:depends "muc";
module:depends "muc_guard_admin";
module:depends "muc_guard_filter";
module:depends "muc_guard_runtime"; -- It removes the histories of rooms that are gone.
module:add_item("muc-guard-markup", "versioning");

local use = module:require "muc_guard/use";
local native, configure, jobs, observe = use "native".affiliations, use "configure", use "jobs", use "observe";
local ledgers, relay, stanzas = use "affiliations/ledgers", use "affiliations/relay", use "affiliations/stanzas";

local xmlns_muc = "http://jabber.org/protocol/muc";

-- Seconds that the server has for other work between two rounds of full lists.
local pause = 0.05;

local answers = module:metric("counter", "answers", "", "Answers to requests for the affiliation list", { "kind" });

configure(function (get_option)
	return native.configure(module.host, get_option);
end);

module:hook("muc-disco#info", function (event)
	for _, feature in ipairs(stanzas.features) do
		event.reply:tag("feature", { var = feature }):up();
	end
end);

local function send(room, messages)
	for _, message in ipairs(messages) do
		room:route_stanza(stanzas.message(room, message));
	end
end

local unfinished = {};

-- Sends each listener whatever it lacks.
local function catch_up(room)
	local ledger = room and ledgers.find(room);
	if not ledger then return; end
	local messages, is_unfinished = ledger:catch_up(room, relay.joining(room));
	ledgers.save(room);
	send(room, messages);

	local room_jid = room.jid;
	if is_unfinished and not unfinished[room_jid] then
		unfinished[room_jid] = jobs.after(pause, function ()
			unfinished[room_jid] = nil;
			catch_up(muc.get_room_from_jid(room_jid));
		end);
	end
end

local function answer(room, device, request)
	local ledger = ledgers.open(room);
	local kind, messages, is_forbidden = ledger:join(room, device, request);
	ledgers.save(room);
	if is_forbidden then
		answers:with_labels("forbidden"):add(1);
		room:route_stanza(stanzas.forbidden(room, device));
	end
	if kind ~= "forbidden" then
		answers:with_labels(kind):add(1);
		send(room, messages);
	end
	relay.watch_join(room, ledger, device);
	catch_up(room);
end

local function on_join(event)
	local room, stanza = event.room, event.stanza;
	local x = stanza:get_child("x", xmlns_muc);
	if not x then return; end

	-- After this event, only a nickname conflict can refuse the join.
	local device = stanza.attr.from;
	if event.is_first_session == false and (event.occupant or event.dest_occupant).bare_jid ~= jid_bare(device) then
		return;
	end

	local request = stanzas.request(stanza, x);
	if request then
		answer(room, device, request);
	elseif ledgers.find(room) then
		ledgers.find(room):forget(device);
	end
end

module:hook("muc-occupant-pre-join", on_join, -math.huge);
module:hook("muc-occupant-pre-change", on_join, -math.huge);

-- Wrappers, because a handler that returns a value hides an event from later ones, but does not stop the change.
module:wrap_event("muc-pre-set-affiliation", function (handlers, name, event)
	local room, address, affiliation = event.room, event.jid, event.affiliation;
	local result = handlers(name, event);
	local ledger = event.allowed ~= false and ledgers.find(room);
	if ledger then
		ledger:record(room, address, affiliation);
		relay.watch_change(room, ledger);
	end
	return result;
end);

observe.before("muc-set-affiliation", function (event)
	relay.end_change(event.room);
	catch_up(event.room);
end);

-- Prosody applies a form field by field and fires nothing at the end. Halfway, a view may be too wide.
local configured = setmetatable({}, { __mode = "k" });

module:hook("muc-config-submitted", function (event)
	configured[event.stanza] = event.room;
end, math.huge);

for _, address in ipairs { "bare"; "host" } do
	observe.after("iq-set/"..address.."/http://jabber.org/protocol/muc#owner:query", function (event)
		catch_up(configured[event.stanza]);
	end);
end

-- Opens the ledger, so that the room is next stored without the devices that have left.
for _, event_name in ipairs { "muc-occupant-left"; "muc-guard-forgetting" } do
	module:hook(event_name, function (event) if event.room._data.muc_guard_listeners then ledgers.find(event.room); end end);
end

module:hook("muc-room-destroyed", function (event)
	ledgers.delete(event.room);
end, 10);

function module.load()
	use "rooms".each_live(catch_up);
end

function module.unload()
	relay.release_all();
	ledgers.release_all(module.reloading);
end

---@param room table
---@return { version: string?, changes: integer, listeners: integer, storage_error: string? }
function get_versioning_status(room)
	return ledgers.status(room);
end
