-- Does one of the things that modules do to an event, at the priority that a spec chooses.

local st = require "util.stanza";

local habits = {};

-- Ends the event, which lets Prosody go on without the later handlers.
function habits.waves_through()
	return false;
end

function habits.ends_the_event()
	return true;
end

function habits.hides_the_actor(event)
	event.actor = nil;
end

function habits.broadcasts(event)
	event.stanza.attr.from = event.occupant.nick;
	event.room:broadcast_message(event.stanza);
	return true;
end

function habits.broadcasts_without_an_event(event)
	local copy = st.clone(event.stanza);
	copy.attr.from = event.occupant.nick;
	event.room:broadcast(copy);
	return true;
end

local function refusal(event)
	return st.error_reply(event.stanza, "cancel", "not-allowed");
end

function habits.refuses(event)
	event.origin.send(refusal(event));
	return true;
end

function habits.complains_and_lets_pass(event)
	event.origin.send(refusal(event));
end

function habits.refuses_something_else(event)
	local reply = refusal(event);
	reply.attr.id = "something else";
	event.origin.send(reply);
	return true;
end

local seen = {};

function habits.takes_notes(event)
	local stanza = event.stanza;
	table.insert(seen, ("%s %s: %s"):format(
		event.muc_guard_reviewed and "reviewed" or "sent", stanza.attr.from, stanza:get_child_text("body") or "no body"));
end

-- What `takes_notes` has seen since the last call, one message a line.
function notes()
	local lines = table.concat(seen, "\n");
	seen = {};
	return lines;
end

local hooked_event, handler;

function stop()
	if handler then
		module:unhook(hooked_event, handler);
		handler = nil;
	end
end

-- Replaces the habit that it had.
function start(habit, event_name, priority)
	stop();
	hooked_event, handler = event_name, assert(habits[habit], habit);
	module:hook(event_name, handler, priority);
end
