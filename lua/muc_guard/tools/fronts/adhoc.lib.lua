-- An ad-hoc command (XEP-0050) for each action. It has one form at most, and so keeps no session.

local dataforms = require "util.dataforms";
local new_id = require "util.id".medium;
local st = require "util.stanza";

local use = module:require "muc_guard/use";
local offer, iq = use "adhoc", use "tools/fronts/iq";
local catalogue, desk, ranks = use "tools/catalogue", use "tools/desk", use "tools/ranks";

local xmlns = "http://jabber.org/protocol/commands";

local labels = { person = "Nickname or handle"; duration = "Duration, such as 30s, 10m or 2h"; reason = "Reason" };

local bad_action = { type = "modify"; condition = "bad-request"; text = "The action must be execute, complete or cancel." };
local is_step = { execute = true; complete = true; next = true };

local function form_of(room, action)
	local layout = { title = action.title };
	for index, name in ipairs(action.parameters) do
		local own = name == "value" and action.field and action.field(room) or {};
		layout[index] = {
			name = name; type = own.options and "list-single" or "text-single"; required = name == "person";
			label = own.label or labels[name] or action.argument; desc = own.desc; options = own.options;
			value = own.value ~= nil and tostring(own.value) or nil;
		};
	end
	return dataforms.new(layout):form();
end

local function fields_of(form)
	local fields = {};
	for field in form:childtags("field") do
		if field.attr.var then fields[field.attr.var] = field:get_child_text("value"); end
	end
	return fields;
end

local function execute(name, room, actor, request)
	local action, form = catalogue.find(name), request:get_child("x", "jabber:x:data");
	local command = st.stanza("command", { xmlns = xmlns; node = request.attr.node });
	command.attr.sessionid = request.attr.sessionid or new_id();
	if request.attr.action == "cancel" or form and form.attr.type == "cancel" then
		command.attr.status = "canceled";
		return command;
	elseif not is_step[request.attr.action or "execute"] then
		return nil, bad_action;
	elseif not form and action and action.parameters and catalogue.is_open(room, actor, action) then
		command.attr.status = "executing";
		return command:tag("actions", { execute = "complete" }):tag("complete"):reset():add_child(form_of(room, action));
	end
	local answer, refusal = desk.perform(room, actor, name, form and fields_of(form) or {});
	if not answer and refusal.type == "auth" then return nil, refusal; end
	command.attr.status = "completed";
	return command:text_tag("note", answer or refusal.text, { type = answer and "info" or "error" });
end

local is_offered = {};

local function add(added)
	local name = added.name;
	if is_offered[name] then return; end
	is_offered[name] = true;
	offer("urn:x-muc-guard:0#mod-"..name, added.title, function (room, session)
		local action = catalogue.find(name);
		return action and catalogue.is_open(room, ranks.of_actor(room, session), action);
	end, function (event)
		return iq.serve(event, function (...) return execute(name, ...); end);
	end);
end

for _, action in ipairs(catalogue.all()) do add(action); end
module:hook("item-added/muc-guard-action", function (event) add(event.item); end);

-- After the queue, which may have named this feature.
module:hook("muc-disco#info", function (event)
	if not event.reply.tags[1]:get_child_with_attr("feature", nil, "var", xmlns) then
		event.reply:tag("feature", { var = xmlns }):up();
	end
end, -5);
