-- Counts "vote WORD" and lets it pass. Counts "secret vote WORD" and swallows it.

local votes = {};

module:hook("muc-occupant-groupchat", function (event)
	local body = event.stanza:get_child_text("body") or "";
	local choice = body:match("vote (%a+)$");
	if choice then
		table.insert(votes, choice);
		return body:find("^secret") and true;
	end
end, 40);

-- Every vote, in the order of counting.
function tally()
	return table.concat(votes, " ");
end
