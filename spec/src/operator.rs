//! An operator's tools: `prosodyctl shell`, and a scraper of `http_openmetrics`.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};

use crate::server::PATIENCE;
use crate::{Prosody, Server};

const HTTP_PORT: u16 = 15280;

impl Prosody {
    pub fn with_shell(self) -> Self {
        self.with_global("admin_shell")
    }

    pub fn with_metrics(self) -> Self {
        self.with_global("http_openmetrics")
            .global_option("statistics", "'internal'")
            .global_option("statistics_interval", "'manual'")
            .global_option("openmetrics_allow_cidr", "'127.0.0.0/8'")
            .global_option("http_ports", format!("{{ {HTTP_PORT} }}"))
            .global_option("https_ports", "{}")
    }
}

impl Server {
    /// Runs `prosodyctl shell` with these arguments. Returns what it printed, or its error.
    pub fn shell(&self, arguments: &[&str]) -> Result<String, String> {
        let output = self.shell_command().args(arguments).stdin(Stdio::null()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).expect("a terminal is sent UTF-8").trim_end().to_owned();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }

    /// Types lines at the shell's prompt, in one session. Returns all that it printed.
    pub fn shell_session(&self, lines: &str) -> String {
        let mut shell = self.shell_command().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        writeln!(shell.stdin.take().unwrap(), "{lines}").unwrap();
        String::from_utf8(shell.wait_with_output().unwrap().stdout).unwrap()
    }

    /// Each sample that a scrape returns: its name with its labels, and its value.
    pub fn metrics(&self) -> Vec<(String, f64)> {
        let mut socket = TcpStream::connect((self.address(), HTTP_PORT)).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        socket.write_all(b"GET /metrics HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n").unwrap();
        let mut response = String::new();
        socket.read_to_string(&mut response).unwrap();
        assert!(response.ends_with("# EOF\n"), "{response}");

        let (_, body) = response.split_once("\r\n\r\n").unwrap();
        let samples = body.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.rsplit_once(' '));
        samples.map(|(name, value)| (name.to_owned(), value.parse().unwrap())).collect()
    }

    fn shell_command(&self) -> Command {
        let mut command = Command::new(self.version().program("prosodyctl"));
        command.arg("--config").arg(self.config_path()).arg("shell");
        command
    }
}
