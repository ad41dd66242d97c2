//! Whatever people do, each client's list of occupants stays true.

use std::collections::BTreeSet;

use crate::*;

struct Viewer {
    client: Client,
    nick: Option<String>,
    list: BTreeSet<String>,
}

impl Viewer {
    /// Follows the room as a client does. Nobody speaks or leaves who was not shown.
    fn follow(&mut self) {
        // The answer comes after all that the room has gathered.
        self.client.room_info();
        for stanza in self.client.drain().iter().filter(|stanza| stanza.attr("type") != Some("error")) {
            let Some(nick) = nick_of(stanza) else { continue };
            let has_status = |code| descendants(stanza).iter().any(|element| element.attr("code") == Some(code));
            match (stanza.name(), stanza.attr("type")) {
                ("presence", None) => {
                    self.list.insert(nick.to_owned());
                    self.nick = if has_status("110") { Some(nick.to_owned()) } else { self.nick.take() };
                }
                ("presence", _) if has_status("110") && !has_status("303") => {
                    (self.nick, self.list) = Default::default()
                }
                ("presence", _) => assert!(self.list.remove(nick), "{nick} left, but was never shown"),
                _ => assert!(self.list.contains(nick), "{nick} spoke, but was never shown"),
            }
        }
    }
}

spec! {
    fn every_list_has_all_speakers_and_no_ghost(prosody: Prosody) {
        play(prosody, 0);
    }

    fn and_so_with_a_short_list_in_a_room_that_gathers(prosody: Prosody) {
        play(prosody.option("muc_audience_listed_speakers", 1).option("muc_guard_gather_from", 2), 12);
    }
}

/// `talk` makes messages likelier.
fn play(prosody: Prosody, talk: u8) {
    let server = with_audience(prosody).start();
    let mut owner = server.open_room();
    let connect = |n| Viewer { client: server.connect(&format!("user{n}")), nick: None, list: BTreeSet::new() };
    let mut viewers: Vec<_> = (0..6).map(connect).collect();
    let mut random = fastrand::Rng::with_seed(15);
    let mut most_hidden = 0;
    for step in 0..200 {
        let Viewer { client, nick, .. } = &mut viewers[random.usize(..6)];
        let wish = format!("Nick{}", random.u8(..9));
        match (nick.as_deref(), random.u8(..12 + talk)) {
            (None, _) => drop(client.try_join(&wish)),
            (Some(_), 0 | 12..) => drop(client.say("hello")),
            (Some(_), 1) => drop(client.whisper(&wish, "<body>psst</body>")),
            (Some(_), 2) => drop(client.post(TYPING)),
            (Some(_), 3) => drop(client.present(&wish, "")),
            (Some(nick), 4) => drop(client.try_join(nick)),
            (Some(_), 5) => client.send(&format!("<presence to='{ROOM}/{wish}' type='probe'/>")),
            (Some(nick), 6) => owner.set_role(nick, random.choice(["visitor", "participant", "moderator"]).unwrap()),
            (Some(nick), 7) => owner.set_role(nick, "none"),
            (Some(nick), 8) => client.send(&format!("<presence to='{ROOM}/{nick}' type='error'/>")),
            (Some(_), 9) => server.evict_rooms(),
            (Some(nick), _) => client.send(&format!("<presence to='{ROOM}/{nick}' type='unavailable'/>")),
        }
        viewers.iter_mut().for_each(Viewer::follow);

        let present: Vec<_> = viewers.iter().filter(|viewer| viewer.nick.is_some()).collect();
        let nicks: BTreeSet<_> =
            present.iter().flat_map(|viewer| viewer.nick.clone()).chain(["Owner".into()]).collect();
        for viewer in present {
            assert!(viewer.list.is_subset(&nicks), "step {step}: {:?} is not within {nicks:?}", viewer.list);
            most_hidden = most_hidden.max(nicks.len() - viewer.list.len());
        }
    }
    assert!(most_hidden >= 3);
}
