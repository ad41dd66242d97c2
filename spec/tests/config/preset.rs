//! `muc_guard_preset`.

use super::*;

/// What the owner's form shows for the shield, the spam filter, links, reports and the audience.
fn switches(owner: &mut Client) -> [String; 5] {
    let form = owner.room_form();
    ["shield", "spam_filter", "newcomer_links", "reports", "audience_threshold"]
        .map(|name| form_value(&form, &format!("{{urn:x-muc-guard:0}}{name}")))
}

fn guarded(prosody: Prosody) -> Prosody {
    prosody.with("muc_guard").with_shell()
}

spec! {
    fn a_reload_applies_each_preset_to_a_room_in_use(prosody: Prosody) {
        let mut server = guarded(prosody).start();
        let mut owner = server.open_room();
        let plain = ["off", "off", "allow", "off", "0"];
        assert_eq!(switches(&mut owner), plain);
        for (preset, expected) in [
            ("'public'", ["auto", "on", "familiar", "on", "0"]),
            ("'stream'", ["auto", "on", "familiar", "on", "20"]),
            ("'none'", plain),
        ] {
            server.reconfigure(|prosody| prosody.option("muc_guard_preset", preset));
            assert_eq!(switches(&mut owner), expected, "{preset}");
        }
    }

    fn options_and_a_rooms_own_settings_win_over_it(prosody: Prosody) {
        let server = guarded(prosody)
            .option("muc_guard_preset", "'stream'")
            .option("muc_reports_default", false)
            .global_option("muc_audience_threshold", 0)
            .start();
        let mut owner = server.open_room();
        owner.configure(&[("{urn:x-muc-guard:0}spam_filter", "off")]);
        assert_eq!(switches(&mut owner), ["auto", "off", "familiar", "off", "0"]);
        assert_has_lines(&server.shell(&CHECK).unwrap(), &[
            r#"  muc_guard_preset = "stream"  (set here)"#,
            r#"  muc_shield_default = "auto"  (preset "stream")"#,
            r#"  muc_audience_listed_speakers = 20  (preset "stream")"#,
            "  muc_audience_threshold = 0  (global)",
            "  muc_reports_default = false  (set here)",
        ]);
    }

    fn a_global_preset_reaches_a_lone_module_unless_its_component_has_another(prosody: Prosody) {
        let server = prosody
            .with_shell()
            .with("muc_shield")
            .global_option("muc_guard_preset", "'public'")
            .append("Component 'private.localhost' 'muc'\nmodules_enabled = { 'muc_shield' }\nmuc_guard_preset = 'none'")
            .start();
        let output = server.shell(&CHECK).unwrap();
        let (public, private) = output.split_once("Component \"private.localhost\"").unwrap();
        assert_has_lines(public, &[r#"_preset = "public"  (global)"#, r#"_shield_default = "auto"  (preset "public")"#]);
        assert_has_lines(private, &[r#"_preset = "none"  (set here)"#, r#"_shield_default = "off"  (default)"#]);
    }

    fn a_bad_option_falls_back_to_the_preset(prosody: Prosody) {
        let server = guarded(prosody).option("muc_guard_preset", "'public'").option("muc_shield_default", "'high'").start();
        assert_eq!(switches(&mut server.open_room())[0], "auto");
        assert_has_lines(&server.shell_session("guard:check()"), &[
            r#"  muc_shield_default = "auto"  (preset "public")"#,
            r#"Using "auto" instead, from the preset "public"."#,
            "Complaints about the configuration: 1",
        ]);
    }

    fn a_bad_preset_is_logged_once_and_sets_nothing(prosody: Prosody) {
        let server = guarded(prosody).option("muc_guard_preset", "'pubic'").start();
        assert_eq!(switches(&mut server.open_room())[0], "off");
        let complaint = r#"Ignoring muc_guard_preset = "pubic": expected "none", "public" or "stream". Using "none" instead."#;
        assert_has_lines(&server.log(), &[complaint]);
        assert_eq!(server.shell(&CHECK).unwrap_err(), "Error: Complaints about the configuration: 1");
    }
}
