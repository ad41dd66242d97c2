//! An operator's own sentences.

use std::fs;

use crate::*;

spec! {
    fn a_file_adds_a_language_or_rewords_a_sentence_at_a_reload(prosody: Prosody) {
        let mut server = prosody.with("muc_guard").with_shell().start();
        let _owner = server.open_room();
        let (mut alice, folder) = (server.connect("alice"), server.dir().join("words"));
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join("pt-BR.ftl"), "nickname-reserved = Apelido <reservado> & tal").unwrap();
        fs::write(folder.join("en.ftl"), "nickname-reserved = Pick another name\nname-unknown = Who?").unwrap();
        server.reconfigure(|prosody| prosody.option("muc_guard_translations", "'words'"));

        assert_eq!(refusal(&mut alice, "xml:lang='pt-br'"), words("pt-BR", "Apelido <reservado> & tal"));
        assert_eq!(refusal(&mut alice, ""), words("en", "Pick another name"));
        assert_eq!(refusal(&mut alice, "xml:lang='fr'"), words("fr", "Ce pseudo est réservé"));
        assert!(server.shell(&["guard", "check"]).is_ok());

        fs::remove_file(folder.join("en.ftl")).unwrap();
        server.reconfigure(|prosody| prosody);
        assert_eq!(refusal(&mut alice, ""), words("en", "This nickname is reserved"));
    }

    fn a_broken_file_is_named_and_what_is_sound_is_used(prosody: Prosody) {
        let mut server = prosody.with("muc_guard").with_shell().option("muc_guard_translations", "'words'").start();
        server.expect_log(r#"Ignoring muc_guard_translations = "words": No such file"#);
        let _owner = server.open_room();
        let (mut alice, folder) = (server.connect("alice"), server.dir().join("words"));
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join("it.ftl"), "nickname-reserved = Riservato\nroom-gone = {\nroom-failed = Errore\n").unwrap();
        fs::write(folder.join("fr.ftl"), "nickname-reserved = { $nick } est pris").unwrap();
        fs::write(folder.join("de.ftl"), b"nickname-reserved = gesch\xfctzt").unwrap();
        server.reconfigure(|prosody| prosody);

        let complaints = [
            r#"it.ftl", ignoring lines 2 to 3"#,
            r#"fr.ftl", ignoring nickname-reserved: the English sentence has no $nick."#,
            r#"de.ftl": stream did not contain valid UTF-8"#,
        ];
        let check = server.shell_session("guard:check()");
        for complaint in complaints {
            server.expect_log(complaint);
            assert!(check.contains(complaint), "{check}");
        }
        let read = ["it", "fr", "de"].map(|tag| refusal(&mut alice, &format!("xml:lang='{tag}'")).1);
        assert_eq!(read, ["Riservato", "Ce pseudo est réservé", "Dieser Spitzname ist reserviert"]);
    }
}
