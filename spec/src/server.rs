//! A running Prosody, and what an operator or a fault can do to it.

use std::fs::{self, File};
use std::net::{Ipv4Addr, SocketAddr, TcpStream};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::postgres::Postgres;
use crate::setup::C2S_PORT;
use crate::{Client, MUC, Prosody, Storage, Version};

/// How long to wait for what should happen. Only a failing spec waits it out.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

/// Waits until `condition` holds.
#[track_caller]
pub fn eventually(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

/// Dropping it stops the server, and fails the spec if the log holds a traceback.
pub struct Server {
    setup: Prosody,
    address: Ipv4Addr,
    password: String,
    process: Option<Child>,
    tolerates_tracebacks: bool,
    // Fields drop in order: the database stops before its folder goes.
    _database: Option<Postgres>,
    dir: TempDir,
}

impl Server {
    pub(crate) fn start(setup: Prosody) -> Self {
        let dir = TempDir::with_prefix("muc-guard-").unwrap();
        fs::create_dir(dir.path().join("data")).unwrap();
        // A loopback address for each server spares us a race for free ports.
        let address = Ipv4Addr::new(127, fastrand::u8(1..), fastrand::u8(..), fastrand::u8(1..255));
        let password: String = (0..20).map(|_| fastrand::alphanumeric()).collect();
        let database = (setup.storage == Storage::Postgres).then(|| Postgres::start(address, &password));
        let mut server =
            Self { setup, address, password, process: None, tolerates_tracebacks: false, _database: database, dir };
        server.boot();
        server
    }

    /// Starts the server after [`stop`](Self::stop) or [`kill`](Self::kill).
    pub fn boot(&mut self) {
        assert!(self.process.is_none(), "the server is running");
        self.write_config();
        let output = File::options().create(true).append(true).open(self.log_path()).unwrap();
        let process = self
            .command()
            .args(["-F", "--config"])
            .arg(self.config_path())
            .stdin(Stdio::null())
            .stdout(output.try_clone().unwrap())
            .stderr(output)
            .spawn()
            .expect("Prosody is missing: run `make prosody`");
        let c2s = self.c2s_address();
        let process = self.process.insert(process);
        eventually("Prosody to listen", || {
            assert_eq!(process.try_wait().unwrap(), None, "Prosody has exited");
            TcpStream::connect(c2s).is_ok()
        });
    }

    /// Shuts the server down cleanly.
    pub fn stop(&mut self) {
        self.connect("control").send_raw(&control("prosody.shutdown('spec')"));
        self.wait_for_exit();
    }

    /// Waits for the server to reach a `die()` that [`lua`](Self::lua) has put in its way.
    #[track_caller]
    pub fn expect_death(&mut self) {
        assert_eq!(self.wait_for_exit().signal(), Some(9));
    }

    /// `kill -9`.
    pub fn kill(&mut self) {
        if let Some(mut process) = self.process.take() {
            process.kill().unwrap();
            process.wait().unwrap();
        }
    }

    pub fn restart(&mut self) {
        self.stop();
        self.boot();
    }

    /// Edits the configuration. A running server reloads it.
    pub fn reconfigure(&mut self, edit: impl FnOnce(Prosody) -> Prosody) {
        self.setup = edit(self.setup.clone());
        self.write_config();
        if self.process.is_some() {
            self.lua("prosody.reload_config()");
        }
    }

    /// Logs in as `alice`, `alice/phone` or `alice@other.localhost/phone`. Any account exists.
    pub fn connect(&self, account: &str) -> Client {
        Client::log_in(self.c2s_address(), account, &self.password, None)
    }

    /// The same, on a stream that names its language.
    pub fn connect_in(&self, language: &str, account: &str) -> Client {
        Client::log_in(self.c2s_address(), account, &self.password, Some(language))
    }

    /// On a host with `authentication = "anonymous"`.
    pub fn connect_anonymously(&self, host: &str) -> Client {
        Client::authenticate(self.c2s_address(), host, "ANONYMOUS", "", "page", None)
    }

    /// Runs Lua in the server, and returns its first result as text.
    /// `spec/plugins/mod_spec_control.lua` lists what is in scope.
    #[track_caller]
    pub fn lua(&self, code: &str) -> String {
        let reply = self.connect("control").request(&control(code));
        assert_eq!(reply.attr("type"), Some("result"), "{code}: {}", String::from(&reply));
        reply.children().map(|result| result.text()).collect()
    }

    /// Handles XML from several clients in one turn of the event loop, so that no timer runs in between.
    #[track_caller]
    pub fn send_together(&self, stanzas: &[(&Client, &str)]) {
        let send = |(client, xml): &(&Client, &str)| format!("send_as({:?}, [==[{xml}]==]);", client.jid);
        self.lua(&stanzas.iter().map(send).collect::<String>());
    }

    pub fn load_module(&self, name: &str) {
        self.manage_module("load", name);
    }

    pub fn reload_module(&self, name: &str) {
        self.manage_module("reload", name);
    }

    pub fn unload_module(&self, name: &str) {
        self.manage_module("unload", name);
    }

    /// Does to every room what the room cache does to the least recently used.
    pub fn evict_rooms(&self) {
        self.lua("evict_rooms()");
    }

    /// With [`Storage::Unreliable`]: fails `"reads"`, `"writes"` or `"all"` in the stores whose names match a Lua pattern.
    pub fn break_storage(&self, stores: &str, operations: &str) {
        assert_eq!(self.setup.storage, Storage::Unreliable);
        self.lua(&format!("storage_fault.stores, storage_fault.operations = {stores:?}, {operations:?}"));
    }

    pub fn mend_storage(&self) {
        self.lua("storage_fault.stores = nil");
    }

    pub fn log(&self) -> String {
        String::from_utf8_lossy(&fs::read(self.log_path()).unwrap_or_default()).into_owned()
    }

    #[track_caller]
    pub fn expect_log(&self, text: &str) {
        eventually(&format!("{text:?} in the log"), || self.log().contains(text));
    }

    /// For specs that raise an error in the server on purpose.
    pub fn tolerate_tracebacks(&mut self) {
        self.tolerates_tracebacks = true;
    }

    /// Prosody 13.0.8 refuses outsiders' invitations, and relays no payload in one.
    pub fn is_13_0_8_or_later(&self) -> bool {
        let numbers = self.lua("return prosody.version").split('.').flat_map(str::parse).collect::<Vec<u32>>();
        numbers >= vec![13, 0, 8]
    }

    pub fn version(&self) -> Version {
        self.setup.version
    }

    pub fn address(&self) -> Ipv4Addr {
        self.address
    }

    /// The folder with the configuration, the log and `data/`.
    pub fn dir(&self) -> &Path {
        self.dir.path()
    }

    pub fn config_path(&self) -> PathBuf {
        self.dir().join("prosody.cfg.lua")
    }

    pub fn pid(&self) -> u32 {
        self.process.as_ref().expect("the server is not running").id()
    }

    #[track_caller]
    fn wait_for_exit(&mut self) -> ExitStatus {
        let process = self.process.as_mut().expect("the server is not running");
        eventually("Prosody to stop", || process.try_wait().unwrap().is_some());
        self.process.take().unwrap().wait().unwrap()
    }

    fn command(&self) -> Command {
        let prosody = self.setup.version.program("prosody");
        let Some((launcher, arguments)) = self.setup.launcher.split_first() else { return Command::new(prosody) };
        // A profiler would follow Prosody's first line only as far as `env`.
        let mut command = Command::new(launcher);
        command.args(arguments).arg("lua5.4").arg(prosody);
        command
    }

    fn log_path(&self) -> PathBuf {
        self.dir().join("prosody.log")
    }

    fn c2s_address(&self) -> SocketAddr {
        (self.address, C2S_PORT).into()
    }

    fn write_config(&self) {
        let config = self.setup.config(self.dir(), self.address, &self.password);
        fs::write(self.config_path(), config).unwrap();
    }

    fn manage_module(&self, verb: &str, name: &str) {
        self.lua(&format!("assert(modulemanager.{verb}({MUC:?}, {name:?}))"));
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
        let log = self.log();
        if thread::panicking() {
            eprintln!("--- Prosody's log ---\n{log}");
        } else if !self.tolerates_tracebacks {
            let failed = ["stack traceback", "panicked at", "Unable to load module"];
            assert!(!failed.iter().any(|sign| log.contains(sign)), "Prosody's log shows a fault:\n{log}");
        }
    }
}

fn control(code: &str) -> String {
    let code = String::from_utf8_lossy(&minidom::element::escape(code.as_bytes())).into_owned();
    format!("<iq type='set' id='lua' to='localhost'><lua xmlns='urn:x-muc-guard:spec'>{code}</lua></iq>")
}
