-- Lends util.stanza faster functions, with the same results, while a room sends.
--
-- For each recipient, Prosody serialises a stanza twice: once for the wire, and its first tag for a debug message.
-- Stream management copies it and adds a tag, and WebSocket copies it again. They work on copies that we never see, so
-- nothing that we could hang on the stanza would reach them.

local st = require "util.stanza";

local use = module:require "muc_guard/use";
local native, finally = use "native".broadcast, use "finally";

local stanza_mt = st.stanza_mt;
local serialise, top_tag, clone, is_plain_tag = native.serialise, native.top_tag, native.clone, native.is_plain_tag;
local getmetatable, setmetatable = getmetatable, setmetatable;

-- Shared, as another component's broadcast may be waiting for storage, with the functions lent, when we load.
local own = module:shared "/*/muc_guard_broadcast/originals";
if not own.clone then
	own.serialise, own.top_tag, own.tag, own.clone = stanza_mt.__tostring, stanza_mt.top_tag, stanza_mt.tag, st.clone;
end
local own_serialise, own_top_tag, own_tag, own_clone = own.serialise, own.top_tag, own.tag, own.clone;

local function fast_serialise(stanza)
	return serialise(stanza) or own_serialise(stanza);
end

local function fast_top_tag(stanza)
	return top_tag(stanza) or own_top_tag(stanza);
end

local function fast_tag(stanza, name, attr, namespaces)
	if namespaces ~= nil or stanza.last_add or not is_plain_tag(name, attr) then
		return own_tag(stanza, name, attr, namespaces);
	end
	local child = setmetatable({ name = name; attr = attr; tags = {} }, stanza_mt);
	stanza:add_direct_child(child);
	stanza.last_add = { child };
	return stanza;
end

local function fast_clone(stanza, only_top)
	return not only_top and getmetatable(stanza) == stanza_mt and clone(stanza, stanza_mt) or own_clone(stanza, only_top);
end

-- A later Prosody, or another module, may write stanzas in another way.
local function agree_with_prosody()
	local source = debug.getinfo(st.stanza, "S").source;
	for _, original in pairs(own) do
		if debug.getinfo(original, "S").source ~= source then return false; end
	end
	local function sample(tag)
		local text = "'\"<>&\t\r\né";
		local stanza = st.message({ ["urn:example\1a"] = text }):text(text);
		return tag(stanza, "b", { xmlns = "urn:example" }):tag("c", { xmlns = "urn:example" }):up():text(text):up():text(text);
	end
	local ours, theirs = clone(sample(fast_tag), stanza_mt), own_clone(sample(own_tag));
	return serialise(ours) == own_serialise(theirs) and top_tag(ours) == own_top_tag(theirs);
end

local function take_back()
	if stanza_mt.__tostring == fast_serialise then stanza_mt.__tostring = own_serialise; end
	if stanza_mt.top_tag == fast_top_tag then stanza_mt.top_tag = own_top_tag; end
	if stanza_mt.tag == fast_tag then stanza_mt.tag = own_tag; end
	if st.clone == fast_clone then st.clone = own_clone; end
end

-- muc_guard_broadcast sets `is_on` for all of the component's modules.
local switch = module:shared "muc_guard_broadcast/shortcuts";

local shortcuts = { agree_with_prosody = agree_with_prosody; switch = switch };

---Calls `send` with the arguments. If the functions are not Prosody's, they are lent already, or another module's.
---@param send function
function shortcuts.during(send, ...)
	if not switch.is_on or stanza_mt.__tostring ~= own_serialise or stanza_mt.top_tag ~= own_top_tag
		or stanza_mt.tag ~= own_tag or st.clone ~= own_clone then
		return send(...);
	end
	stanza_mt.__tostring, stanza_mt.top_tag, stanza_mt.tag, st.clone = fast_serialise, fast_top_tag, fast_tag, fast_clone;
	return finally(take_back, send, ...);
end

return shortcuts;
