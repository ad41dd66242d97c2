//! Route × standing × setting: what others receive, and what the sender is told.
//!
//! | Cell | Others receive | The sender is told |
//! | --- | --- | --- |
//! | `all` | everyone, once | no error |
//! | `one` | the addressee alone | no error |
//! | `mods` | moderators alone | no error |
//! | `held` | moderators, as a notice | `pending` |
//! | `drop` | nothing | no error |
//! | a word of [`ERRORS`] | nothing | that error |
//! | `.` | the room has nobody of this standing | |
//!
//! Each sender takes the routes from top to bottom: `again` follows `message`, and `join` follows `leave`.

use crate::scene::*;

const STANDINGS: [&str; 7] = ["banned", "outsider", "muted", "guest", "voiced", "member", "moderator"];

const ERRORS: [(&str, &str, &str); 7] = [
    ("absent", "cancel", "not-acceptable"),
    ("lost", "cancel", "item-not-found"),
    ("bad", "cancel", "bad-request"),
    ("forbid", "auth", "forbidden"),
    ("closed", "auth", "registration-required"),
    ("wait", "wait", "policy-violation"),
    ("policy", "modify", "policy-violation"),
];

const PLAIN: &str = "
    route       banned  outsider  muted   guest   voiced  member  moderator
    message     absent  absent    forbid  all     all     all     all
    again       absent  absent    forbid  all     all     all     all
    submission  absent  absent    bad     bad     bad     bad     bad
    reaction    absent  absent    forbid  all     all     all     all
    typing      absent  absent    forbid  all     all     all     all
    subject     absent  absent    forbid  forbid  forbid  forbid  all
    private     absent  absent    one     one     one     one     one
    lookup      absent  absent    one     one     one     one     one
    push        absent  absent    one     one     one     one     one
    status      lost    lost      all     all     all     all     all
    invite      forbid  one       forbid  one     one     one     one
    decline     forbid  one       one     one     one     one     one
    voice       absent  absent    mods    drop    drop    drop    drop
    leave       drop    drop      all     all     all     all     all
    join        forbid  all       all     all     all     all     all";

// The other settings have only the rows in which they differ.

const SLOW: &str = "
    route       banned  outsider  muted   guest   voiced  member  moderator
    again       absent  absent    forbid  wait    wait    wait    all";

const HOLDING: &str = "
    route       banned  outsider  muted   guest   voiced  member  moderator
    message     absent  absent    forbid  held    all     all     all
    again       absent  absent    forbid  held    all     all     all
    submission  absent  absent    forbid  held    bad     bad     bad
    reaction    absent  absent    forbid  policy  all     all     all
    typing      absent  absent    forbid  drop    all     all     all
    subject     absent  absent    forbid  policy  forbid  forbid  all";

/// A guest is a visitor here, like one who was muted.
const SUBMITTING: &str = "
    route       banned  outsider  muted   guest   voiced  member  moderator
    message     absent  absent    forbid  forbid  all     all     all
    again       absent  absent    forbid  forbid  all     all     all
    submission  absent  absent    held    held    bad     bad     bad
    reaction    absent  absent    forbid  forbid  all     all     all
    typing      absent  absent    forbid  forbid  all     all     all
    invite      forbid  forbid    forbid  forbid  one     one     one
    voice       absent  absent    mods    mods    drop    drop    drop";

/// The muted one and the moderator are members here.
const CLOSED: &str = "
    route       banned  outsider  muted   guest   voiced  member  moderator
    invite      forbid  forbid    forbid  .       .       forbid  forbid
    join        closed  closed    all     .       .       all     all";

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.trim().lines().skip(1).map(|line| line.split_whitespace().collect())
}

fn take(route: &str, sender: &mut Client, nick: &str, addressee: &str) {
    match route {
        "message" | "again" => sender.say("hello"),
        "submission" => sender.post(&format!("<body>hello</body><x xmlns='{MM}'/>")),
        "reaction" => sender.post("<reactions xmlns='urn:xmpp:reactions:0' id='a'><reaction>+</reaction></reactions>"),
        "typing" => sender.post("<composing xmlns='http://jabber.org/protocol/chatstates'/>"),
        "subject" => sender.post("<subject>news</subject>"),
        "private" => sender.whisper("Witness", "<body>psst</body>"),
        "lookup" => sender.emit("iq", "Witness", "type='get'", "<query xmlns='jabber:iq:version'/>"),
        "push" => sender.emit("iq", "Witness", "type='set'", "<data xmlns='urn:example'>hello</data>"),
        "status" => sender.present(nick, "<status>busy</status>"),
        "invite" | "decline" => sender.mediate(route, addressee, "because"),
        "voice" => sender.request_voice(),
        "leave" => sender.emit("presence", nick, "type='unavailable'", ""),
        "join" => sender.try_join(nick),
        _ => panic!("no route {route}"),
    };
}

/// The cell for what each party received.
fn cell(sender: &[Element], moderator: &[Element], witness: &[Element]) -> String {
    let mut told: Vec<_> =
        sender.iter().filter(|stanza| matches(stanza, &outcome("pending"))).map(|_| "pending").collect();
    for error in sender.iter().filter_map(|stanza| stanza.get_child("error", "jabber:client")) {
        let known =
            ERRORS.iter().find(|(_, kind, name)| error.attr("type") == Some(kind) && error.has_child(name, STANZAS));
        told.push(known.map_or("another error", |(word, ..)| word));
    }
    let notices = count(moderator, &format!("<message><held xmlns='{GUARD}'/></message>"));
    match (moderator.len(), notices, witness.len(), &told[..]) {
        (1, 0, 1, []) => "all".to_owned(),
        (0, 0, 1, []) => "one".to_owned(),
        (1, 0, 0, []) => "mods".to_owned(),
        (1, 1, 0, ["pending"]) => "held".to_owned(),
        (0, 0, 0, []) => "drop".to_owned(),
        (0, 0, 0, [error]) => (*error).to_owned(),
        (moderator, _, witness, told) => {
            format!("{moderator} to the moderator, {witness} to the witness, and {told:?}")
        }
    }
}

/// Someone of this standing, or `None` if the room can have nobody like that.
fn cast(server: &Server, owner: &mut Client, account: &str, standing: &str, members_only: bool) -> Option<Client> {
    let mut client = server.connect(account);
    client.room = owner.room.clone();
    match standing {
        "guest" | "voiced" if members_only => return None,
        "outsider" => return Some(client),
        "banned" => {
            owner.set_affiliation(client.bare_jid(), "outcast");
            return Some(client);
        }
        _ if members_only || standing == "member" => owner.set_affiliation(client.bare_jid(), "member"),
        _ => {}
    }
    client.join(standing);
    match standing {
        "muted" => owner.set_role(standing, "visitor"),
        "voiced" => owner.set_role(standing, "participant"),
        "moderator" => owner.set_role(standing, "moderator"),
        _ => {}
    }
    Some(client)
}

/// The cells that are not as the table says.
fn wrong_cells(server: &Server, name: &str, settings: &[(&str, &str)], differences: &str) -> Vec<String> {
    let mut owner = server.open_room_at(&format!("{name}@{MUC}"));
    owner.configure(settings);
    owner.set_affiliation("witness@localhost", "member");
    let mut witness = server.enter_at(&owner.room, &format!("witness/{name}"), "Witness");
    let (mut wrong, mut cast_so_far) = (Vec::new(), Vec::new());

    for (column, standing) in STANDINGS.into_iter().enumerate() {
        let account = format!("{standing}-{name}");
        let Some(mut sender) = cast(server, &mut owner, &account, standing, settings.contains(&MEMBERS_ONLY)) else {
            continue;
        };
        for client in [&mut sender, &mut owner, &mut witness] {
            client.drain();
        }
        for plain in rows(PLAIN) {
            let row = rows(differences).find(|row| row[0] == plain[0]).unwrap_or(plain);
            let route = row[0];
            let is_prosodys_to_refuse = (standing, route) == ("outsider", "invite") && server.is_13_0_8_or_later();
            let expected = if is_prosodys_to_refuse { "absent" } else { row[1 + column] };
            take(route, &mut sender, standing, &witness.jid);
            let seen = cell(&sender.drain(), &owner.drain(), &witness.drain());
            if seen != expected {
                wrong.push(format!("{name}, {standing}, {route}: {seen}, not {expected}"));
            }
        }
        // Its leave must not fall into the next sender's cells.
        cast_so_far.push(sender);
    }
    owner.destroy_room();
    wrong
}

spec! {
    fn each_route_does_what_the_table_says_for_each_standing_and_setting(prosody: Prosody) {
        let server = roomy(prosody).start();
        let wrong = [
            wrong_cells(&server, "plain", &[], ""),
            wrong_cells(&server, "slow", &[SLOW_MODE], SLOW),
            wrong_cells(&server, "holding", &[QUEUE], HOLDING),
            wrong_cells(&server, "submitting", &[MODERATED, SUBMISSIONS], SUBMITTING),
            wrong_cells(&server, "closed", &[MEMBERS_ONLY], CLOSED),
        ]
        .concat();
        assert!(wrong.is_empty(), "{wrong:#?}");
    }
}
