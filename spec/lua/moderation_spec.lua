local prosody = require "spec.lua.prosody";
local st = require "util.stanza";
local rules, xml = prosody.native.moderation, prosody.xml;

describe("native.moderation", function ()
	local room = "room@muc";
	local origin = { room = room; room_token = "token"; session = "hag@x/pda"; nick = "Hag" };
	local empty_room = { jid = room; _data = {}; _occupants = {} };
	local queues;

	before_each(function ()
		queues = rules.new_queues("muc");
	end);

	local function hold(text)
		return queues:insert(empty_room, assert(queues:admit(xml(text), origin)));
	end

	it("gives a held message back as a stanza, with its tags in step", function ()
		hold "<message><body>a &amp; b</body>text<x xmlns='y'><z/></x></message>";
		local stanza = queues:get(room, "1").stanza;
		assert.is_true(st.is_stanza(stanza));
		assert.equal("<message><body>a &amp; b</body>text<x xmlns='y'><z/></x></message>", tostring(stanza));
		assert.same({ stanza[1]; stanza[3] }, stanza.tags);
	end);

	it("queues nothing until an admission is inserted, and inserts it only once", function ()
		local admission = queues:admit(xml "<message><body>hi</body></message>", origin);
		assert.same({ "ids"; "1" }, { admission.writes[1].key; admission.writes[2].key });
		assert.equal(0, (queues:usage()));
		queues:insert(empty_room, admission);
		assert.has_error(function () queues:insert(empty_room, admission); end);
		assert.equal(1, (queues:usage(room)));
	end);

	it("announces an ending only once", function ()
		hold "<message><body>hi</body></message>";
		local ending = queues:settle(room, { "1" }, "rejected");
		local letters = queues:announce(empty_room, ending, { by = "Crone" });
		assert.same({ { "hag@x/pda" }; {} }, { letters[1].to; letters[2].to });
		assert.has_error(function () queues:announce(empty_room, ending, {}); end);
	end);

	it("refuses with nil and a stanza error", function ()
		local ending, refusal = queues:settle(room, { "no ID" }, "accepted");
		assert.is_nil(ending);
		assert.same({ "cancel"; "item-not-found" }, { refusal.type; refusal.condition });
	end);

	it("refuses a table that contains itself", function ()
		local loop = xml "<message/>";
		loop[1] = loop;
		assert.equal("resource-constraint", select(2, queues:admit(loop, origin)).condition);
	end);

	it("raises an error on what is no stanza, and stays usable", function ()
		assert.has_error(function () queues:admit({ name = "message" }, origin); end);
		assert.has_error(function () rules.parse_request("<message/>"); end);
		assert.equal(2, #hold "<message><body>hi</body></message>");
	end);

	it("reports a record of any type that it cannot use", function ()
		for _, json in ipairs { false; 1; {}; "\255"; "{}" } do
			local ok, problem = queues:restore("5", json);
			assert.is_nil(ok);
			assert.matches("damaged", problem);
		end
	end);

	it("takes any stored mode that it does not know as the strictest", function ()
		local setting = prosody.native.setting("muc", "premoderation");
		local function mode(stored)
			return setting:in_force { jid = room; _data = { muc_guard_premoderation = stored } };
		end
		assert.equal("off", mode "off");
		for _, stored in ipairs { "later"; false; 2; {} } do
			assert.equal("unaffiliated", mode(stored));
		end
	end);
end);
