//! What a server has spent.

use std::fs;
use std::process::Command;
use std::thread;
use std::time::Duration;

use muc_guard_spec::{Prosody, Server};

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
        match self {
            Self::Cpu => cpu_at_rest(server.pid()),
            Self::Instructions => {
                callgrind(server, "instrumentation on");
                let status = callgrind(server, "status internal");
                first_number(status.split_once("events-1:").expect("callgrind's status has a count").1) / 1000.0
            }
        }
    }
}

/// The microseconds that all threads of a process have spent. The count is exact only while they sleep.
pub fn cpu(pid: u32) -> f64 {
    of_threads(pid, "schedstat").iter().map(|counts| first_number(counts)).sum::<f64>() / 1000.0
}

pub fn cpu_at_rest(pid: u32) -> f64 {
    while !of_threads(pid, "stat").iter().all(|stat| stat.contains(") S ")) {
        assert!(!of_threads(pid, "stat")[0].contains(") Z "), "the server has exited");
        thread::sleep(Duration::from_millis(1));
    }
    cpu(pid)
}

fn of_threads(pid: u32, file: &str) -> Vec<String> {
    let threads = fs::read_dir(format!("/proc/{pid}/task")).unwrap();
    threads.filter_map(|thread| fs::read_to_string(thread.ok()?.path().join(file)).ok()).collect()
}

/// In megabytes: `VmRSS:` for what a process has, and `VmHWM:` for the most that it has had.
pub fn memory(pid: u32, field: &str) -> f64 {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).unwrap();
    first_number(status.split_once(field).unwrap().1) * 1024.0 / 1e6
}

fn first_number(text: &str) -> f64 {
    text.split_whitespace().next().unwrap().parse().unwrap()
}

fn callgrind(server: &Server, command: &str) -> String {
    let output = Command::new("vgdb").arg(format!("--pid={}", server.pid())).args(command.split(' ')).output();
    String::from_utf8(output.expect("valgrind is installed").stdout).unwrap()
}
