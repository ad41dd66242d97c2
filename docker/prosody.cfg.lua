-- The image's configuration. Files in conf.d/ add to it.

local domain = ENV_XMPP_DOMAIN or ""

admins = { ENV_XMPP_ADMIN ~= "" and ENV_XMPP_ADMIN or nil }
plugin_paths = { "/usr/local/lib/prosody/modules" }
certificates = "/var/lib/prosody/certs"
pidfile = "/var/lib/prosody/prosody.pid"
log = { info = "*console" }

modules_enabled = {
	"admin_shell"; "blocklist"; "bookmarks"; "carbons"; "dialback"; "disco"; "limits"; "pep";
	"ping"; "private"; "roster"; "saslauth"; "smacks"; "tls"; "vcard4"; "vcard_legacy";
}

authentication = "internal_hashed"
s2s_secure_auth = true
limits = { c2s = { rate = "10kb/s" }; s2sin = { rate = "30kb/s" } }

-- These make a big room several times cheaper, for more memory. See docs/operators/big-rooms.md.
gc = { threshold = 200; speed = 20 }
smacks_max_unacked_stanzas = 10
network_settings = { opportunistic_writes = true }

VirtualHost(domain)

Component("rooms."..domain) "muc"
modules_enabled = { "muc_guard"; "muc_mam"; "muc_moderation" }
restrict_room_creation = "local"
muc_guard_preset = "public"

Include "conf.d/*.cfg.lua"
