std = "lua54"
max_line_length = 130

-- Prosody runs a module and its libraries in an environment of their own, whose globals are the module's exports.
stds.module = {
	globals = { "module" },
	read_globals = { "prosody" },
}
files["lua"] = { std = "min+module", read_globals = { "package.searchpath", "table.unpack" } }
files["**/mod_*.lua"] = { std = "+module", module = true, allow_defined_top = true }
files["**/*.cfg.lua"] = { ignore = { "11." } }
files["spec/lua"] = { std = "+busted" }
