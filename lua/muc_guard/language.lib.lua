-- Tells the core who will read its words, and gets them back in that person's language.

local core = module:require "muc_guard/use" "native".language(module.host);

local function unless_prosodys(tag, session)
	local origin = tag == "en" and prosody.full_sessions[session];
	return not (origin and origin.muc_guard_lacks_language) and tag or nil;
end

local language = {};

---@param stanza table?
---@param session string? its sender, where Prosody has put a nickname in the stanza's `from`
---@return string? tag
function language.stated(stanza, session)
	return stanza and unless_prosodys(stanza.attr["xml:lang"], session or stanza.attr.from);
end

---From the stanza that is being answered, if it is theirs, or else from their presence.
---@param context { room: table, stanza: table?, from: string? }
---@param session string
---@param last string? the tag for someone who has left
---@return string? tag
function language.of_session(context, session, last)
	local stanza = context.stanza;
	if not stanza or (context.from or stanza.attr.from) ~= session then
		local occupant = context.room:get_occupant_by_real_jid(session);
		stanza = occupant and occupant:get_presence(session);
	end
	return unless_prosodys(stanza and stanza.attr["xml:lang"] or last, session);
end

---Also returns the tag of the language that it chose.
---@type fun(words: userdata, stated: string?, room: table?): string, string
function language.text(words, stated, room)
	return core:text(words, stated, room);
end

---A stanza with no words of ours is no draft, and stays as it is.
---@type fun(draft: userdata|table, stated: string?, room: table?): table
function language.stanza(draft, stated, room)
	return type(draft) == "userdata" and core:stanza(draft, stated, room) or draft;
end

---@return string[] complaints
function language.read_translations()
	return core:read_translations(prosody.paths.config);
end

return language;
