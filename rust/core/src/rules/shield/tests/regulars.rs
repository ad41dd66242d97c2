use super::scene::*;
use crate::xmpp::muc::Affiliation;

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
    scene.affiliation = Affiliation::Member;
    assert!(scene.chats("alice"));
}

#[test]
fn an_accepted_message_lets_its_author_speak_until_a_sanction() {
    let mut scene = Scene::with_regulars("on");
    scene.accept("alice");
    for account in ["alice", "regular0"] {
        assert!(scene.chats(account));
        scene.sanction(SanctionKind::InPerson, account);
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
fn a_crowd_cannot_push_the_regulars_out() {
    let mut scene = Scene::with_regulars("off");
    assert!(scene.raid(12_000, 6000.0, |_| "hi".into()) > 10_000);
    scene.set("on");
    assert!((0..10).all(|number| scene.chats(&format!("regular{number}"))));
}

#[test]
fn an_unknown_stored_mode_is_on() {
    assert!(!Scene::new("from a later release").chats("alice"));
}
