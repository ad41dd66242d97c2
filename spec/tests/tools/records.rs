//! Warnings, kicks, and what a room can tell of people.

use crate::scene::*;

fn entries(client: &mut Client) -> Vec<String> {
    let log = client.act("action='log' value='100'");
    let entries = descendants(&log).into_iter().filter(|element| element.name() == "entry").rev();
    let describe = |entry: &Element| {
        Vec::from_iter(["action", "nick", "value", "by"].iter().filter_map(|name| entry.attr(*name))).join(" ")
    };
    entries.map(describe).collect()
}

spec! {
    fn a_warning_is_private_a_kick_is_not_and_both_are_on_the_record(prosody: Prosody) {
        let Scene { mut owner, mut moderator, mut eve, server: _server } = Scene::new(prosody);
        moderator.is_told("warn Eve no ads", "Warned:");
        assert!(eve.notice().ends_with("\n> no ads"));
        owner.expect_nothing();
        moderator.is_told("kick Owner", "your own rank or a higher one");
        moderator.is_told("kick Eve still ads", "Kicked:");
        owner.expect(&format!("<presence type='unavailable'><x xmlns='{MUC_USER}'><status code='307'/></x></presence>"));
        moderator.is_told("kick Eve", "not in the room");

        eve.drain();
        eve.join("Eva");
        moderator.is_told("mute Eva 2h", "Timed out");
        let record = moderator.is_told("who Eva", "Timed out for another");
        for part in ["Other names lately:\n> Eve", "by Mod: no ads", "by Mod: still ads"] {
            assert!(record.contains(part) && !record.contains('@'), "{record}");
        }
    }

    fn the_lists_give_handles_that_undo_and_no_address_to_a_moderator(prosody: Prosody) {
        let Scene { server, mut owner, mut moderator, eve: _eve } = Scene::new(prosody);
        let _bob = server.enter("bob", "Bob");
        owner.is_told("timeout hidden@localhost", "Timed out");
        for (action, list, empty) in [("trust Bob", "trusted", "Nobody is trusted"), ("timeout Eve", "timeouts", "Timed out: 1")] {
            moderator.command(action);
            let listed = moderator.command(list);
            assert!(!listed.contains('@'), "{listed}");
            moderator.is_told(&format!("un{} {}", action.split_once(' ').unwrap().0, handles(&listed)[0]), "No longer");
            moderator.is_told(list, empty);
        }
        owner.is_told("ban @Eve spammer@example.com", "Banned");
        moderator.is_told("bans", "Only an admin");
        assert!(owner.is_told("bans", "Banned: 2").ends_with(" Eve\n> spammer@example.com"));
    }

    fn the_log_has_what_a_clients_buttons_and_the_queue_have_done_once_each(prosody: Prosody) {
        let Scene { server, mut owner, mut moderator, mut eve } = Scene::new(with_archive(prosody));
        let _others = [server.enter("bob", "Bob"), server.enter("cat", "Cat")];
        owner.drain();
        eve.say("spam");
        let id = attribute_in(&[owner.hears("Eve", "spam")], "stanza-id", "id");
        let retract = format!("<apply-to xmlns='urn:xmpp:fasten:0' id='{id}'>\
            <moderate xmlns='urn:xmpp:message-moderate:0'><retract xmlns='urn:xmpp:message-retract:0'/></moderate></apply-to>");
        assert_eq!(outcome(&moderator.ask_room("set", &retract)), "result");
        moderator.set_role("Bob", "none");
        owner.set_affiliation("cat@localhost", "outcast");
        owner.configure(&[("muc#roomconfig_roomsecret", "hush"), ("{urn:x-muc-guard:0}premoderation", "unaffiliated")]);
        eve.drain();
        for verb in ["accept", "reject"] {
            eve.say(verb);
            moderator.say(&format!("!{verb} {}", attribute_in(&eve.drain(), "action", "id")));
            moderator.drain();
            eve.drain();
        }
        moderator.is_told("kick Eve", "Kicked");
        assert_eq!(entries(&mut owner), [
            "retract Eve Mod",
            "kick Bob Mod",
            "ban Cat Owner",
            "configure roomsecret, premoderation=unaffiliated Owner",
            "accept Eve 1 Mod",
            "reject Eve 2 Mod",
            "kick Eve Mod",
        ]);
    }

    fn a_ban_that_empties_a_temporary_room_leaves_nothing_on_disk(prosody: Prosody) {
        let server = prosody.with(TOOLS).with("muc_shield").start();
        let mut owner = server.open_room();
        let _eve = server.enter("eve", "Eve");
        owner.is_told("warn Eve", "Warned");
        owner.configure(&[("muc#roomconfig_persistentroom", "0")]);
        owner.leave("Owner");
        let stored = "return require 'util.array'.collect(mod('muc').module:open_store('muc_guard_people'):users()):concat(' ')";
        assert_eq!(server.lua(stored), "actions/room");
        assert_eq!(outcome(&owner.act("action='ban' nick='Eve' duration='1d'")), "result");
        owner.drain_after_timers();
        assert_eq!([server.lua("return room()"), server.lua(stored)], ["nil", ""]);
    }

    fn the_other_actions_have_forms_behind_one_command(prosody: Prosody) {
        let Scene { mut moderator, mut eve, owner: _owner, server: _server } = Scene::new(prosody);
        let mut step = |fields: &str| {
            let form = if fields.is_empty() { String::new() } else { format!("<x xmlns='jabber:x:data' type='submit'>{fields}</x>") };
            moderator.ask_room("set", &format!("<command xmlns='http://jabber.org/protocol/commands' node='{GUARD}#more'>{form}</command>"))
        };
        let field = |name, value| format!("<field var='{name}'><value>{value}</value></field>");
        let choice = String::from(&step(""));
        assert!(choice.contains(">warn<") && !choice.contains(">bans<"), "{choice}");
        assert_eq!(form_value(&step(&field("action", "warn")), "chosen"), "warn");
        step(&[field("chosen", "warn"), field("person", "Eve"), field("reason", "no ads")].concat());
        assert!(eve.notice().ends_with("no ads"));
    }
}
