//! From other modules to ours and back, and beside the modules that a production server has.

mod from_community;
mod from_livechat;
mod inside_peertube;
mod neighbours;
mod removal;

use muc_guard_spec::*;

/// Stops the server, changes its configuration, and starts it on the same data.
fn restart_with(server: &mut Server, edit: impl FnOnce(Prosody) -> Prosody) {
    server.stop();
    server.reconfigure(edit);
    server.boot();
}

/// The same server with neither our files nor our modules.
fn without_ours(mut prosody: Prosody) -> Prosody {
    prosody.plugin_paths.retain(|path| *path != project_path("target/plugins"));
    prosody.modules.clear();
    prosody
}

fn with_our_files(mut prosody: Prosody) -> Prosody {
    prosody.plugin_paths.insert(0, project_path("target/plugins"));
    prosody
}

/// Returns the error's text.
#[track_caller]
fn is_refused(client: &mut Client, text: &str, kind: &str) -> String {
    client.drain();
    let id = client.say(text);
    client.expect_error(&id, kind, "policy-violation")
}

#[track_caller]
fn assert_no_complaints(server: &Server) {
    let log = server.log();
    let is_complaint = |line: &&str| line.contains(MUC) && (line.contains("\twarn\t") || line.contains("\terror\t"));
    // Summaries of refusals are warnings too.
    let is_summary = |line: &&str| line.contains("Refused ") || line.contains("Dropped ");
    assert_eq!(log.lines().filter(is_complaint).find(|line| !is_summary(line)), None);
}
