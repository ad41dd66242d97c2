//! Modules of the same name that Prosody finds before ours.

use super::*;

#[track_caller]
fn assert_shadowed_by(server: &Server, path: &Path) {
    let status = status(server, "muc_guard");
    assert!(status.starts_with("warn: ") && status.contains(path.to_str().unwrap()), "{status}");
    assert!(only_complaint(server).contains("put muc-guard's folder first in plugin_paths"));
}

spec! {
    fn a_community_module_earlier_in_the_path_is_named(prosody: Prosody) {
        let (community, plugins) = (project_path("target/prosody/community"), installed());
        let mut server = loading_from(prosody, &[&community, plugins.path()]).with("muc_guard").start();
        assert_shadowed_by(&server, &community.join("mod_muc_limits/mod_muc_limits.lua"));

        server.reconfigure(|prosody| loading_from(prosody, &[plugins.path(), &community]));
        server.restart();
        assert_eq!(status(&server, "muc_guard"), "core: Loaded");
        refuses_a_message(&server);
    }

    fn a_module_copied_over_ours_is_named(prosody: Prosody) {
        let plugins = installed();
        let file = plugins.path().join("mod_muc_slow_mode.lua");
        write(&file, "-- another slow mode");
        assert_shadowed_by(&loading_from(prosody, &[plugins.path()]).with("muc_guard").start(), &file);
    }

    fn livechats_terms_are_named_when_something_loads_them(prosody: Prosody) {
        let plugins = installed();
        let file = plugins.path().join("mod_muc_peertubelivechat_terms/mod_muc_peertubelivechat_terms.lua");
        write(&file, "-- livechat's terms");
        let server = loading_from(prosody, &[plugins.path()]).with("muc_guard").start();
        assert_eq!(status(&server, "muc_guard"), "core: Loaded");
        server.load_module("muc_peertubelivechat_terms");
        assert_shadowed_by(&server, &file);
    }
}
