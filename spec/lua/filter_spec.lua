local prosody = require "spec.lua.prosody";
local xml = prosody.xml;

describe("native.filter", function ()
	local scrub = prosody.native.filter { terms = true; versioning = true };

	it("keeps the children and the tags of a stanza in step", function ()
		local stanza = xml "<message><x-livechat-terms/>a<b/><x-livechat-terms/>c<d/><x-livechat-terms/></message>";
		assert.equal(3, scrub(stanza));
		assert.equal("<message>a<b/>c<d/></message>", tostring(stanza));
		assert.same({ stanza[2]; stanza[4] }, stanza.tags);
	end);

	it("removes attributes in a protected namespace, and no others", function ()
		local stanza = xml "<message><x xmlns:v='urn:xmpp:muc:affiliations:0' v:since='1' v:until='2' until='3'/></message>";
		assert.equal(2, scrub(stanza));
		assert.same({ ["until"] = "3" }, stanza.tags[1].attr);
	end);

	it("refuses a table that contains itself", function ()
		local loop = xml "<message/>";
		loop[1] = loop;
		local removed, reason = scrub(loop);
		assert.is_nil(removed);
		assert.equal("Elements may nest at most 64 deep", tostring(reason));
	end);

	it("reads a malformed table as empty, and raises on anything else", function ()
		assert.equal(0, scrub { name = 1; attr = "x"; 2; { attr = { 3; xmlns = {} } }; true });
		assert.has_error(function () scrub "<message/>"; end);
	end);

	it("works inside a coroutine, as Prosody's sessions are", function ()
		assert.equal(1, coroutine.wrap(scrub)(xml "<message><x-livechat-terms/></message>"));
	end);
end);
