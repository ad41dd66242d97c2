local prosody = require "spec.lua.prosody";
local native, options = prosody.native, prosody.options;

describe("native.checkpoint", function ()
	local message = prosody.xml "<message to='room@muc' type='groupchat'><body>hi</body></message>";

	local function limited(host)
		local checkpoint = native.checkpoint(host);
		assert.same({}, checkpoint:configure("muc_limits", options { muc_event_rate = 0.001; muc_burst_factor = 1000 }));
		return checkpoint;
	end

	local function say(checkpoint)
		return checkpoint:check { stanza = message; room = { jid = "room@muc"; _data = {} }; account = "a@b"; role = "participant" };
	end

	it("passes with nil and a receipt, and refuses with a stanza error", function ()
		local checkpoint = limited "verdict";
		checkpoint:refund(select(2, say(checkpoint)));
		assert.is_nil(say(checkpoint));
		local verdict, _, refusal = say(checkpoint);
		assert.same({ "refuse"; "wait"; "policy-violation" }, { verdict; refusal.type; refusal.condition });
		assert.equal(1, native.gate "verdict":refusals().rate);
	end);

	it("has one state for each host", function ()
		say(limited "one");
		assert.equal("refuse", (say(native.checkpoint "one")));
		assert.is_nil(say(limited "two"));
	end);

	it("takes addresses as bytes", function ()
		local checkpoint = limited "bytes";
		local function join()
			local room = { jid = "\255@muc"; _data = {} };
			return (checkpoint:check { stanza = { name = "presence" }; room = room; account = "\255@b"; nick = "\255" });
		end
		assert.is_nil(join());
		assert.equal("refuse", join());
	end);

	it("complains once of each option that no parser takes", function ()
		local odd = options { muc_event_rate = print; muc_burst_factor = "\255"; muc_limit_joins_only = 7 };
		local complaints = native.checkpoint "odd":configure("muc_limits", odd);
		assert.equal(3, #complaints);
		assert.matches("muc_event_rate = a function.*muc_burst_factor = text that is not UTF%-8", table.concat(complaints));
	end);

	it("reads a room's duration whatever it holds", function ()
		native.checkpoint "durations":configure("muc_slow_mode", options { muc_slow_mode_duration = "1 minute" });
		local function in_force(stored)
			return native.setting("durations", "slow_mode"):in_force { jid = "room@muc"; _data = { slow_mode_duration = stored } };
		end
		assert.equal(60, in_force(nil));
		for stored, seconds in pairs { [5] = 5; [7.0] = 7; [" 20 "] = 20; [math.huge] = 86400; [true] = 0; [{}] = 0 } do
			assert.equal(seconds, in_force(stored));
		end
	end);
end);
