//! `muc_limits`, on the wire.

mod accounts;
mod ceiling;
mod crowds;
mod exempt;
mod fairness;
mod floods;
mod lifecycle;
mod line;
mod rate;
mod setting;
mod sizes;
mod verdict;

use muc_guard_spec::*;

/// Limits whose bucket holds this many events, and takes minutes to regain one.
fn bucket_of(prosody: Prosody, events: u32) -> Prosody {
    prosody.with("muc_limits").option("muc_event_rate", 0.001).option("muc_burst_factor", events * 1000)
}

const JOIN: &str = "<x xmlns='http://jabber.org/protocol/muc'/>";
const TYPING: &str = "<composing xmlns='http://jabber.org/protocol/chatstates'/>";
const OWN_PRESENCE: &str =
    "<presence><x xmlns='http://jabber.org/protocol/muc#user'><status code='110'/></x></presence>";

/// Account scope, with allowances of this many events that take minutes to regain one.
fn allowances_of(prosody: Prosody, events: u32) -> Prosody {
    bucket_of(prosody, events).option("muc_limit_scope", "'account'")
}

/// Sends so many messages at once, and returns how many of them the room published.
fn burst(client: &mut Client, messages: usize) -> usize {
    client.drain();
    let message = format!("<message to='{}' type='groupchat' id='burst'><body>hi</body></message>", client.room);
    client.send(&message.repeat(messages));
    client.drain().iter().filter(|stanza| matches(stanza, "<message type='groupchat' id='burst'/>")).count()
}

/// Waits for the answer to a join, which must let the client in.
#[track_caller]
fn gets_in(client: &mut Client) {
    while !matches(&receive_no_error(client), OWN_PRESENCE) {}
}

#[track_caller]
fn receive_no_error(client: &mut Client) -> Element {
    let stanza = client.receive();
    assert_ne!(stanza.attr("type"), Some("error"), "{}", String::from(&stanza));
    stanza
}

#[track_caller]
fn is_over_the_rate(client: &mut Client) {
    client.drain();
    let id = client.say("one too many");
    let text = client.expect_error(&id, "wait", "policy-violation");
    assert_eq!(text, "The room is currently overactive, please try again later");
}

/// Exactly this many more messages pass.
#[track_caller]
fn has_left(client: &mut Client, events: u32) {
    (0..events).for_each(|_| client.speaks("within the rate"));
    is_over_the_rate(client);
}
