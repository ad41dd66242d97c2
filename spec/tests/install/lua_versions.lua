-- Run by `make test-lua-versions` in each Lua, with our Lua files as arguments.
-- Every file must compile. The loader must take the build for this Lua, and name the fault of the other two.

for _, path in ipairs(arg) do
	assert(loadfile(path));
end

package.loaded["core.modulemanager"] = {};

local function load_build(version)
	package.loaded.muc_guard_native = nil;
	local environment = setmetatable({ module = { name = "muc_guard" } }, { __index = _G });
	return pcall(assert(loadfile("target/plugins-"..version.."/muc_guard/native.lib.lua", "t", environment)));
end

local function refuses_a_message(native)
	local checkpoint = native.checkpoint "muc.example";
	checkpoint:configure("muc_limits", function () end);
	local body = { name = "body"; attr = {}; tags = {}; ("a"):rep(6000) };
	local attr = { type = "groupchat"; from = "alice@example/desk"; to = "room@muc.example" };
	local message = { name = "message"; attr = attr; tags = { body }; body };
	local _, _, refusal = checkpoint:check {
		stanza = message; room = { jid = attr.to; _data = {} }; account = "alice@example"; role = "participant";
	};
	local text = tostring(refusal.text);
	assert(text == "Your message is too long: the limit is 5664 bytes", text);
	assert(select(2, native.language("muc.example"):text(refusal.text, "fr")) == "fr");
end

for _, version in ipairs { "5.2"; "5.3"; "5.4" } do
	local has_loaded, result = load_build(version);
	if _VERSION == "Lua "..version then
		assert(has_loaded, tostring(result));
		refuses_a_message(result);
	else
		assert(not has_loaded and tostring(result):find("built for another Lua"), tostring(result));
	end
end

print(_VERSION..": ok");
