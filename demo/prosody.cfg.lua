-- The server behind `make run`. demo/run sets the ENV_ values. Not for a public server: its passwords are public.

Include(ENV_DEMO_ROOT .. "/demo/loopback.cfg.lua")

plugin_paths = {
	ENV_DEMO_ROOT .. "/target/plugins",
	ENV_DEMO_ROOT .. "/demo",
	ENV_DEMO_ROOT .. "/target/prosody/community/mod_muc_moderation",
}
log = { warn = "*console" }

-- What docs/operators/big-rooms.md recommends for any Lua.
gc = { threshold = 200 }
smacks_max_unacked_stanzas = 10
network_settings = { opportunistic_writes = true }

VirtualHost "localhost"
	modules_enabled = { "carbons", "http_files", "pep", "vcard_legacy", "websocket" }
	http_host = "127.0.0.1"
	http_files_dir = ENV_DEMO_DIR .. "/www"
	http_paths = { files = "/" }

Component "rooms.localhost" "muc"
	modules_enabled = { "muc_guard", "muc_mam", "demo" }
	muc_terms_global = "This is a demo. Everything here is deleted when the server stops."
	muc_shield_default = "auto"
	muc_shield_quiet_period = 45 -- seconds, so that nobody waits five minutes to see it fall

Component "raiders.localhost" "demo_raid"
