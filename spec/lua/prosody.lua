-- Lets specs load the native library and Prosody's own utilities, without a server.

local source = os.getenv("PROSODY_SOURCE") or "target/prosody/13/usr/lib/prosody";
package.path = source.."/?.lua;"..package.path;
local library = os.getenv("NATIVE_CPATH") or "target/plugins/muc_guard/?.so";
package.cpath = source.."/?.so;"..library..";"..package.cpath;
-- Prosody 0.12 has no loader, and needs none.
if package.searchpath("loader", source.."/?.lua") then
	require "loader";
end

return {
	native = require "muc_guard_native";
	xml = require "util.xml".parse;
	-- A `get_option` for these options.
	options = function (values)
		return function (name)
			return values[name];
		end;
	end;
};
