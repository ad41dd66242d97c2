local prosody = require "spec.lua.prosody";

local broadcast;

-- Loads mod_muc_terms beside a Prosody and a runtime that only note what is sent.
local function load_module()
	local function nothing() end
	local function run(context, steps)
		for _, step in ipairs(steps) do
			if step.refusal then return context:reply(nil, step.refusal); end
			table.insert(broadcast, step.stanza:get_child_text("body"));
		end
	end
	local env = setmetatable({}, { __index = _G });
	env.module = setmetatable({
		host = "muc.example";
		name = "muc_terms";
		shared = function () return {}; end;
		depends = function ()
			return { live_rooms = function () return nothing; end; open_room = nothing; open_rooms = nothing; run = run };
		end;
		require = function (_, name)
			-- The real loader needs a running server.
			return name == "muc_guard/native" and prosody.native or assert(loadfile("lua/"..name..".lib.lua", "t", env))();
		end;
	}, { __index = function () return nothing; end });
	assert(loadfile("lua/mod_muc_terms.lua", "t", env))();
	return env;
end

describe("mod_muc_terms", function ()
	local terms = load_module();
	local room;

	before_each(function ()
		broadcast = {};
		room = { jid = "room@muc.example"; _data = {}; save = spy.new(function () end) };
		local hag = { nick = room.jid.."/Hag"; bare_jid = "hag@x"; sessions = { ["hag@x/pda"] = prosody.xml "<presence/>" } };
		room._occupants = { [hag.nick] = hag };
	end);

	it("saves and broadcasts terms only when they change", function ()
		assert.is_true(terms.set_muc_terms(room, "Be kind.\r\n"));
		assert.is_false(terms.set_muc_terms(room, "Be kind."));
		assert.equal("Be kind.", terms.get_muc_terms(room));
		assert.same({ "Be kind." }, broadcast);
		assert.spy(room.save).was_called(1);
	end);

	it("clears the terms for an empty string and for nil", function ()
		for _, clear in ipairs { { "" }; {} } do
			room._data.livechat_muc_terms = "Old.";
			assert.is_true(terms.set_muc_terms(room, clear[1]));
			assert.is_nil(room._data.livechat_muc_terms);
		end
		assert.same({}, broadcast);
	end);

	it("keeps the old terms when it refuses new ones", function ()
		room._data.livechat_muc_terms = "Old.";
		local limit = 16 * 1024;
		for _, refused in ipairs { ("x"):rep(limit + 1); {} } do
			local has_changed, reason = terms.set_muc_terms(room, refused);
			assert.is_nil(has_changed);
			assert.is_string(reason);
		end
		assert.equal("Old.", terms.get_muc_terms(room));
	end);

	it("returns stored terms as text that XML can carry", function ()
		room._data.livechat_muc_terms = "a\0b\255";
		assert.equal("ab\u{FFFD}", terms.get_muc_terms(room));
	end);
end);
