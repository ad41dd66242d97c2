use crate::scene::*;

const SCAM: &str = "Genuine silver teapots at half price, write to me today";
const FILTER_ON: (&str, &str) = ("spam_filter", "on");

spec! {
    fn words_blocked_there_hold_in_every_linked_room(prosody: Prosody) {
        let Scene { mut server, mut ann, .. } = Scene::new(guarded(prosody), &[]);
        ann.is_told("!mod block teapot", "Added");
        ann.is_told("!mod block kettle in hall", "Added");
        assert_eq!(ann.fate("He said teapot"), "published");
        server.restart();
        let fates = |server: &Server, room, account| {
            let mut guest = server.enter_at(room, account, account);
            ["A teapot", "A kettle"].map(|text| guest.fate(text) == "published")
        };
        assert_eq!([fates(&server, ROOM, "a"), fates(&server, HALL, "b")], [[false, true], [false, false]]);
        assert_eq!(fates(&server, "unlinked@muc.localhost", "c"), [true, true]);
        server.enter_at(MODS, "ada", "Ada").is_told("!mod unblock teapot", "Taken off");
        assert_eq!(fates(&server, ROOM, "d"), [true, true]);
    }

    fn a_lesson_holds_in_every_linked_room(prosody: Prosody) {
        let Scene { mut server, mut ann, .. } = Scene::new(guarded(prosody), &[FILTER_ON]);
        server.enter("eve", "Eve").publishes(SCAM);
        ann.is_told("!mod spam Eve", "Lesson 1");
        server.kill();
        server.boot();
        let mut guest = server.enter_at(HALL, "second", "Second");
        server.lua(&format!("mod('muc').forget_room(room('{MODS}'))"));
        guest.drain_after_timers();
        assert_eq!(guest.fate(SCAM), "held", "though the moderators' room is not in memory");
    }

    fn a_room_brings_its_lessons_along(prosody: Prosody) {
        let Scene { server, .. } = Scene::new(guarded(prosody).option("muc_spam_filter_default", "'on'"), &[]);
        let mut owner = server.open_room_at("third@muc.localhost");
        server.enter_at("third@muc.localhost", "eve", "Eve").publishes(SCAM);
        owner.is_told("!mod spam Eve", "Lesson 1");
        assert_eq!(server.enter("before", "Before").fate("Silver teapots are nice"), "published");
        owner.configure(&[(LINK, MODS)]);
        assert_eq!(server.enter("after", "After").fate(SCAM), "held");
    }

    fn whoever_makes_a_room_under_the_default_teaches_no_other(prosody: Prosody) {
        let prosody = guarded(prosody).global_option("admins", "{ 'owner@localhost' }").option("muc_spam_filter_default", "'on'");
        let server = prosody.option("muc_moderators_room_default", format!("'{MODS}'")).start();
        let _owners = (open_moderators_room(&server), server.enter("owner/room", "Owner"));
        let mut troll = server.enter_at(HALL, "troll", "Troll");
        server.enter_at(HALL, "puppet", "Puppet").publishes(SCAM);
        troll.is_told("!mod spam Puppet", "Lesson 1");
        assert_eq!(server.enter("honest", "Honest").fate(SCAM), "published");
    }
}
