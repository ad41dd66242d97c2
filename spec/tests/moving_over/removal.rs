//! Taking muc-guard away.

use super::*;

spec! {
    fn rooms_open_without_ours_and_keep_their_settings_for_a_return(prosody: Prosody) {
        for storage in [Storage::Internal, Storage::Sqlite] {
            let mut server = prosody.clone().storage(storage).with("muc_guard").option("muc_event_rate", 100).start();
            let mut owner = server.open_room();
            owner.configure(&[
                ("muc#roomconfig_roomname", "Lobby"),
                ("muc#roomconfig_slow_mode_duration", "600"),
                ("{urn:x-muc-guard:0}terms", "Be kind."),
                ("{urn:x-muc-guard:0}premoderation", "unaffiliated"),
            ]);
            owner.present("Owner", "<x xmlns='http://jabber.org/protocol/muc'><mav xmlns='urn:xmpp:muc:affiliations:1'/></x>");
            owner.set_affiliation("mallory@localhost", "outcast");
            server.enter("alice", "Alice").say("still waiting");
            owner.skip_to("<message><held xmlns='urn:x-muc-guard:0'/></message>");

            restart_with(&mut server, without_ours);
            let mut bob = server.enter("bob", "Bob");
            bob.speaks("first");
            bob.speaks("second");
            let mut mallory = server.connect("mallory");
            let id = mallory.try_join("Mallory");
            mallory.expect_error(&id, "auth", "forbidden");
            let mut owner = server.enter("owner", "Owner");
            assert_eq!(form_value(&owner.room_form(), "muc#roomconfig_roomname"), "Lobby");
            owner.configure(&[("muc#roomconfig_roomname", "Hall")]);

            restart_with(&mut server, |prosody| with_our_files(prosody).with("muc_guard"));
            let form = server.connect("owner").room_form();
            assert_eq!(form_value(&form, "muc#roomconfig_slow_mode_duration"), "600");
            assert_eq!(form_value(&form, "{urn:x-muc-guard:0}terms"), "Be kind.");
            assert_eq!(form_value(&form, "{urn:x-muc-guard:0}premoderation"), "unaffiliated");
            assert_no_complaints(&server);
        }
    }
}
