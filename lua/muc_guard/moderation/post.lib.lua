-- Sends what the core has written. Nothing here is broadcast, so none of it reaches history or an archive.

local new_id = require "util.id".medium;

local filter = module:depends "muc_guard_filter";

local post = {};

---@param stanza table
---@param session string
function post.send(stanza, session)
	stanza.attr.id, stanza.attr.to = stanza.attr.id or new_id(), session;
	module:send(stanza);
end

---@param letters { stanza: table, to: string[] }[]
function post.deliver(letters)
	for _, letter in ipairs(letters) do
		for _, session in ipairs(letter.to) do
			post.send(letter.stanza, session);
		end
	end
end

---A message may have been held before a feature that protects its markup was loaded.
---@param parent table a notice or a page of the queue, changed in place
---@return table parent
function post.scrub_held(parent)
	for held in parent:childtags("held", "urn:x-muc-guard:0") do
		filter.scrub(held.tags[1]);
	end
	return parent;
end

return post;
