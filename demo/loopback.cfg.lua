-- What every server that demo/run starts has in common: a throw-away folder, and two ports on loopback.

data_path = ENV_DEMO_DIR .. "/data"
certificates = ENV_DEMO_ROOT .. "/target/demo/certs"
run_as_root = true -- as in a container

interfaces = { "127.0.0.1" }
http_interfaces = { "127.0.0.1" }
c2s_ports = { ENV_XMPP_PORT }
http_ports = { ENV_HTTP_PORT }
https_ports = {}

modules_enabled = { "disco", "ping", "roster", "saslauth", "smacks", "tls" }
modules_disabled = { "s2s", "s2s_auth_certs" }

-- Nothing leaves this machine, so TLS is offered and not required.
c2s_require_encryption = false
allow_unencrypted_plain_auth = true
consider_websocket_secure = true
