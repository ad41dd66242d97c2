-- Iq requests, for bots and for clients with buttons.

local st = require "util.stanza";

local use = module:require "muc_guard/use";
local bounce, core = use "bounce", use "tools/state".core;
local catalogue, desk, ranks, steps = use "tools/catalogue", use "tools/desk", use "tools/ranks", use "tools/steps";

local xmlns = "urn:x-muc-guard:0";

local no_room = { type = "cancel"; condition = "item-not-found"; text = "There is no such room." };

local iq = {};

---Answers a moderator's iq to a room.
---@param event table
---@param answer fun(room: table, actor: Actor, request: table): table?, table? gives the payload, or nil and a refusal
---@return true
function iq.serve(event, answer)
	local stanza = event.stanza;
	local room = steps.find_room(stanza.attr.to);
	if not room then return bounce.refuse(event, no_room); end
	local actor = ranks.of_actor(room, stanza.attr.from);
	local payload, refusal = core:may(room, actor);
	if payload then payload, refusal = answer(room, actor, stanza.tags[1]); end
	if not payload then return bounce.refuse(event, refusal); end
	event.origin.send(st.reply(stanza):add_child(payload));
	return true;
end

local function act(room, actor, request)
	local fields = { reason = request:get_child_text("reason") };
	for name, text in pairs(request.attr) do fields[name] = fields[name] or text; end
	local answer, details = desk.perform(room, actor, request.attr.action or "", fields);
	if not answer then return nil, details; end
	local done = st.stanza("done", { xmlns = xmlns }):text_tag("text", answer);
	for _, element in ipairs(details or {}) do done:add_child(element); end
	return done;
end

local function describe(room, actor, action)
	local field = action.field and action.field(room);
	local value, is_locked = action.get and action.get(room), action.get and not field;
	local element = st.stanza("action", {
		name = action.name; title = action.title; value = value ~= nil and tostring(value) or nil;
		allowed = catalogue.is_open(room, actor, action) and not is_locked and "true" or "false";
	});
	for _, name in ipairs(action.parameters or {}) do
		element:tag("parameter", { name = name }):up();
	end
	for _, option in ipairs(field and field.options or {}) do
		element:tag("option", { value = option.value; label = option.label }):up();
	end
	return element;
end

local function list(room, actor)
	local tools = st.stanza("tools", { xmlns = xmlns });
	for _, action in ipairs(catalogue.all()) do
		if catalogue.is_available(room, action) then tools:add_child(describe(room, actor, action)); end
	end
	return tools;
end

module:hook("iq-set/bare/"..xmlns..":act", function (event) return iq.serve(event, act); end);
module:hook("iq-get/bare/"..xmlns..":tools", function (event) return iq.serve(event, list); end);

module:hook("muc-disco#info", function (event)
	event.reply:tag("feature", { var = xmlns.."#tools" }):up();
end);

return iq;
