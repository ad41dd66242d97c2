-- Rooms and held messages as lines for a terminal.
-- What users wrote loses its control characters, and goes only on lines that start with ">".

local datetime = require "util.datetime".datetime;
local iterators = require "util.iterators";

local one_line = module:require "muc_guard/use" "native".one_line;

local preview_bytes = 100;

local show = {};

local function quote(print, text)
	for line in text:gmatch("[^\r\n]+") do
		print("> "..one_line(line));
	end
end

local function preview(text)
	local line = one_line(text);
	if #line <= preview_bytes then
		return line;
	end
	-- The last character may have been cut in two.
	return line:sub(1, preview_bytes):gsub("[\194-\244][\128-\191]*$", "").."…";
end

local function heading(held)
	return ("%s  %s  %s"):format(held.id, datetime(held.time), one_line(held.jid));
end

---@param print fun(line: string)
---@param held { id: string, nick: string, jid: string, time: integer, body: string }
function show.held_briefly(print, held)
	print(heading(held));
	quote(print, preview(held.nick)..": "..preview(held.body));
end

---@param print fun(line: string)
---@param held { id: string, nick: string, jid: string, time: integer, body: string, stanza: table }
function show.held_in_full(print, held)
	print(heading(held));
	quote(print, held.nick..": "..held.body);
	print("Accepting it publishes:");
	quote(print, tostring(held.stanza));
end

local function setting(name)
	return function (feature, room)
		return feature.module.muc_guard_settings[name].core:summary(room);
	end;
end

local function setting_other_than(unused, name)
	return function (feature, room)
		return feature.module.muc_guard_settings[name].get(room) ~= unused and setting(name)(feature, room) or nil;
	end;
end

local function premoderation(feature, room)
	local messages, problem = feature.list_held(room);
	return ("%s; %s"):format(feature.get_premoderation(room), messages and #messages.." waiting" or problem);
end

local function versioning(feature, room)
	local status = feature.get_versioning_status(room);
	if not status.version then
		return "no device has asked";
	end
	return ("version %s; changes remembered: %d; devices listening: %d%s"):format(status.version, status.changes,
		status.listeners, status.storage_error and "; in memory only: "..status.storage_error or "");
end

local function shield(feature, room)
	local mode = feature.get_shield(room);
	return mode ~= "off" and mode..(feature.is_shield_up(room) and "; up" or "; down") or nil;
end

local function audience(feature, room)
	local hidden = feature.count_hidden(room);
	return hidden > 0 and hidden.." hidden" or nil;
end

-- An optional one has a line only where it is in use.
local features = {
	{ label = "Limits"; name = "muc_limits"; describe = function () return "on"; end };
	{ label = "Slow mode"; name = "muc_slow_mode"; describe = setting "slow_mode" };
	{ label = "Terms"; name = "muc_terms"; describe = setting "terms" };
	{ label = "Premoderation"; name = "muc_msg_moderate"; describe = premoderation };
	{ label = "Versioning"; name = "muc_affiliations_versioning"; describe = versioning };
	{ label = "Shield"; name = "muc_shield"; describe = shield; is_optional = true };
	{ label = "Spam filter"; name = "muc_spam_filter"; is_optional = true;
		describe = setting_other_than("off", "spam_filter") };
	{ label = "Newcomers' links"; name = "muc_newcomer_links"; is_optional = true;
		describe = setting_other_than("allow", "newcomer_links") };
	{ label = "Blocked words"; name = "muc_word_filter"; is_optional = true;
		describe = setting_other_than(nil, "blocked_words") };
	{ label = "Reports"; name = "muc_reports"; describe = setting_other_than("off", "reports"); is_optional = true };
	{ label = "Moderators' room"; name = "muc_moderators_room"; is_optional = true;
		describe = setting_other_than(nil, "moderators_room") };
	{ label = "Audience"; name = "muc_audience"; describe = audience; is_optional = true };
};

---@param context Context
function show.status(context)
	local print, room = context.print, context.room;
	print("Occupants: "..iterators.count(pairs(room._occupants)));
	for _, feature in ipairs(features) do
		local mod, problem = context.find_feature(room, feature.name);
		local state = mod and feature.describe(mod, room) or not feature.is_optional and problem;
		for line in (state and feature.label..": "..state or ""):gmatch("[^\n]+") do
			print(line);
		end
	end
end

return show;
