-- Finds other servers in a table that the spec fills. No name ever reaches DNS.

module:set_global();

local basic = require "net.resolvers.basic";
local manual = require "net.resolvers.manual";
local service = require "net.resolvers.service";

-- By domain: a loopback address.
local routes = module:shared "routes";

function service.new(domain, _, conn_type, extra)
	local address = routes[domain];
	return address and basic.new(address, module:get_option("s2s_ports")[1], conn_type, extra) or manual.new({});
end
