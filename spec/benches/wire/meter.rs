//! What a server has spent.

use std::fs;
use std::process::Command;

use muc_guard_spec::{Prosody, Server, eventually};

#[derive(Clone, Copy)]
pub enum Meter {
    /// Microseconds on a CPU, user and system, from the scheduler.
    Cpu,
    /// Thousands of instructions in user space, from callgrind.
    Instructions,
}

impl Meter {
    pub fn unit(self) -> &'static str {
        match self {
            Self::Cpu => "µs of CPU",
            Self::Instructions => "thousand instructions",
        }
    }

    pub fn start(self, mut prosody: Prosody) -> Server {
        if let Self::Instructions = self {
            let callgrind =
                ["valgrind", "--quiet", "--tool=callgrind", "--instr-atstart=no", "--callgrind-out-file=/dev/null"];
            prosody.launcher = callgrind.map(String::from).into();
        }
        prosody.start()
    }

    /// What the server spends while `work` runs.
    pub fn measure(self, server: &Server, work: impl FnOnce()) -> f64 {
        if let Self::Instructions = self {
            // The phase of the collector's cycle would outweigh the difference.
            server.lua("collectgarbage('stop')");
        }
        let before = self.read(server);
        work();
        self.read(server) - before
    }

    fn read(self, server: &Server) -> f64 {
        let reading = match self {
            Self::Cpu => {
                let read = |file| fs::read_to_string(format!("/proc/{}/{file}", server.pid())).unwrap();
                // The count is exact only while the process sleeps.
                eventually("the server to sleep", || read("stat").contains(") S "));
                read("schedstat")
            }
            Self::Instructions => {
                callgrind(server, "instrumentation on");
                let status = callgrind(server, "status internal");
                status.split_once("events-1:").expect("callgrind's status has a count").1.to_owned()
            }
        };
        reading.split_whitespace().next().unwrap().parse::<f64>().unwrap() / 1000.0
    }
}

fn callgrind(server: &Server, command: &str) -> String {
    let output = Command::new("vgdb").arg(format!("--pid={}", server.pid())).args(command.split(' ')).output();
    String::from_utf8(output.expect("valgrind is installed").stdout).unwrap()
}
