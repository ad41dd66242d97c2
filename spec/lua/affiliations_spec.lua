local prosody = require "spec.lua.prosody";

local native = prosody.native.affiliations;

local host, device = "muc.example", "owner@example.com/desk";

-- A members-only, non-anonymous room in which every device is present.
local function new_room(list)
	list["owner@example.com"] = "owner";
	return {
		_affiliations = list;
		get_members_only = function () return true; end;
		get_whois = function () return "anyone"; end;
		get_affiliation = function (_, jid) return list[jid:match("^[^/]+")]; end;
		get_occupant_jid = function () return "room@muc.example/nick"; end;
	};
end

local function open(room, id, history)
	return native.open(host, room, ("x"):rep(16), id, history);
end

local function set(ledger, room, address, affiliation)
	ledger:record(room, address, affiliation);
	room._affiliations[address] = affiliation;
end

describe("native.affiliations", function ()
	it("lists nothing that XML could not carry, whatever a module has put on the list", function ()
		local room = new_room { ["bell\7@example.com"] = "member"; ["a@example.com"] = "king"; [1] = "member"; b = {} };
		local ledger = open(room);
		set(ledger, room, "\255@example.com", "member");
		set(ledger, room, ("x"):rep(3000), "member");
		assert.is_true(ledger:reconcile(room));

		local kind, messages = ledger:join(room, device, { form = "element" });
		assert.equal("full", kind);
		assert.same({ "owner@example.com" }, messages[1].addresses);
	end);

	it("serves addresses that Prosody takes and stricter parsers refuse", function ()
		local room = new_room { ["😀@ab--c.example"] = "member" };
		local kind, messages = open(room):join(room, "😀@ab--c.example/a/b", { form = "element" });
		assert.equal("full", kind);
		assert.equal(2, #messages[1].addresses);
	end);

	it("resumes only the history that has the room's id", function ()
		local room = new_room {};
		local ledger = open(room);
		local history = ledger:next_write(room).text;
		assert.is_true(select(2, open(room, ledger:id(), history)));
		for _, id in ipairs { "0123456789abcdef"; ""; 7; {} } do
			assert.is_false(select(2, open(room, id, history)));
		end
	end);

	it("gives nil and a reason for a stored value of any type", function ()
		local ledger = open(new_room {});
		for _, value in ipairs { ""; "\255"; 7; false; {} } do
			for _, result in ipairs { { native.check_history(value) }; { ledger:read_listeners(value) } } do
				assert.is_nil(result[1]);
				assert.matches("damaged", result[2]);
			end
		end
	end);

	it("keeps each component's options apart, and applies new ones to open ledgers", function ()
		local room = new_room {};
		local ledger = native.open("small.example", room, ("y"):rep(16));
		assert.same({}, native.configure("small.example", prosody.options { muc_affiliations_history_size = 2 }));
		assert.same({}, native.configure(host, prosody.options {}));
		for n = 1, 5 do
			set(ledger, room, n.."@example.com", "member");
		end
		assert.equal(2, ledger:status(room).changes);
	end);

	it("raises the error of a room's method, and works again afterwards", function ()
		local room = new_room {};
		local ledger, get_affiliation = open(room), room.get_affiliation;
		room.get_affiliation = function () error("on purpose"); end;
		assert.error_matches(function () ledger:join(room, device, { form = "element" }); end, "on purpose");
		assert.is_false(ledger:is_listening(device));
		room.get_affiliation = get_affiliation;
		assert.equal("full", (ledger:join(room, device, { form = "element" })));
	end);
end);
