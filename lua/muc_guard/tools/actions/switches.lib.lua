-- An action for each room setting that moderators may change.

local use = module:require "muc_guard/use";
local native, features = use "native", use "features";

local function declare(declaration, switch)
	local function find()
		local feature = features.find(declaration.module);
		return feature and feature.module.muc_guard_settings[declaration.name];
	end

	local function describe(room)
		return declaration.title..": "..find().core:summary(room);
	end

	-- What the owner's form does not offer, the operator has locked.
	local function field(room)
		return find().core:field(room);
	end

	local function run(request)
		local room, setting = request.room, find();
		if not setting then
			return nil, { type = "cancel"; condition = "feature-not-implemented";
				text = ("The server has not loaded %s."):format(declaration.module) };
		elseif not request.value then
			request.is_query = true;
			return describe(room).."\n"..declaration.help;
		elseif not field(room) then
			return nil, { type = "cancel"; condition = "not-allowed"; text = "The operator has locked this. "..describe(room) };
		end
		local value = native.tools.long_value(declaration.name, request.value);
		local has_changed, problem = setting.set(room, value);
		if has_changed == nil then
			-- A value that can be stored a second time was not refused, but only not saved.
			if setting.core:store(room, value, false) == nil then return nil, declaration.title..": "..problem; end
			request.is_unsaved = true;
		end
		request.is_query = has_changed == false;
		return setting.core:confirmation(room, has_changed);
	end

	module:add_item("muc-guard-action", {
		name = switch.name; alias = declaration.name; title = "Set "..declaration.title:lower(); needs = "editor";
		parameters = { "value" }; argument = switch.argument;
		describe = describe; field = field; run = run;
		is_available = function () return find() ~= nil; end;
		get = function (room) return find().get(room); end;
	});
end

for _, declaration in ipairs(native.settings) do
	local switch = native.tools.switches[declaration.name];
	if switch then declare(declaration, switch); end
end
