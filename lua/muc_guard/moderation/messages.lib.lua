-- Groupchat messages: submissions, plain messages to hold, cancellations and moderators' commands.

local parts = module:shared "parts";
local rules, queues, setting, voice, roll = parts.rules, parts.queues, parts.setting, parts.voice, parts.roll;
local post, screen, desk = parts.post, parts.screen, parts.desk;

local xmlns_moderate = "http://jabber.org/protocol/muc#msg_moderate";

local internal_error = { type = "wait"; condition = "internal-server-error"; text = "The moderation queue has failed" };

local function reply(event, method, argument)
	local notice, refusal = desk.open(event.room);
	if notice then notice, refusal = method(queues, event.room.jid, argument); end
	if notice then post.send(screen.scrub_held(notice), event.from); end
	return notice, refusal;
end

-- Each returns a true value, or nil and a refusal.
local handlers = {
	drop = function ()
		return true;
	end;
	hold = function (event, intent)
		local screened = screen.submission(event);
		if not screened then return true; end
		return desk.hold(screened, intent.plain);
	end;
	cancel = function (event, intent)
		return desk.cancel(event.room, intent.id, event.stanza);
	end;
	decide = function (event, intent)
		return desk.decide(event.room, intent.decision, event.occupant);
	end;
	list = function (event)
		return reply(event, queues.summary, true);
	end;
	show = function (event, intent)
		return reply(event, queues.notice, intent.id);
	end;
};

local function has_markup(stanza)
	local tags = stanza.tags;
	for index = 1, #tags do
		if tags[index].attr.xmlns == xmlns_moderate then return true; end
	end
	return false;
end

-- What the core needs to know of a sender, after the room's mode.
local function standing(room, occupant)
	if not occupant then
		return room._data.moderated, nil, false;
	end
	local account = occupant.bare_jid;
	return room._data.moderated, occupant.role,
		room._affiliations[account] ~= nil or voice.has(room, account) or room:get_affiliation(account) ~= nil;
end

local function handle(event, mode)
	local room = event.room;
	local intent, refusal = rules.triage(event.stanza, roll.is_attended(room), mode, standing(room, event.occupant));
	if intent and intent.kind == "pass" then return nil; end
	if intent then intent, refusal = handlers[intent.kind](event, intent); end
	return intent and true or post.refuse(event, refusal);
end

-- Before every other module, so that a command is seen by none and a held message by each just once.
module:hook("muc-occupant-groupchat", function (event)
	local room, stanza = event.room, event.stanza;
	local mode = setting.get(room);
	if not has_markup(stanza) then
		if mode == "off" then return; end
		local occupant = event.occupant;
		local body = occupant and occupant.role == "moderator" and stanza:get_child_text("body") or nil;
		if not rules.needs_triage(body, mode, standing(room, occupant)) then return; end
	end
	if event.muc_guard_role then return; end -- Our own run of the filters

	local ok, result = xpcall(handle, debug.traceback, event, mode);
	if ok then return result; end
	module:log("error", "Refusing a message to %s after an error: %s", room.jid, result);
	return post.refuse(event, internal_error);
end, 1000);
