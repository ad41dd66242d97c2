-- Adds to a room that Prosody is about to store what is true only of this moment, and so must be in no later copy.

---@param frozen table from room:freeze(), whose `_data` is the live room's own
---@param key string
---@param value string?
return function (frozen, key, value)
	if value == nil then return; end
	local data = { [key] = value };
	for other_key, other_value in pairs(frozen._data) do
		data[other_key] = other_value;
	end
	frozen._data = data;
end;
