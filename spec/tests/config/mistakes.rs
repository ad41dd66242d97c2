//! What the log names, and what it leaves alone.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::*;

/// Those of peertube-plugin-livechat that could be taken for a room's. `PEERS=folder` adds all that its modules read.
const LIVECHATS: &str = "muc_create_api_url muc_create_api_auth muc_ban_ip_trusted_services muc_log_cleanup_interval
    muc_ban_ip_trust_local_restricted_services moderation_delay_form_position anonymize_moderation_actions_form_position
    poll_groupchat_votes_priority poll_string_over peertubelivechat_restrict_message_common_emoji_regexp log_all_rooms";

/// Adds the name in each `get_option…("name")` of the Lua below `path`.
fn collect_options(path: &Path, names: &mut BTreeSet<String>) {
    if path.is_dir() {
        fs::read_dir(path).unwrap().for_each(|entry| collect_options(&entry.unwrap().path(), names));
    } else if path.extension().is_some_and(|extension| extension == "lua") {
        let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let source = String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned();
        for call in source.split("get_option").skip(1) {
            let argument = call.trim_start_matches(is_in_name).trim_start_matches(['(', ' ']);
            let name = argument.strip_prefix(['"', '\'']).and_then(|text| text.split(|c| !is_in_name(c)).next());
            names.extend(name.filter(|name| name.starts_with(char::is_alphabetic)).map(str::to_owned));
        }
    }
}

/// A host that is switched off, so that it may have any option.
fn idle_host<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let options: String = names.into_iter().map(|name| format!("{name} = false\n")).collect();
    format!("VirtualHost 'idle.localhost'\n{options}enabled = false")
}

spec! {
    fn each_mistake_is_named_once_at_start_and_once_at_a_reload(prosody: Prosody) {
        let mut server = prosody
            .with("muc_guard")
            .global_option("muc_slowmode_duration", 5)
            .option("muc_msg_moderate_defualt", "'unaffiliated'")
            .append("Component 'rooms.other.localhost' 'muc'\nmodules_enabled = { 'muc_guard' }")
            .append("VirtualHost 'other.localhost'\nmuc_event_rate = 5")
            .append("Component 'news.localhost' 'pubsub'\nmuc_terms_global = 'Be kind.'")
            .start();
        let at_start = [
            "Ignoring muc_slowmode_duration in the global section. Did you mean muc_slow_mode_duration?",
            "Ignoring muc_msg_moderate_defualt under Component \"muc.localhost\". Did you mean muc_msg_moderate_default?",
            "Ignoring muc_event_rate under VirtualHost \"other.localhost\". Rooms take no options from there: \
            move it under Component \"rooms.other.localhost\", or to the global section.",
            "Ignoring muc_terms_global under Component \"news.localhost\". Rooms take no options from there: \
            move it under a MUC component, or to the global section.",
        ];
        server.reload_module("muc_limits");
        server.lua("assert(modulemanager.reload('*', 'muc_guard_admin'))");
        assert_eq!(logged_mistakes(&server), at_start);

        server.reconfigure(|prosody| prosody.global_option("muc_slowmode_duration", "nil").global_option("muc_slow_mode", 5));
        let new = "Ignoring muc_slow_mode in the global section. muc-guard has no such option.";
        assert_eq!(logged_mistakes(&server)[at_start.len()..], [&[new], &at_start[1..]].concat());
    }

    fn every_option_of_ours_is_known_when_misplaced_or_misspelt(prosody: Prosody) {
        let ours = our_options();
        let misspelt: Vec<_> = ours.iter().map(|name| format!("{name}x")).collect();
        let names = ours.iter().copied().chain(misspelt.iter().map(String::as_str));
        let log = logged_mistakes(&prosody.with("muc_terms").append(&idle_host(names)).start()).join("\n");
        for name in ours {
            let place = "under VirtualHost \"idle.localhost\".";
            assert!(log.contains(&format!("Ignoring {name} {place} Rooms take")), "{name}: {log}");
            assert!(log.contains(&format!("Ignoring {name}x {place} Did you mean {name}?")), "{name}: {log}");
        }
    }

    fn the_options_of_prosody_and_of_other_modules_are_left_alone(prosody: Prosody) {
        let mut server = prosody.with("muc_guard").community_modules().start();
        let mut names: BTreeSet<_> = LIVECHATS.split_whitespace().map(str::to_owned).collect();
        let folders = server.lua("return prosody.paths.source .. ';' .. prosody.paths.plugins");
        let peers = env::var_os("PEERS").map(PathBuf::from);
        for folder in folders.split(';').map(PathBuf::from).chain(peers) {
            collect_options(&folder, &mut names);
        }
        assert!(names.contains("muc_room_cache_size") && names.contains("muc_rtbl_jid"), "{names:?}");

        let ours = our_options();
        let theirs = names.iter().map(String::as_str).filter(|name| !ours.contains(name));
        server.reconfigure(|prosody| prosody.append(&idle_host(theirs.chain(["muc_evnet_rate"]))));
        let mistakes = logged_mistakes(&server);
        assert!(matches!(&mistakes[..], [only] if only.contains("muc_evnet_rate")), "{mistakes:#?}");
    }
}
