use super::*;
use crate::checkpoint::event::Event;
use crate::checkpoint::room::Occupant;
use crate::xmpp::muc::Role;

#[test]
fn ten_minutes_after_a_published_message_make_a_regular_even_while_it_is_off() {
    for (seconds, is_regular) in [(599.0, false), (600.0, true)] {
        let mut scene = Scene::new("off");
        scene.chats("alice");
        scene.wait(seconds);
        scene.set("on");
        scene.wait(3600.0);
        assert_eq!(scene.chats("alice"), is_regular);
    }
}

#[test]
fn members_count_and_held_messages_do_not() {
    let mut scene = Scene::new("on");
    assert!(!scene.chats("alice"));
    scene.wait(3600.0);
    assert!(!scene.chats("alice"));
    scene.room.affiliations.insert("alice@x".into(), Affiliation::Member);
    assert!(scene.chats("alice"));
}

#[test]
fn an_accepted_message_lets_its_author_speak_until_a_sanction() {
    let mut scene = Scene::with_regulars("on");
    scene.chats("alice");
    scene.command("!accept 1");
    for account in ["alice", "regular0"] {
        assert!(scene.chats(account));
        scene.command(&format!("!mod purge {account}"));
        assert!(!scene.chats(account));
    }
}

#[test]
fn someone_who_spoke_just_before_a_raid_keeps_that_time() {
    let mut scene = Scene::new("auto");
    scene.chats("alice");
    scene.raid(60, 1.0, |_| ADVERT.into());
    scene.wait(600.0);
    scene.set("on");
    assert!(scene.chats("alice"));
}

#[test]
fn in_a_full_room_those_who_came_once_make_way_and_the_regulars_stay() {
    let mut scene = Scene::with_regulars("off");
    let regulars_chat = |scene: &mut Scene| (0..10).all(|number| scene.chats(&format!("regular{number}")));
    assert!(regulars_chat(&mut scene));
    assert!(scene.raid(11_000, 3000.0, |_| "hi".into()) > 10_000);
    scene.chats("alice");
    scene.wait(600.0);
    scene.set("on");
    assert!(regulars_chat(&mut scene) && scene.chats("alice"));
}

#[test]
fn a_message_that_shows_nothing_makes_no_regular() {
    let mut scene = Scene::new("auto");
    for payload in ["<body>\u{200B}</body>", "<body>hi</body><retract xmlns='urn:xmpp:message-retract:1' id='x'/>"] {
        assert_eq!(scene.send("eve", &format!("<message type='groupchat'>{payload}</message>")), Verdict::Pass);
    }
    scene.wait(600.0);
    scene.set("on");
    assert!(!scene.chats("eve"));
}

#[test]
fn a_moderator_with_no_affiliation_comes_back_as_a_regular() {
    let mut scene = Scene::new("on");
    let occupant = Occupant { nick: "Mia".into(), account: "mia@x".into(), role: Role::Moderator };
    scene.handle(Event::Shown { occupant, is_by_moderator: true });
    scene.wait(30.0 * 86_400.0);
    assert!(scene.chats("mia"));
}

#[test]
fn an_unknown_stored_mode_is_on() {
    assert!(!Scene::new("from a later release").chats("alice"));
}
