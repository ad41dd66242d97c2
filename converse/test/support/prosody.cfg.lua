-- The server for the plugin's tests, started by demo/run. Any name logs in.

Include(ENV_DEMO_ROOT .. "/demo/loopback.cfg.lua")

plugin_paths = {
	ENV_DEMO_ROOT .. "/target/plugins",
	ENV_DEMO_ROOT .. "/converse/test/support",
	ENV_DEMO_ROOT .. "/target/prosody/community/mod_muc_moderation",
}
log = { info = "*console" }
authentication = "insecure"
insecure_open_authentication = "Yes please, I know what I'm doing!"

VirtualHost "localhost"
	modules_enabled = { "bosh", "http_files", "websocket" }
	http_host = "127.0.0.1"
	http_files_dir = ENV_DEMO_DIR .. "/www"
	http_paths = { files = "/" }

VirtualHost "site.localhost"
	modules_enabled = { "http_files" }
	http_host = "127.0.0.1"
	http_files_dir = ENV_DEMO_ROOT .. "/converse/test/support/site"
	http_paths = { files = "/site" }

Component "rooms.localhost" "muc"
	modules_enabled = { "muc_guard", "muc_mam" }
	muc_event_rate = 1000
	muc_audience_listed_speakers = 1
	muc_guard_gather_from = 4
	muc_msg_moderate_account_messages = 100 -- bob leaves some behind in each test

Component "tools.localhost" "muc"
	modules_enabled = { "muc_guard", "muc_mam", "muc_moderation", "extra_switch" }

Component "no-ids.localhost" "muc"
	modules_enabled = { "muc_guard" }
	muc_occupant_id = false

Component "terms.localhost" "muc"
	modules_enabled = { "muc_terms" }
	muc_terms_global = "The service's terms"

-- The default limits: three events at once, then one every two seconds.
Component "busy.localhost" "muc"
	modules_enabled = { "muc_limits" }

Component "pretend.localhost" "muc"
	modules_enabled = { "pretend" }

Component "polyglot.localhost" "muc"
	modules_enabled = { "muc_guard", "polyglot" }
