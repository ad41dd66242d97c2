//! The preset and mistakes in `prosody.cfg.lua`, and the shell's `guard check`.

mod advice;
mod check;
mod mistakes;
mod preset;

use muc_guard_core::config::options::Reader;
use muc_guard_spec::*;

const CHECK: [&str; 2] = ["guard", "check"];

#[track_caller]
fn assert_has_lines(output: &str, lines: &[&str]) {
    for line in lines {
        assert_eq!(output.lines().filter(|printed| printed.ends_with(line)).count(), 1, "{line}\n{output}");
    }
}

fn our_options() -> Vec<&'static str> {
    let mut reader = Reader::of(&[]);
    muc_guard_core::read_all_options(&mut reader);
    reader.defaults().iter().map(|&(name, _)| name).collect()
}

/// What the log says of options that nothing reads.
fn logged_mistakes(server: &Server) -> Vec<String> {
    // The answer shows that the server has finished starting.
    server.lua("return");
    let log = server.log();
    log.lines().filter_map(|line| line.split_once("muc_guard_admin\twarn\t")).map(|(_, text)| text.to_owned()).collect()
}
