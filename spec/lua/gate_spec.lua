local prosody = require "spec.lua.prosody";
local native, options = prosody.native, prosody.options;

describe("native.gate", function ()
	local message = prosody.xml "<message to='room@muc' from='alice@example/desk'><body>hi</body></message>";
	local one_event = options { muc_event_rate = 0.001; muc_burst_factor = 1000 };

	local function say(gate)
		return gate:check_room_message(message, nil, false, nil);
	end

	it("admits with nil, and refuses with an error's type and text", function ()
		local gate = native.gate "verdict";
		assert.same({}, gate:enable_limits(one_event));
		assert.is_nil(say(gate));
		assert.same({ "wait"; "The room is currently overactive, please try again later"; false }, { say(gate) });
		assert.equal(1, gate:refusals().rate);
	end);

	it("has one state for each host", function ()
		native.gate "one":enable_limits(one_event);
		native.gate "two":enable_limits(one_event);
		say(native.gate "one");
		assert.equal("wait", (say(native.gate "one")));
		assert.is_nil(say(native.gate "two"));
	end);

	it("takes addresses as bytes", function ()
		local gate = native.gate "bytes";
		gate:enable_limits(one_event);
		local join = { name = "presence"; attr = { to = "\255@muc/\255"; from = "\255@example" } };
		assert.is_nil(gate:check_presence(join, nil, true, "\255"));
		assert.equal("wait", (gate:check_presence(join, nil, true, "\255")));
	end);

	it("complains of options that no parser takes", function ()
		local complaints = native.gate "odd":enable_limits(options { muc_event_rate = print; muc_burst_factor = "\255" });
		assert.matches("muc_event_rate = a function", complaints[1]);
		assert.matches("muc_burst_factor = text that is not UTF%-8", complaints[2]);
	end);

	it("reads a room's duration whatever it holds", function ()
		local gate = native.gate "durations";
		gate:enable_slow_mode(options { muc_slow_mode_duration = "1 minute" });
		assert.equal(60, gate:slow_mode_in_force("room@muc", nil));
		for stored, seconds in pairs { [5] = 5; [7.0] = 7; [" 20 "] = 20; [math.huge] = 86400; [true] = 0; [{}] = 0 } do
			assert.equal(seconds, gate:slow_mode_in_force("room@muc", stored));
		end
	end);
end);
