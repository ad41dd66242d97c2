-- Describes the server to the core, which says what it lacks for purges and for big rooms.

local array = require "util.array";
local configmanager = require "core.configmanager";
local it = require "util.iterators";
local lfs = require "lfs";
local modulemanager = require "core.modulemanager";
local storagemanager = require "core.storagemanager";

local native = module:require "muc_guard/use" "native";

-- Internal storage's own files. util.datamanager has been patched to ask the store's driver.
local files = storagemanager.olddm;

local moderation_request = "iq-set/bare/urn:xmpp:message-moderate:1:moderate";

local function options_of(host)
	return function (name) return configmanager.get(host, name); end;
end

local function describe(host)
	local modules = modulemanager.get_modules(host) or {};
	local facts = {
		name = host; get_option = options_of(host); modules = array.collect(it.keys(modules));
		has_current_moderation = prosody.hosts[host].events.get_handlers(moderation_request) ~= nil;
		occupants = {}; archive_bytes = {};
	};
	if modules.muc then
		for room in modules.muc.live_rooms() do table.insert(facts.occupants, it.count(room:each_occupant())); end
	end
	if modules.muc_mam then
		facts.archive_storage = select(2, storagemanager.get_driver(host, "muc_log"));
		-- The files' sizes, as counting messages would hold the server up while it reads them all.
		for room in files.users(host, "muc_log", "list") do
			table.insert(facts.archive_bytes, lfs.attributes(files.getpath(room, host, "muc_log", "list"), "size") or 0);
		end
	end
	return facts;
end

---@return string[] advice
return function ()
	local hosts = array.collect(it.keys(prosody.hosts)):sort():map(describe);
	return native.advise { lua_version = _VERSION; get_option = options_of("*"); hosts = hosts };
end;
