use crate::scene::*;

const QUEUE_ON: (&str, &str) = ("premoderation", "unaffiliated");
const UNATTENDED: &str = "none is present";

spec! {
    fn only_an_owner_of_both_links_them(prosody: Prosody) {
        let server = guarded(prosody).append("Component 'other.localhost' 'muc'").start();
        let mut owner = open_moderators_room(&server);
        for account in ["stranger", "ann", "ada"] {
            let mut user = server.enter_at(&format!("{account}@{MUC}"), account, "Me");
            let refusals = [MODS, "mods", "nowhere"].map(|name| error_of(&user.try_configure(&[(LINK, name)])));
            assert_eq!(refusals, ["forbidden: Moderators' room: You must own that room too."; 3]);
            assert_eq!(form_value(&user.room_form(), LINK), "");
        }
        assert_has(&error_of(&owner.try_configure(&[(LINK, MODS)])), "cannot have one itself");

        let (mut hall, mut room) = (server.enter_at(HALL, "owner/hall", "Owner"), server.enter("owner/room", "Owner"));
        for (name, why) in [(HALL, "members-only"), ("mods@other.localhost", "same service"), ("a b", "no room's address")] {
            assert_has(&error_of(&room.try_configure(&[(LINK, name)])), why);
        }
        let refused = room.try_configure(&[(LINK, MODS), (&format!("{{{GUARD}}}terms"), &"long ".repeat(5000))]);
        assert_has(&error_of(&refused), "not-acceptable");
        assert!(!owner.is_told("!mod help", "!mod help").contains("in lobby"), "a refused form links nothing");
        room.configure(&[(LINK, "xmpp:Mods@muc.localhost?join"), (MEMBERS_ONLY, "1"), ("muc#roomconfig_persistentroom", "1")]);
        assert_has(&error_of(&hall.try_configure(&[(LINK, ROOM)])), "has a moderators' room itself");

        // Clients send every field back, so a second owner keeps the link, and may end it.
        room.set_affiliation("second@localhost", "owner");
        let mut second = server.enter("second", "Second");
        second.configure(&[(LINK, MODS), ("muc#roomconfig_roomname", "Ours")]);
        owner.reads("roomname=Ours");
        second.configure(&[(LINK, "")]);
        assert_has(&error_of(&second.try_configure(&[(LINK, MODS)])), "forbidden");
    }

    fn a_link_that_was_not_agreed_to_gives_nothing(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[]);
        let mut stranger = server.enter_at("own@muc.localhost", "stranger", "Me");
        server.lua(&format!("room('own@{MUC}')._data.muc_guard_moderators_room = '{MODS}'"));
        stranger.is_told("!mod slow 5", "no longer linked");
        ann.is_told("!mod in own slow 0", "No linked room has that name");
        assert!(!ann.archive().contains("own@"));
    }

    fn the_link_ends_when_the_room_opens_to_all(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[QUEUE_ON]);
        let mut present = server.enter("owner/room", "Owner");
        let mut absent = server.connect("owner/phone");
        absent.send("<presence/>");
        server.enter_at(MODS, "owner/mods", "Owner").configure(&[(MEMBERS_ONLY, "0")]);
        present.reads("room@muc.localhost is no longer linked");
        absent.skip_to(&format!("<message from='{HALL}'><body>*no longer linked*</body></message>"));
        assert_eq!(form_value(&present.room_form(), LINK), "");
        assert_has(&server.enter_at(HALL, "eve", "Eve").fate("Hello"), UNATTENDED);
        assert_eq!(ann.fate("!mod in hall slow 5"), "published", "it is a room like any other now");
    }

    fn a_new_room_at_the_address_inherits_nothing(prosody: Prosody) {
        let Scene { mut server, .. } = Scene::new(guarded(prosody).option("muc_tombstones", false), &[QUEUE_ON]);
        // The server dies before any linked room has heard of it.
        server.lua("hook('muc-room-destroyed', die, -100)");
        let mut owner = server.enter_at(MODS, "owner", "Owner");
        owner.send_raw(&format!("<iq to='{MODS}' type='set' id='end'><query xmlns='http://jabber.org/protocol/muc#owner'><destroy/></query></iq>"));
        server.expect_death();
        server.boot();

        let mut squatter = server.enter_at(MODS, "squatter", "Me");
        squatter.configure(&[(MEMBERS_ONLY, "1")]);
        assert_has(&server.enter("eve", "Eve").fate("A secret"), UNATTENDED);
        server.expect_log("room@muc.localhost is no longer linked");
        squatter.is_told("!mod ban Eve", "Nobody of that name");
    }

    fn the_default_links_every_room_and_only_an_admin_makes_it(prosody: Prosody) {
        let prosody = guarded(prosody).global_option("admins", "{ 'owner@localhost' }");
        let server = prosody.option("muc_moderators_room_default", "'mods'").start();
        let mut squatter = server.connect("squatter");
        squatter.room = MODS.into();
        let id = squatter.try_join("Me");
        squatter.expect_error(&id, "cancel", "not-allowed");

        let mut creator = server.enter("creator", "Creator");
        creator.configure(&[(&format!("{{{GUARD}}}premoderation"), "unaffiliated"), ("muc#roomconfig_persistentroom", "1")]);
        creator.leave("Creator");
        let mut eve = server.enter("eve", "Eve");
        assert_has(&eve.fate("Too early"), UNATTENDED);
        let mut owner = open_moderators_room(&server);
        owner.drain_after_timers();
        assert_eq!(eve.fate("In time"), "held");
        owner.reads("In time");

        creator.configure(&[(LINK, "none")]);
        assert_has(&eve.fate("Too late"), UNATTENDED);
        owner.is_told("!accept 1", "No such message");
    }

    fn a_link_outlasts_eviction_reloads_and_a_crash(prosody: Prosody) {
        let Scene { mut server, .. } = Scene::new(guarded(prosody), &[QUEUE_ON]);
        let upsets: [&dyn Fn(&mut Server); 4] = [
            &|server| server.evict_rooms(),
            &|server| server.reload_module("muc_moderators_room"),
            &|server| server.reload_module("muc_guard_runtime"),
            &|server| {
                server.kill();
                server.boot();
            },
        ];
        for (number, upset) in upsets.iter().enumerate() {
            upset(&mut server);
            server.connect("ann").drain_after_timers();
            let mut guest = server.enter(&format!("guest{number}"), &format!("Guest{number}"));
            assert_eq!(guest.fate(&format!("Question {number}")), "held");
            let mut ann = server.enter_at(MODS, &format!("ann/{number}"), "Ann");
            ann.is_told("!queue", &format!("Question {number}"));
        }
        server.unload_module("muc_moderators_room");
        assert_has(&server.enter("eve", "Eve").fate("Hello"), UNATTENDED);
    }
}
