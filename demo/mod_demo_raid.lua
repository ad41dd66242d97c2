-- A harmless raid, or a lone spammer. This component's made-up accounts join a room and post variants of an advert,
-- as any user would.
local st = require "util.stanza";

local raiders, seconds_apart = 30, 0.1;
local seconds_until_post, seconds_until_leave = 3, 60;

-- Each raid takes the next, as the shield stops a text that it has just seen from the start.
local adverts = {
	"Cheap followers for your channel, today only: https://followers.example/buy",
	"You have won a free gift card, claim it here: https://gifts.example/claim",
	"Double your coins in one hour, no risk at all: https://coins.example/double",
};

local disguises = {
	function(words) return words; end;
	string.upper;
	function(words) return (words:gsub("o", "о"):gsub("a", "а")); end; -- Cyrillic
	function(words) return "*** " .. words:gsub(" ", "  "); end;
};

local raids, is_raiding = 0, false;

local function variant(advert, number)
	local words, link = advert:match("^(.*) (%S+)$");
	return ("%s %s [%04x]"):format(disguises[number % #disguises + 1](words), link, math.random(0, 0xffff));
end

local function send_raider(room, advert, name, number)
	local nick = name .. number;
	local from, seat = nick .. "@" .. module.host .. "/raid", room .. "/" .. nick;
	module:send(st.presence({ from = from; to = seat }):tag("x", { xmlns = "http://jabber.org/protocol/muc" }):up());
	module:add_timer(seconds_until_post, function()
		module:send(st.message({ from = from; to = room; type = "groupchat"; id = nick }, variant(advert, number)));
	end);
	module:add_timer(seconds_until_leave, function()
		module:send(st.presence({ from = from; to = seat; type = "unavailable" }));
	end);
end

---Starts a raid with fresh accounts, unless one is still coming in.
---@param room string
function raid(room)
	if is_raiding then return; end
	local advert, first, sent = adverts[raids % #adverts + 1], raids * raiders, 0;
	raids, is_raiding = raids + 1, true;
	module:add_timer(seconds_apart, function()
		sent = sent + 1;
		is_raiding = sent < raiders;
		send_raider(room, advert, "raider", first + sent);
		return is_raiding and seconds_apart or nil;
	end);
end

local spammers = 0;

---Has one fresh account post a variant of one advert.
---@param room string
function spam(room)
	spammers = spammers + 1;
	send_raider(room, "Genuine silver teapots at half price, only this week: https://teapots.example/sale", "spammer", spammers);
end

-- The raiders read nothing. Prosody would otherwise answer with errors, for which the room would remove them.
for _, event_name in ipairs { "message/full"; "presence/full" } do
	module:hook(event_name, function() return true; end);
end
