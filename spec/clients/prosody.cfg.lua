-- The server that the real clients talk to. prosody.py sets the ENV_ values.

run_as_root = true
data_path = ENV_DIR .. "/data"
certificates = ENV_DIR
log = { info = ENV_DIR .. "/prosody.log" }
plugin_paths = { ENV_PLUGINS, ENV_PROJECT .. "/spec/plugins" }

interfaces = { ENV_ADDRESS }
c2s_ports = { ENV_PORT }
c2s_require_encryption = false
allow_unencrypted_plain_auth = true
authentication = "spec"
spec_password = ENV_PASSWORD

modules_enabled = { "bookmarks", "carbons", "disco", "mam", "pep", "ping", "roster", "saslauth", "tls" }
modules_disabled = { "offline", "s2s", "s2s_auth_certs" }

VirtualHost "localhost"

Component "muc.localhost" "muc"
	modules_enabled = { "muc_guard", "muc_mam" }
	muc_audience_listed_speakers = 1
	muc_room_locking = false
	muc_terms_global = "Be kind on this server."
