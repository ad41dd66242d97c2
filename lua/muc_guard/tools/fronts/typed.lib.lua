-- "!mod" in the room. A refusal is a notice too, as some clients show no error's text.

local use = module:require "muc_guard/use";
local tools, notices = use "native".tools, use "notices";
local catalogue, desk, ranks = use "tools/catalogue", use "tools/desk", use "tools/ranks";

module:hook("muc-guard-request/"..module.name, function (passage)
	local room, name, arguments = passage.room, tools.parse_message(passage.stanza);
	notices.echo(passage);
	local answer, refusal = desk.perform(room, ranks.of_actor(room, passage.from), name, arguments);
	if not answer then
		answer = refusal.text..(refusal.condition == "bad-request" and "\nType "..catalogue.usage(catalogue.find(name)) or "");
	end
	notices.send(room, passage.from, answer, true);
	return true;
end);
