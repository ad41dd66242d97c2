//! Debian's ejabberd, as `scripts/get-ejabberd` unpacks it, on loopback. Its node has no name, so Erlang starts
//! neither distribution nor epmd.

use std::fs::{self, File};
use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use muc_guard_spec::{MUC, eventually, project_path};
use tempfile::TempDir;

use crate::link::{C2S_PORT, HTTP_PORT};
use crate::tls::TLS_PORT;
use crate::viewer::Door;

pub struct Ejabberd {
    pub door: Door,
    process: Child,
    _dir: TempDir,
}

impl Ejabberd {
    /// With the accounts `viewer1` and so on. With a certificate it takes TLS, and keeps an archive too.
    pub fn start(accounts: usize, certificate: Option<&Path>) -> Self {
        let (root, dir) = (project_path("target/ejabberd/usr/lib"), TempDir::with_prefix("muc-guard-").unwrap());
        let address = Ipv4Addr::new(127, fastrand::u8(1..), fastrand::u8(..), fastrand::u8(1..255));
        let password: String = (0..20).map(|_| fastrand::alphanumeric()).collect();
        fs::write(dir.path().join("ejabberd.yml"), config(address, certificate)).unwrap();
        let register = format!(
            r#"[ok = ejabberd_auth:try_register(<<"viewer", (integer_to_binary(N))/binary>>, <<"localhost">>, <<"{password}">>)
                || N <- lists:seq(1, {accounts})], file:write_file("ready", "")"#
        );
        let (programs, log) = (folder(&root.join("erlang"), "erts-").join("bin"), dir.path().join("output"));
        let process = Command::new(programs.join("erlexec"))
            // Idle schedulers would spin, and that would count as work.
            .args("+sbwt none +sbwtdcpu none +sbwtdio none -noinput -s ejabberd -eval".split(' '))
            .arg(register)
            .current_dir(dir.path())
            .envs([("ROOTDIR", root.join("erlang")), ("BINDIR", programs), ("ERL_LIBS", folder(&root, "-linux-"))])
            .envs([("EMU", "beam"), ("EJABBERD_CONFIG_PATH", "ejabberd.yml"), ("EJABBERD_LOG_PATH", "ejabberd.log")])
            .env("HOME", dir.path())
            .stdin(Stdio::null())
            .stdout(File::create(&log).unwrap())
            .spawn()
            .expect("ejabberd is missing: run `scripts/get-ejabberd`");
        let ready = dir.path().join("ready");
        let mut server = Self { door: Door { address, password, tls: None }, process, _dir: dir };
        eventually("ejabberd to start", || {
            assert_eq!(server.process.try_wait().unwrap(), None, "{}", fs::read_to_string(&log).unwrap());
            ready.exists()
        });
        server
    }

    pub fn pid(&self) -> u32 {
        self.process.id()
    }
}

impl Drop for Ejabberd {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn folder(parent: &Path, part_of_name: &str) -> PathBuf {
    let entries = fs::read_dir(parent).expect("ejabberd is missing: run `scripts/get-ejabberd`").flatten();
    entries.into_iter().find(|entry| entry.file_name().to_string_lossy().contains(part_of_name)).unwrap().path()
}

/// Its defaults, but for the limits on a room's size and the pings that the viewers do not answer.
fn config(address: Ipv4Addr, certificate: Option<&Path>) -> String {
    let (files, has_tls) = (Vec::from_iter(certificate), certificate.is_some());
    let archive = if has_tls { "mod_mam: {}" } else { "" };
    format!(
        "hosts: [localhost]
loglevel: warning
acme: {{ auto: false }}
s2s_access: none
websocket_ping_interval: 86400
websocket_timeout: 86400
certfiles: {files:?}
listen:
  - {{ ip: {address}, port: {TLS_PORT}, module: ejabberd_c2s, tls: {has_tls} }}
  - {{ ip: {address}, port: {C2S_PORT}, module: ejabberd_c2s }}
  - {{ ip: {address}, port: {HTTP_PORT}, module: ejabberd_http, request_handlers: {{ /xmpp-websocket: ejabberd_http_ws }} }}
modules:
  mod_disco: {{}}
  mod_ping: {{}}
  mod_stream_mgmt: {{}}
  mod_muc: {{ hosts: [{MUC}], max_users: 5000, max_users_presence: 5000, default_room_options: {{ max_users: 5000, mam: {has_tls} }} }}
  {archive}
"
    )
}
