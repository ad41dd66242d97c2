//! From peertube-plugin-livechat's modules. These specs write the options and the stored fields that those have.

use super::*;

const DURATION: &str = "muc#roomconfig_slow_mode_duration";

/// A room is stored with these fields by a server without muc-guard, which then starts with it.
fn moved_over(prosody: Prosody, fields: &str) -> Server {
    let mut server = without_ours(prosody)
        .option("muc_terms_service_nickname", "'Peertube'")
        .option("muc_terms_global", "'Be kind.'")
        .option("slow_mode_duration_form_position", 120)
        .start();
    server.open_room().leave("Owner");
    server
        .lua(&format!("for key, value in pairs {{ {fields} }} do room()._data[key] = value end assert(room():save())"));
    restart_with(&mut server, |prosody| {
        with_our_files(prosody).with("muc_slow_mode").with("muc_peertubelivechat_terms")
    });
    server
}

fn terms(kind: &str, text: &str) -> String {
    format!("<message from='{ROOM}/Peertube'><body>{text}</body><x-livechat-terms type='{kind}'/></message>")
}

spec! {
    fn stored_rooms_and_options_work_unchanged(prosody: Prosody) {
        for storage in [Storage::Internal, Storage::Sqlite] {
            let fields = r"slow_mode_duration = 600; livechat_muc_terms = 'No spoilers.\nNo ads.'";
            let server = moved_over(prosody.clone().storage(storage), fields);

            let mut alice = server.connect("alice");
            alice.try_join("Alice");
            alice.skip_to(&terms("global", "Be kind."));
            alice.expect(&terms("muc", "No spoilers.\nNo ads."));
            assert_eq!(form_value(&alice.room_info(), "muc#roominfo_slow_mode_duration"), "600");
            alice.speaks("first");
            assert!(is_refused(&mut alice, "second", "wait").contains("600 seconds"));

            let mut bob = server.connect("bob");
            let id = bob.try_join("Peertube");
            bob.expect_error(&id, "cancel", "conflict");

            let form = server.connect("owner").room_form();
            assert_eq!(form_value(&form, DURATION), "600");
            let order: Vec<&str> = descendants(&form).iter().filter_map(|field| field.attr("var")).collect();
            assert_eq!(order[..2], ["FORM_TYPE", DURATION]);
            assert_no_complaints(&server);
        }
    }

    fn a_room_with_slow_mode_off_and_no_terms_stays_so(prosody: Prosody) {
        let server = moved_over(prosody, "slow_mode_duration = 0");
        let mut alice = server.connect("alice");
        assert!(!alice.join("Alice").iter().any(|stanza| matches(stanza, &terms("muc", "*"))));
        alice.speaks("first");
        alice.speaks("second");
    }

    fn what_ours_store_is_what_livechats_modules_read(prosody: Prosody) {
        let mut server = moved_over(prosody, "");
        server.connect("owner").configure(&[(DURATION, "30")]);
        server.lua("rawget(mod('muc_peertubelivechat_terms'), 'set_muc_terms')(room(), 'No ads.')");
        restart_with(&mut server, without_ours);
        assert_eq!(server.lua("return room()._data.slow_mode_duration == 30"), "true");
        assert_eq!(server.lua("return room()._data.livechat_muc_terms"), "No ads.");
    }
}
