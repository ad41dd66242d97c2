use crate::scene::*;

const QUEUE_ON: (&str, &str) = ("premoderation", "unaffiliated");
const SILENCED: &str = "timed you out";

spec! {
    fn an_id_or_a_reply_says_which_room(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[QUEUE_ON]);
        let (mut eve, mut other_eve) = (server.enter("eve", "Eve"), server.enter_at(HALL, "other", "Eve"));
        eve.say("First");
        let first = ann.reads("First");
        other_eve.say("Second");
        let second = ann.reads("Second");

        ann.is_told("!reject 1 2", "Name the room");
        ann.is_told("!reject all", "Name the room");
        ann.replies(&first, "!reject all good", "you have replied to message 1");
        ann.replies(&first, "!reject 2 many links", "you have replied to message 1");
        ann.replies(&second, "!mod timeout 1h", "In hall@muc.localhost:\nTimed out for 1 h");
        assert_has(&other_eve.fate("Hello?"), SILENCED);
        ann.replies(&second, "!reject off topic", "Message 2 was rejected.");
        ann.is_told("!accept 1", "In room@muc.localhost:\nMessage 1 was accepted.");
        ann.is_told("!queue", "Nothing waits in the linked rooms.");

        // Some clients only quote. A reason must not pass for a name then.
        let _troll = server.enter("bystander", "troll");
        ann.is_told("> In room@muc.localhost:\n> Eve: First\n!mod kick troll", "Name them");
        ann.replies(&first, "!mod in hall kick troll", "Name them");
        ann.is_told("> In room@muc.localhost:\n> Message 1 waits\n!mod slow 5", "In room@muc.localhost:\nSlow mode: 5 s");
    }

    fn a_quote_of_a_whole_post_is_as_good_as_a_reply(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[QUEUE_ON]);
        let mut eve = server.enter("eve", "Eve");
        let [first, _] = ["First", "Second"].map(|text| {
            eve.say(text);
            body(&ann.reads(text))
        });
        let quote: String = first.lines().map(|line| format!("> {line}\n")).collect();
        ann.is_told(&format!("{}!accept", quote.replace("First", "Third")), "ID");
        ann.is_told(&format!("{quote}!accept"), "Message 1 was accepted.");
    }

    fn a_nickname_says_which_room_unless_it_could_mean_two(prosody: Prosody) {
        let Scene { server, mut ann, .. } = Scene::new(guarded(prosody), &[]);
        let (mut eve, mut bob) = (server.enter("eve", "Eve"), server.enter_at(HALL, "bob", "Bob"));
        ann.is_told("!mod timeout Bob 5m", "In hall@muc.localhost:\nTimed out");
        assert_has(&bob.fate("Hello?"), SILENCED);
        ann.is_told("!mod untimeout Bob", "No longer timed out");
        ann.is_told("!mod kick Eve in hal", "No linked room has that name");
        ann.is_told("!mod kick Nobody", "nobody of that name");
        ann.is_told("!mod slow 5", "Name the room, as in !mod in hall slow");

        let mut look_alike = server.enter_at(HALL, "troll", "Évé");
        ann.is_told("!mod timeout Eve", "Name the room");
        look_alike.present("Bob in hall", "");
        look_alike.room = ROOM.into();
        look_alike.join("Bob in hall");
        ann.is_told("!mod timeout Bob in hall", "Name the room");
        assert_eq!([eve.fate("Hello"), bob.fate("Hello")], ["published"; 2]);
        ann.is_told("!mod in room timeout Eve", "In room@muc.localhost:\nTimed out");
        ann.is_told("!mod help", "!mod in lobby");
    }

    fn members_are_moderators_and_admins_are_admins(prosody: Prosody) {
        let Scene { server, mut ann, mut ada } = Scene::new(guarded(prosody), &[]);
        let mut owner = server.enter("owner", "Owner");
        owner.set_affiliation("admin@localhost", "admin");
        let _present = [("admin", "Admin"), ("mod", "Mod"), ("eve", "Eve"), ("ada/room", "Ada"), ("ann/room", "Ann")]
            .map(|(account, nick)| server.enter(account, nick));
        owner.set_role("Mod", "moderator");

        for line in ["ban Eve", "unban eve@localhost in room", "banall Eve", "bans in room", "sweep in room"] {
            ann.is_told(&format!("!mod {line}"), "Only an admin");
        }
        ann.is_told("!mod timeout eve@localhost", "nobody of that name");
        for target in ["Owner", "Admin", "Mod", "Ada", "Ann"] {
            ann.is_told(&format!("!mod kick {target} in room"), "your own rank or a higher one");
        }
        for target in ["Owner", "Admin", "owner@localhost"] {
            ada.is_told(&format!("!mod in room ban {target}"), "your own rank or a higher one");
        }
        ann.is_told("!mod kick Eve", "Kicked");
        ada.is_told("!mod ban Mod", "Banned");
        assert_eq!(affiliation(&server, ROOM, "mod"), "outcast");

        owner.configure(&[(&format!("{{{GUARD}}}switch_editors"), "owners")]);
        ada.is_told("!mod slow 5 in room", "only an owner");
        owner.set_affiliation("ann@localhost", "outcast");
        ann.is_told("!mod log in room", "Only a moderator");
    }

    fn the_rank_holds_in_a_linked_room_and_ends_with_the_membership(prosody: Prosody) {
        let Scene { server, .. } = Scene::new(guarded(prosody), &[QUEUE_ON]);
        let (mut ann, _eve) = (server.enter("ann/room", "Ann"), server.enter("eve", "Eve"));
        assert_eq!(ann.fate("Hello all"), "published");
        ann.is_told("!mod warn Eve", "Warned");
        let act = format!("<act xmlns='{GUARD}' action='kick' nick='Eve'/>");
        assert_has(&error_of(&server.connect("stranger").ask_room("set", &act)), "forbidden");

        server.enter_at(MODS, "owner", "Owner").set_affiliation("ann@localhost", "none");
        assert_eq!(ann.fate("!mod kick Eve"), "held");
        assert_has(&error_of(&ann.ask_room("set", &act)), "forbidden");
    }

    fn banall_bans_and_purges_everywhere_and_is_undone_as_one(prosody: Prosody) {
        let Scene { mut server, mut ada, .. } = Scene::new(guarded(prosody), &[]);
        let mut third = server.open_room_at("third@muc.localhost");
        third.configure(&[(LINK, MODS)]);
        third.set_affiliation("eve@localhost", "outcast");
        let mut owner = server.enter("owner/room", "Owner");
        owner.set_affiliation("eve@localhost", "member");
        owner.set_affiliation("admin@localhost", "admin");
        for (room, device) in [(ROOM, "eve/1"), (HALL, "eve/2")] {
            server.enter_at(room, device, "Eve").publishes("Teapots");
        }
        let mut fourth = server.open_room_at("fourth@muc.localhost");
        fourth.configure(&[(LINK, MODS)]);
        fourth.is_told("!mod ban eve@localhost 7d", "Banned for 7 d");
        server.enter("admin", "Admin").is_told("!mod banall Eve", "an owner of the moderators' room");

        ada.is_told("!mod banall Eve adverts", "Banning in all linked rooms");
        ada.reads("Rooms that have banned them: 3.");
        ada.reads("Messages retracted: 2");
        let ranks = |server: &Server| [ROOM, HALL, "third@muc.localhost"].map(|room| affiliation(server, room, "eve"));
        assert_eq!(ranks(&server), ["outcast"; 3]);
        assert!(!owner.archive().contains("Teapots"));

        server.kill();
        server.boot();
        let mut ada = server.enter_at(MODS, "ada", "Ada");
        ada.is_told("!mod unbanall Eve", "Lifting");
        ada.reads("Rooms that have lifted the ban: 3.");
        assert_eq!(ranks(&server), ["member", "none", "outcast"]);
        ada.is_told("!mod bans in fourth", "Eve, for another ");
    }
}
