use super::scene::*;
use crate::xmpp::muc::Affiliation;

const PASTA: &str = "I was here when the stream went down and all I got was this lousy chat message";

/// Nobody is a regular yet, as at the start of a stream, or after the loss of the room's memory.
#[test]
fn under_one_percent_of_a_stream_is_stopped() {
    let (mut scene, mut sent, mut stopped) = (Scene::new("auto"), 0, 0);
    for second in 0..1800 {
        let (minute, mut texts) = (second / 60, Vec::new());
        (0..if minute == 0 { 9 } else { 2 }).for_each(|_| texts.push(scene.sentence()));
        if minute % 10 == 5 && second % 60 < 14 {
            texts.push(PASTA.to_owned());
        }
        if second % 150 == 0 {
            texts.push(format!("look https://videos.example/{}", scene.gibberish(8)));
        }
        for text in texts {
            let speaker = format!("viewer{}", scene.below(2800));
            (sent, stopped) = (sent + 1, stopped + usize::from(scene.say(&speaker, &text) != Verdict::Pass));
        }
        assert_eq!(scene.wait(1.0), None);
    }
    assert!(stopped * 100 < sent, "{stopped} of {sent}");
}

#[test]
fn words_that_begin_nicknames_are_no_mentions() {
    let mut scene = Scene::new("auto");
    let nicks: Vec<_> = (0..3000).map(|_| scene.sentence().split(' ').next().unwrap().to_owned() + " Smith").collect();
    let room = scene.room_key();
    scene.shield().set_occupants(room, nicks.iter().map(String::as_str));
    assert_eq!(scene.raid(100, 20.0, Scene::sentence), 100);
}

#[test]
fn a_class_says_good_morning() {
    for greeting in
        ["Good morning!", "good morning everyone", "Guten Morgen zusammen", "おはようございます", "+1", "👏👏👏"]
    {
        let mut scene = Scene::new("auto");
        assert_eq!(scene.raid(100, 20.0, |_| greeting.into()), 100, "{greeting}");
    }
}

#[test]
fn weak_evidence_stops_only_the_repeated_text() {
    let mut scene = Scene::new("auto");
    let pasted = (0..14).filter(|number| scene.say(&format!("fan{number}"), PASTA) == Verdict::Pass).count();
    assert!(pasted == 4 && !scene.is_up());
    assert!(scene.chats("fan13") && scene.chats("stranger"));
    scene.wait(60.0);
    assert_eq!(scene.say("fan12", PASTA), Verdict::Pass);
}

#[test]
fn newcomers_may_repeat_what_a_member_has_posted() {
    let mut scene = Scene::new("auto");
    scene.affiliation = Affiliation::Member;
    scene.say("host", &format!("{PASTA} https://poll.example/1"));
    scene.affiliation = Affiliation::None;
    assert_eq!(scene.raid(100, 30.0, |_| format!("{PASTA} https://poll.example/1")), 100);
}

#[test]
fn a_moderator_who_quotes_a_raid_does_not_vouch_for_it() {
    let mut scene = Scene::new("auto");
    scene.raid(2, 1.0, |_| ADVERT.into());
    scene.affiliation = Affiliation::Admin;
    scene.say("moderator", &format!("Do not trust this: {ADVERT}"));
    scene.affiliation = Affiliation::None;
    assert_eq!(scene.raid(60, 10.0, |_| ADVERT.into()), 2);
}

#[test]
fn people_share_files_from_their_own_server() {
    let mut scene = Scene::new("auto");
    for number in 0..30 {
        let link = format!("https://upload.chat.example/{}/cat.jpg", scene.gibberish(16));
        assert_eq!(scene.say(&format!("user{number}@chat.example"), &link), Verdict::Pass);
    }
}

#[test]
fn a_small_wave_in_a_large_crowd_shuts_nobody_else_out() {
    let mut scene = Scene::new("auto");
    for number in 0..100 {
        assert_eq!(scene.raid(3, 0.3, Scene::sentence), 3);
        assert_eq!(scene.raid(1, 0.1, |_| ADVERT.into()), usize::from(number < 4));
    }
    assert!(!scene.is_up());
}
