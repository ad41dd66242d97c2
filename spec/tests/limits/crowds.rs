//! Honest crowds under `muc_guard` with its defaults. The core simulates larger and longer ones.

use std::thread;
use std::time::Duration;

use crate::*;

/// They all knock at once, and all get in.
fn crowd(server: &Server, size: usize) -> Vec<Client> {
    let mut guests: Vec<_> = (0..size).map(|number| server.connect(&format!("guest{number}"))).collect();
    for (number, guest) in guests.iter_mut().enumerate() {
        guest.send_raw(&format!("<presence to='{ROOM}/Guest{number}'>{JOIN}</presence>"));
    }
    guests.iter_mut().for_each(gets_in);
    guests
}

/// It waits for the server, so that one on a slow machine is not held up by many at once.
fn write(guest: &mut Client) {
    for payload in [TYPING, "<body>hello</body>"] {
        guest.send_raw(&format!("<message to='{ROOM}' type='groupchat'>{payload}</message>"));
    }
    guest.send("");
}

/// Nobody was sent an error, and so many messages were published.
#[track_caller]
fn all_were_heard(owner: &mut Client, guests: &mut [Client], messages: usize) {
    assert!(guests.iter_mut().flat_map(Client::drain).all(|stanza| stanza.attr("type") != Some("error")));
    assert_eq!(owner.drain().iter().filter(|stanza| matches(stanza, "<message><body/></message>")).count(), messages);
}

spec! {
    fn a_help_channel(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let (mut owner, mut guests) = (server.open_room(), crowd(&server, 8));
        for (number, guest) in guests.iter_mut().enumerate().skip(2) {
            guest.present(&format!("Guest{number}"), "<show>away</show>");
        }
        for _ in 0..3 {
            guests[..2].iter_mut().for_each(write);
            guests[0].whisper("Guest1", "<body>my config</body>");
        }
        all_were_heard(&mut owner, &mut guests, 6);
    }

    fn a_class(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let (mut owner, mut guests) = (server.open_room(), crowd(&server, 30));
        guests.iter_mut().for_each(write);
        all_were_heard(&mut owner, &mut guests, 30);
    }

    fn a_stream(prosody: Prosody) {
        let server = prosody.with("muc_guard").start();
        let (mut owner, mut guests) = (server.open_room(), crowd(&server, 35));
        // Two seconds at 9 a second, and then 35 in one.
        for (speakers, a_second) in [(18, 9), (35, 35)] {
            for guest in &mut guests[..speakers] {
                write(guest);
                thread::sleep(Duration::from_secs(1) / a_second);
            }
        }
        all_were_heard(&mut owner, &mut guests, 18 + 35);
    }

    fn a_restart(prosody: Prosody) {
        let mut server = prosody.with("muc_guard").start();
        let _before = (server.open_room(), crowd(&server, 20));
        server.restart();
        let (mut guests, mut owner) = (crowd(&server, 60), server.enter("owner", "Owner"));
        guests[50..].iter_mut().for_each(write);
        all_were_heard(&mut owner, &mut guests[50..], 10);
    }
}
