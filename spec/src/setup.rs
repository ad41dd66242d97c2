//! What a server is to run: its version, modules, options and storage.

use std::env;
use std::fmt::Display;
use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};

use crate::{MUC, Server};

pub const C2S_PORT: u16 = 15222;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    V0_12,
    V13,
}

impl Version {
    pub fn name(self) -> &'static str {
        match self {
            Self::V0_12 => "0.12",
            Self::V13 => "13",
        }
    }

    /// The path of `prosody` or `prosodyctl`. `PROSODY_0_12` or `PROSODY_13` names another than the unpacked one.
    pub fn program(self, name: &str) -> PathBuf {
        match env::var_os(format!("PROSODY_{}", self.name().replace('.', "_"))) {
            Some(prosody) if name == "prosody" => prosody.into(),
            Some(prosody) => Path::new(&prosody).with_file_name(name),
            None => project_path("target/prosody").join(self.name()).join("bin").join(name),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Internal,
    /// Internal storage that fails after [`Server::break_storage`].
    Unreliable,
    Sqlite,
    Postgres,
}

pub fn project_path(relative: &str) -> PathBuf {
    let spec = Path::new(env!("CARGO_MANIFEST_DIR"));
    spec.parent().expect("spec/ is in the project").join(relative)
}

/// A server's configuration, with the host `localhost` and the component [`MUC`].
#[derive(Clone, Debug)]
pub struct Prosody {
    pub version: Version,
    pub storage: Storage,
    pub plugin_paths: Vec<PathBuf>,
    /// The component's `modules_enabled`.
    pub modules: Vec<String>,
    /// A program, with its arguments, that runs Prosody's Lua: a profiler, say.
    pub launcher: Vec<String>,
    global_modules: String,
    global: String,
    component: String,
}

impl Prosody {
    pub fn new(version: Version) -> Self {
        Self {
            version,
            storage: Storage::Internal,
            plugin_paths: vec![project_path("target/plugins")],
            modules: Vec::new(),
            launcher: Vec::new(),
            global_modules: String::new(),
            global: String::new(),
            component: String::new(),
        }
    }

    /// Enables a module on the component.
    pub fn with(mut self, module: &str) -> Self {
        self.modules.push(module.to_owned());
        self
    }

    /// Enables a module in the global section.
    pub fn with_global(mut self, module: &str) -> Self {
        self.global_modules += &format!("; {module:?}");
        self
    }

    /// Makes Debian's community modules available, behind ours.
    pub fn community_modules(mut self) -> Self {
        let community = project_path("target/prosody/community");
        assert!(community.is_dir(), "prosody-modules is missing at {}", community.display());
        self.plugin_paths.push(community);
        self
    }

    /// Sets an option on the component, to a Lua expression.
    pub fn option(self, name: &str, value: impl Display) -> Self {
        self.append(&format!("{name} = {value}"))
    }

    /// Sets an option in the global section, to a Lua expression.
    pub fn global_option(mut self, name: &str, value: impl Display) -> Self {
        self.global += &format!("{name} = {value}\n");
        self
    }

    /// Adds lines to the end of the file, such as a second component.
    pub fn append(mut self, lines: &str) -> Self {
        self.component += &format!("{lines}\n");
        self
    }

    pub fn storage(mut self, storage: Storage) -> Self {
        self.storage = storage;
        self
    }

    pub fn start(self) -> Server {
        Server::start(self)
    }

    pub(crate) fn config(&self, dir: &Path, address: Ipv4Addr, password: &str) -> String {
        let spec_plugins = [project_path("spec/plugins")];
        let paths = self.plugin_paths.iter().chain(&spec_plugins);
        let plugin_paths: String = paths.map(|path| format!("{path:?}; ")).collect();
        let modules: String = self.modules.iter().map(|name| format!("{name:?}; ")).collect();
        let storage = match self.storage {
            Storage::Internal => r#""internal""#.to_owned(),
            Storage::Unreliable => r#""unreliable""#.to_owned(),
            Storage::Sqlite => r#""sql"; sql = { driver = "SQLite3"; database = "prosody.sqlite" }"#.to_owned(),
            Storage::Postgres => format!(
                r#""sql"; sql = {{ driver = "PostgreSQL"; host = "{address}"; port = {port};
                    database = "postgres"; username = "prosody"; password = "{password}" }}"#,
                port = crate::postgres::PORT
            ),
        };
        let (dir, Self { global_modules, global, component, .. }) = (dir.display(), self);
        format!(
            r#"run_as_root = true
data_path = "{dir}/data"
certificates = "{dir}"
log = {{ info = "{dir}/prosody.log" }}
plugin_paths = {{ {plugin_paths}}}
interfaces = {{ "{address}" }}
http_interfaces = {{ "{address}" }}
c2s_ports = {{ {C2S_PORT} }}
network_settings = {{ nagle = false }}
modules_enabled = {{ "saslauth"; "ping"; "disco"; "spec_control"{global_modules} }}
modules_disabled = {{ "s2s"; "s2s_auth_certs"; "offline" }}
c2s_require_encryption = false
allow_unencrypted_plain_auth = true
authentication = "spec"
spec_password = "{password}"
storage = {storage}
{global}
VirtualHost "localhost"

Component "{MUC}" "muc"
modules_enabled = {{ {modules}}}
muc_room_locking = false
{component}"#
        )
    }
}
