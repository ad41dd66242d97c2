-- Every account exists, and all share one password.

local new_sasl = require "util.sasl".new;

local password = module:get_option_string("spec_password");

module:provides("auth", {
	user_exists = function ()
		return true;
	end;
	delete_user = function ()
		return true;
	end;
	get_sasl_handler = function ()
		return new_sasl(module.host, {
			plain_test = function (_, _, given)
				return given == password, true;
			end;
		});
	end;
});
