local prosody = require "spec.lua.prosody";
local st = require "util.stanza";
local native, xml = prosody.native, prosody.xml;

describe("the queue's binding", function ()
	local room, hosts = "room@muc", 0;
	local checkpoint, core, queue, object;

	local function occupant(nick, account, role)
		return { nick = room.."/"..nick; bare_jid = account; role = role; sessions = { [account.."/pda"] = xml "<presence/>" } };
	end

	before_each(function ()
		hosts = hosts + 1;
		checkpoint, core, queue = native.checkpoint("q"..hosts), native.runtime("q"..hosts), native.queue("q"..hosts);
		checkpoint:configure("muc_msg_moderate", prosody.options {});
		queue:mark_read();
		local hag, crone = occupant("Hag", "hag@x", "participant"), occupant("Crone", "crone@x", "moderator");
		object = {
			jid = room; _occupants = { [hag.nick] = hag; [crone.nick] = crone };
			_data = { muc_guard_premoderation = "unaffiliated"; muc_guard_queue_token = "token" };
			get_occupant_jid = function () return hag.nick; end;
		};
		core:handle(object, { kind = "opened" });
	end);

	local function hold(stanza)
		local question = { room = object; account = "hag@x"; role = "participant" };
		question.stanza = xml "<message type='groupchat'><body>hi</body></message>";
		return checkpoint:hold(object, select(3, checkpoint:check(question)), stanza, "hag@x/pda");
	end

	-- As if each effect had worked.
	local function finish(steps)
		local step = steps[1];
		return step.continuation and finish(core:resume(object, step.continuation, { true })) or steps;
	end

	it("gives a held message back as a stanza, with its tags in step", function ()
		finish(hold(xml "<message><body>a &amp; b</body>text<x xmlns='y'><z/></x></message>"));
		local stanza = queue:list(room)[1].stanza;
		assert.is_true(st.is_stanza(stanza));
		assert.equal("<message><body>a &amp; b</body>text<x xmlns='y'><z/></x></message>", tostring(stanza));
		assert.same({ stanza[1]; stanza[3] }, stanza.tags);
	end);

	it("queues nothing until it is stored, and goes on only once", function ()
		local reservation = hold(xml "<message><body>hi</body></message>")[1];
		local write = core:resume(object, reservation.continuation, { true })[1];
		assert.same({ "ids"; "1"; 0 }, { reservation.effects[1].key; write.effects[1].key; #queue:list(room) });
		core:resume(object, write.continuation, { true });
		assert.has_error(function () core:resume(object, write.continuation, { true }); end);
		assert.equal(1, #queue:list(room));
	end);

	it("refuses a table that contains itself", function ()
		local loop = xml "<message/>";
		loop[1] = loop;
		assert.equal("resource-constraint", hold(loop)[1].refusal.condition);
	end);

	it("raises an error on what is no stanza, or if a room's method fails or calls it, and stays usable", function ()
		local message, method = xml "<message><body>hi</body></message>", object.get_occupant_jid;
		assert.has_error(function () hold { name = "message" }; end);
		for _, broken in ipairs { error; function () return core:is_reserved "Hag"; end } do
			object.get_occupant_jid = broken;
			assert.has_error(function () hold(message); end);
		end
		object.get_occupant_jid = method;
		assert.equal(2, #finish(hold(message)));
	end);

	it("reports a record that it cannot use", function ()
		for _, json in ipairs { { nil }; { "\255" }; { "{}" } } do
			assert.matches("damaged", queue:restore("5", json[1]));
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
