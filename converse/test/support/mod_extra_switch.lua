-- A switch that the plugin has never heard of.
module:add_item("muc-guard-action", {
	name = "mood"; title = "Set the <b>mood</b>"; parameters = { "value" };
	field = function()
		return { type = "list-single"; options = { { value = "calm"; label = "Calm" }; { value = "wild"; label = "Wild" } } };
	end;
	get = function(room) return room._data.mood or "calm"; end;
	run = function(request)
		request.room._data.mood = request.value;
		return "The mood is now " .. request.value;
	end;
});
