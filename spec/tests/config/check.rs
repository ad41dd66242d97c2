//! `prosodyctl shell guard check`.

use std::fs;

use super::*;

spec! {
    fn it_shows_what_is_in_force_on_each_component(prosody: Prosody) {
        let server = prosody
            .with_shell()
            .with("muc_terms")
            .global_option("muc_slow_mode_duration", "'2 minutes'")
            .option("muc_terms_global", r"'Be kind.\n\27[2J'")
            .option("muc_event_rate", 5)
            .append("Component 'plain.localhost' 'muc'")
            .append("Component 'slow.localhost' 'muc'\nmodules_enabled = { 'muc_slow_mode' }")
            .start();
        let output = server.shell(&CHECK).unwrap();
        let [_, terms, plain, slow] = output.split("Component ").collect::<Vec<_>>()[..] else { panic!("{output}") };
        assert_has_lines(terms, &[
            "\"muc.localhost\"",
            r#"  muc_terms_global = "Be kind.\n\u{1b}[2J"  (set here)"#,
            "  muc_terms_service_nickname = \"Service\"  (default)",
            "  muc_event_rate is set, but its module of muc-guard is not loaded here.",
        ]);
        assert!(!terms.contains("muc_slow_mode_duration"), "{terms}");
        assert_eq!(plain, "\"plain.localhost\"\n  No module of muc-guard is loaded here.\n");
        assert_has_lines(slow, &["  muc_slow_mode_duration = \"2 minutes\"  (global)", "OK: No complaints about the configuration"]);
        assert!(server.shell(&["guard", "check", ROOM]).unwrap_err().contains("Too many arguments"));
    }

    fn it_lists_every_complaint_and_fails_until_they_are_mended(prosody: Prosody) {
        let sound = prosody.with_shell().with("muc_terms").with("muc_limits");
        let mut server = sound
            .clone()
            .option("muc_max_line_count", 0)
            .option("muc_terms_globl", "'Be kind.'")
            .option("allow_unaffiliated_register", true)
            .start();
        assert_has_lines(&server.shell_session("guard:check()"), &[
            "  muc_max_line_count = 23  (default)",
            "muc.localhost: Ignoring muc_max_line_count = 0: expected a whole number from 1. Using 23 instead.",
            "Ignoring muc_terms_globl under Component \"muc.localhost\". Did you mean muc_terms_global?",
            "can become a member, and so escape the limits and the queue.",
        ]);
        assert_eq!(server.shell(&CHECK).unwrap_err(), "Error: Complaints about the configuration: 3");

        server.reconfigure(|_| sound.option("muc_max_line_count", 5));
        // Prosody reads allow_unaffiliated_register only when it loads the component.
        assert_has_lines(&server.shell_session("guard:check()"), &["  muc_max_line_count = 5  (set here)", "configuration: 1"]);
        server.restart();
        assert!(server.shell(&CHECK).is_ok());
    }

    fn with_every_module_loaded_every_option_is_in_force(prosody: Prosody) {
        let files = fs::read_dir(project_path("lua")).unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
        let modules = files.filter_map(|file| Some(file.strip_prefix("mod_")?.strip_suffix(".lua")?.to_owned()));
        let server = modules.fold(prosody, |prosody, module| prosody.with(&module)).with_shell().start();
        let output = server.shell(&CHECK).unwrap();
        for name in our_options() {
            assert!(output.contains(&format!("\n  {name} = ")), "{name}\n{output}");
        }
    }

    fn it_shows_the_defaults_that_apply_under_muc_guard(prosody: Prosody) {
        let mut server = prosody.with_shell().with("muc_limits").start();
        let alone = [r#"  muc_limit_scope = "room"  (default)"#, "  muc_max_nick_length = 23  (default)"];
        assert_has_lines(&server.shell(&CHECK).unwrap(), &alone);

        let under_guard = [r#"  muc_limit_scope = "account"  (default)"#, "  muc_max_nick_length = 48  (default)"];
        server.load_module("muc_guard");
        assert_has_lines(&server.shell(&CHECK).unwrap(), &under_guard);
        server.reconfigure(|prosody| prosody.with("muc_guard"));
        server.restart();
        assert_has_lines(&server.shell(&CHECK).unwrap(), &under_guard);

        server.reconfigure(|prosody| prosody.option("muc_event_rate", 2));
        assert_has_lines(&server.shell(&CHECK).unwrap(), &[alone[0], alone[1], "  muc_max_event_rate = 2  (default)"]);
    }

    /// The manual warns of both.
    fn lua_misreads_a_word_without_quotes_and_a_decimal_comma(prosody: Prosody) {
        let prosody = prosody.option("muc_limit_joins_only", "ON").option("muc_event_rate", "2,5");
        let output = prosody.with("muc_limits").with_shell().start().shell(&CHECK).unwrap();
        assert_has_lines(&output, &["  muc_limit_joins_only = false  (default)", "  muc_event_rate = 2  (set here)"]);
    }
}
