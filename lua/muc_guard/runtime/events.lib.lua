-- Tells the core what happens in rooms, and when its time has come.

local jid_resource = require "util.jid".resource;

local use = module:require "muc_guard/use";
local core = use "native".runtime(module.host);
local find_archived, jobs, observe, rooms = use "find_archived", use "jobs", use "observe", use "rooms";
local actors, executor, notes = use "runtime/actors", use "runtime/executor", use "runtime/notes";

local due_interval = 1;
local removals = { ["301"] = "ban"; ["307"] = "kick"; ["321"] = "no_member"; ["322"] = "no_member" };

local function handle(room, event)
	local steps = core:handle(room, event);
	if steps[1] then executor.run({ room = room }, steps); end
end

-- An error of ours must not leave Prosody's own work half done.
local function report(room, event)
	jobs.attempt(handle, room, event);
end

local function open(room)
	report(room, { kind = "opened" });
end

observe.before("muc-room-created", function (event) notes.begin(event.room.jid); end);
observe.before("muc-room-restored", function (event) notes.read(event.room.jid); end);
observe.after("muc-room-created", function (event) open(event.room); end);
observe.after("muc-room-restored", function (event) open(event.room); end);
module:hook("muc-config-submitted/muc#roomconfig_moderatedroom", function (event) open(event.room); end, -10);

module:hook("muc-pre-room-destroy", function (event)
	if event.allowed ~= false then report(event.room, { kind = "destroying" }); end
end, -1000);

observe.before("muc-room-destroyed", function (event)
	event.room.muc_guard_status = "destroyed";
	notes.erase(event.room.jid);
	report(event.room, { kind = "destroyed" });
end);

observe.before("muc-broadcast-presence", function (event)
	local occupant = event.occupant;
	-- With a `nick`, it is the old nickname that goes.
	if occupant.role and not event.nick then
		return report(event.room, { kind = "shown"; occupant = occupant; actor = event.actor });
	end
	for status in event.x:childtags("status") do
		local removal = removals[status.attr.code];
		if removal then report(event.room, { kind = "removed"; occupant = occupant; removal = removal; by = actors.of(event) }); end
	end
end);

observe.after("muc-occupant-session-new", function (event)
	report(event.room, { kind = "joined"; occupant = event.occupant; session = event.jid });
end);

observe.before("muc-occupant-left", function (event)
	local room = event.room;
	if room.destroying then return; end
	local is_renamed = event.occupant.role and event.stanza and not room._occupants[event.stanza.attr.to];
	report(room, { kind = "left"; occupant = event.occupant; is_renamed = is_renamed });
end);

observe.before("muc-set-affiliation", function (event)
	report(event.room, {
		kind = "affiliation_set"; address = event.jid; affiliation = event.affiliation; previous = event.previous_affiliation;
		by = actors.of(event);
	});
end);

-- muc_moderation fires its event before it has stored anything, and announces only what has worked.
local retractions = setmetatable({}, { __mode = "k" });

local function retracted_message(room, id)
	local next_item = core:learns_from_retractions(room) and find_archived(room, { key = id; limit = 1 });
	return next_item and select(2, next_item()) or nil;
end

observe.before("muc-moderate-message", function (event)
	local original = event.tombstone;
	local author = original and original:get_child("occupant-id", "urn:xmpp:occupant-id:0");
	retractions[event.announcement] = event.retract and {
		kind = "retracted"; id = event.stanza_id; by = actors.of(event); message = retracted_message(event.room, event.stanza_id);
		nick = original and jid_resource(original.attr.from); occupant_id = author and author.attr.id;
	};
end);

module:hook("muc-broadcast-message", function (event)
	if retractions[event.stanza] then report(event.room, retractions[event.stanza]); end
end, 1000);

for event_name, kind in pairs {
	["muc-guard-sanction"] = "sanctioned"; ["muc-guard-trust"] = "trusted"; ["muc-guard-acceptance"] = "accepted";
} do
	observe.before(event_name, function (event)
		report(event.room, { kind = kind; account = event.account; sanction = event.kind });
	end);
end

-- Ahead of mod_c2s, which closes its sessions at -100.
module:hook_global("server-stopping", function ()
	rooms.each_live(function (room) report(room, { kind = "stopping" }); end);
end, 10);

local is_queued = {};

jobs.every(due_interval, function ()
	for _, address in ipairs(core:rooms_due()) do
		if not is_queued[address] then
			is_queued[address] = true;
			jobs.add(function ()
				is_queued[address] = nil;
				report(rooms.find(address), { kind = "due" });
			end);
		end
	end
end);

return { report = report; open = open };
