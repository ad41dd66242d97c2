-- Lets specs load the native library and Prosody 13's own utilities, without a server.

local source = "target/prosody/13/usr/lib/prosody";
package.path = source.."/?.lua;"..package.path;
package.cpath = source.."/?.so;target/plugins/muc_guard/?.so;"..package.cpath;
require "loader";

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
