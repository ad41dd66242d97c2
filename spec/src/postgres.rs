//! A throw-away PostgreSQL cluster.

use std::net::Ipv4Addr;
use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use tempfile::TempDir;

pub const PORT: u16 = 15432;
const NOBODY: u32 = 65534;

pub struct Postgres(TempDir);

impl Postgres {
    pub fn start(address: Ipv4Addr, password: &str) -> Self {
        let dir = TempDir::with_prefix("muc-guard-postgres-").unwrap();
        // PostgreSQL refuses to run as root.
        if fs::metadata(&dir).unwrap().uid() == 0 {
            chown(&dir, Some(NOBODY), Some(NOBODY)).unwrap();
        }
        fs::write(dir.path().join("password"), password).unwrap();
        let cluster = Self(dir);
        let init =
            ["--username=prosody", "--auth=md5", "--pwfile=password", "--encoding=UTF8", "--no-locale", "--no-sync"];
        assert!(cluster.run("initdb", &init), "initdb failed");
        let options = format!("--options=-h {address} -p {PORT} -k '' -F");
        assert!(cluster.run("pg_ctl", &["start", "--log=log", &options]), "PostgreSQL did not start");
        cluster
    }

    fn run(&self, program: &str, arguments: &[&str]) -> bool {
        let owner = fs::metadata(&self.0).unwrap();
        Command::new(programs().join(program))
            .args(arguments)
            .env("PGDATA", "data")
            .current_dir(&self.0)
            .uid(owner.uid())
            .gid(owner.gid())
            .stdout(Stdio::null())
            .status()
            .is_ok_and(|status| status.success())
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        self.run("pg_ctl", &["stop", "--mode=immediate"]);
    }
}

fn programs() -> PathBuf {
    let versions = fs::read_dir("/usr/lib/postgresql").into_iter().flatten().flatten();
    let path = env::var_os("PATH").unwrap_or_default();
    let mut folders = versions.map(|version| version.path().join("bin")).chain(env::split_paths(&path));
    folders.find(|bin| bin.join("initdb").exists()).expect("PostgreSQL is missing: run `make test-wire`")
}
