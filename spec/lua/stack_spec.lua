-- Takes the code that works on Lua's stack to its greatest use of it. A debug build asserts that each push has room.

local prosody = require "spec.lua.prosody";
local native, st = prosody.native, require "util.stanza";

-- Each level has all that an element can have. With one attribute, the order of attributes cannot differ.
local function nested(depth, innermost)
	local element = st.stanza("x", { ["urn:a\1b"] = "c" }, { p = "urn:p"; q = "urn:q" }):text("<");
	local child = depth > 1 and nested(depth - 1, innermost) or innermost;
	if child then element:add_direct_child(child); end
	return element;
end

-- Each child is in `tags` too, so comparing stanzas whole would take twice as long with each level.
local function outline(element)
	local result = { name = element.name; attr = element.attr; namespaces = element.namespaces; tags = #element.tags };
	for position, child in ipairs(element) do
		result[position] = type(child) == "table" and outline(child) or child;
	end
	return result;
end

describe("native.broadcast", function ()
	local broadcast = native.broadcast;

	it("copies and writes elements with namespaces, at each depth", function ()
		for depth = 1, 100 do
			local stanza = nested(depth);
			-- A new coroutine has the smallest stack.
			assert.same(outline(stanza), outline(coroutine.wrap(broadcast.clone)(stanza, st.stanza_mt)));
			assert.equal(tostring(stanza), coroutine.wrap(broadcast.serialise)(stanza));
		end
	end);

	it("leaves deeper nesting to Prosody", function ()
		assert.is_true(broadcast.clone(nested(101), st.stanza_mt) == nil);
		assert.is_nil((broadcast.serialise(nested(101))));
	end);

	it("leaves namespaces with a metatable to Prosody", function ()
		local stanza = nested(2);
		setmetatable(stanza.tags[1].namespaces, {});
		assert.is_nil(broadcast.clone(stanza, st.stanza_mt));
	end);

	it("writes and checks a single tag", function ()
		assert.equal(nested(2):top_tag(), broadcast.top_tag(nested(2)));
		assert.is_true(broadcast.is_plain_tag("x", { a = "b"; c = "d" }));
		assert.is_false(broadcast.is_plain_tag("x", { a = "\0" }));
		assert.is_false(broadcast.is_plain_tag("x", setmetatable({}, {})));
	end);
end);

describe("a stanza's walk", function ()
	local function message(child)
		return st.message { to = "room@muc"; type = "groupchat" }:add_child(child);
	end

	it("removes attributes and children at each depth", function ()
		local scrub = native.filter { terms = true; versioning = true };
		for depth = 1, 60 do
			local forged = st.stanza("y", { ["urn:xmpp:muc:affiliations:0\1since"] = "1" }):tag("x-livechat-terms"):up():tag("z"):up();
			local stanza = message(nested(depth, forged));
			assert.equal(2, coroutine.wrap(scrub)(stanza));
			assert.same(outline(message(nested(depth, st.stanza("y"):tag("z"):up()))), outline(stanza));
		end
	end);

	it("reads a deep stanza, its sender and its room's settings", function ()
		local checkpoint = native.checkpoint "stack";
		assert.same({}, checkpoint:configure("muc_slow_mode", prosody.options {}));
		local check = coroutine.wrap(function ()
			while true do
				coroutine.yield((checkpoint:check {
					stanza = message(nested(60)):body("hi"); account = "a@b"; role = "participant";
					room = { jid = "room@muc"; _data = { slow_mode_duration = "3600" } };
				}));
			end
		end);
		assert.is_nil(check());
		assert.equal("refuse", check());
	end);
end);
