//! Each way to install, into a folder outside the checkout, and what an installation that went wrong says.

mod loader;
mod make_install;
mod other_systems;
mod packages;
mod readme;
mod shadows;

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs};

use muc_guard_spec::*;
use tempfile::TempDir;

const LIBRARY: &str = "muc_guard/muc_guard_native.so";

/// A folder whose name a careless script would split.
fn folder() -> TempDir {
    TempDir::with_prefix("muc guard's ").unwrap()
}

fn write(path: impl AsRef<Path>, text: &str) {
    fs::create_dir_all(path.as_ref().parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

fn write_program(path: &Path, text: &str) {
    write(path, text);
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

/// `make` in the checkout, without the variables of the `make` that runs these specs.
fn fresh_make() -> Command {
    let mut make = Command::new("make");
    for variable in ["MAKEFLAGS", "DESTDIR", "LUA_VERSION", "PROSODY", "PROSODY_SUITE"] {
        make.env_remove(variable);
    }
    make.current_dir(project_path(""));
    make
}

/// What the command printed, as `Err` if it failed.
fn try_run(command: &mut Command) -> Result<String, String> {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() { Ok(text) } else { Err(text) }
}

#[track_caller]
fn run(command: &mut Command) -> String {
    try_run(command).unwrap_or_else(|text| panic!("{command:?} failed:\n{text}"))
}

fn try_make(target: &str, variables: &[(&str, &Path)]) -> Result<String, String> {
    // If the build is stale, only the first should renew it.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    let variables = variables.iter().map(|(name, path)| format!("{name}={}", path.display()));
    let lua = env::var("LUA_VERSION").unwrap_or("5.4".to_owned());
    try_run(fresh_make().args(["--silent", target, &format!("LUA_VERSION={lua}")]).args(variables))
}

#[track_caller]
fn make(target: &str, variables: &[(&str, &Path)]) -> String {
    try_make(target, variables).unwrap_or_else(|text| panic!("make {target} failed:\n{text}"))
}

#[track_caller]
fn install(folder: &Path) -> String {
    make("install", &[("PLUGIN_DIR", folder)])
}

fn installed() -> TempDir {
    let plugins = folder();
    install(plugins.path());
    plugins
}

/// A server that finds modules in these folders, and not in the checkout.
fn loading_from(mut prosody: Prosody, folders: &[&Path]) -> Prosody {
    prosody.plugin_paths = folders.iter().map(|folder| folder.to_path_buf()).collect();
    prosody
}

/// As `module:list()` shows it in Prosody's shell.
fn status(server: &Server, module: &str) -> String {
    server.lua(&format!("return ('%s: %s'):format(mod({module:?}).module:get_status())"))
}

/// Checks the words too, as the community module has others.
#[track_caller]
fn refuses_a_message(server: &Server) {
    let _owner = server.open_room();
    let mut alice = server.enter("alice", "Alice");
    let id = alice.say(&"a".repeat(6000));
    let text = alice.expect_error(&id, "modify", "policy-violation");
    assert_eq!(text, "Your message is too long: the limit is 5664 bytes");
}

/// The one line of the log that is a warning or an error about the component.
#[track_caller]
fn only_complaint(server: &Server) -> String {
    // The answer shows that every module has had its turn to load.
    server.lua("return");
    let log = server.log();
    let is_complaint = |line: &&str| line.contains(MUC) && (line.contains("\twarn\t") || line.contains("\terror\t"));
    let complaints: Vec<&str> = log.lines().filter(is_complaint).collect();
    assert_eq!(complaints.len(), 1, "{complaints:#?}");
    complaints[0].to_owned()
}
