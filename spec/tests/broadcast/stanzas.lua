-- Runs in the server. Returns how many stanzas it has compared.
-- luacheck: read globals st

local native = package.loaded.muc_guard_native.broadcast;
math.randomseed(15);

local function pick(choices)
	return choices[math.random(#choices)];
end

local function text()
	local pieces = {};
	for position = 1, math.random(0, 6) do
		pieces[position] = pick { "a"; "'"; '"'; "<"; ">"; "&"; "é"; "😀"; "\n"; "%1"; ("long"):rep(100) };
	end
	return table.concat(pieces);
end

local function element(depth)
	local attr = { xmlns = pick { "urn:a"; "urn:b"; false } or nil };
	for _ = 1, math.random(0, 4) do
		attr[pick { "id"; "to"; "xml:lang"; "urn:a\1b"; "urn:c\1d" }] = text();
	end
	local stanza = st.stanza(pick { "message"; "x"; "stream:error" }, attr, pick { { p = "urn:p" }; false } or nil);
	for _ = 1, math.random(0, depth) do
		stanza:add_direct_child(math.random(2) == 1 and text() or element(depth - 1));
	end
	return stanza;
end

-- Equal in all that they hold, and with no table in common.
local function assert_twins(ours, theirs, original)
	if type(theirs) ~= "table" then return assert(ours == theirs); end
	assert(ours ~= original and getmetatable(ours) == getmetatable(theirs));
	for key in pairs(ours) do assert(theirs[key] ~= nil); end
	for key, value in pairs(theirs) do assert_twins(ours[key], value, original[key]); end
end

local function sorted(xml)
	local bytes = { xml:byte(1, -1) };
	table.sort(bytes);
	return table.concat(bytes, " ");
end

local compared = 0;
for _ = 1, 500 do
	local stanza = element(4);
	assert(native.serialise(stanza) == tostring(stanza), tostring(stanza));
	-- Prosody takes the first tag from a copy, whose attributes may come in another order.
	assert(sorted(native.top_tag(stanza)) == sorted(stanza:top_tag()), stanza:top_tag());
	local copy = native.clone(stanza, st.stanza_mt);
	assert_twins(copy, st.clone(stanza), stanza);
	copy:maptags(function (child) return child; end); -- Fails unless `tags` has the children themselves.
	compared = compared + 1;
end

-- All else is left to Prosody.
for _, spoil in ipairs {
	function (stanza) stanza[1] = 7; end;
	function (stanza) stanza[1] = stanza; stanza.tags[1] = stanza; end;
	function (stanza) stanza[1].name = nil; end;
	function (stanza) stanza[1].attr = "text"; end;
	function (stanza) setmetatable(stanza.attr, {}); end;
} do
	local stanza = st.message():tag("x"):up();
	spoil(stanza);
	assert(not native.serialise(stanza) and not native.clone(stanza, st.stanza_mt));
end
local numbered = st.message();
numbered.attr.id = 7;
assert(not native.serialise(numbered) and not native.top_tag(numbered));
assert(not native.serialise() and not native.top_tag("text") and not native.clone(numbered));

-- No name or attribute that Prosody would refuse escapes its checks.
assert(native.is_plain_tag("delay", { xmlns = "urn:xmpp:delay"; stamp = "2026-01-01T00:00:00Z" }));
for byte = 0, 255 do
	local odd = "a"..string.char(byte);
	for _, tag in ipairs { { odd; {} }; { "a"; { [odd] = "a" } }; { "a"; { a = odd } }; { ""; {} }; { "a"; { a = byte } } } do
		assert(not native.is_plain_tag(tag[1], tag[2]) or pcall(st.stanza, tag[1], tag[2]));
	end
end

return compared;
