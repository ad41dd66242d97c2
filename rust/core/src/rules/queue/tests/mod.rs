mod bulk;
mod input;
mod outcomes;
mod queue;
mod stored;

use std::sync::LazyLock;
use std::time::Duration;

use super::notice::{Notices, Recipients};
use super::*;
use crate::base::format::StoredError;
use crate::checkpoint::notifier::Notifier;
use crate::xmpp::ns;
use crate::xmpp::xml::{self, Xml};

const ROOM: &str = "room@muc";
const ATTENDED: RoomState = RoomState::Open { token: Some("token"), is_on: true, attended: true };
const UNATTENDED: RoomState = RoomState::Open { token: Some("token"), is_on: true, attended: false };

fn at(seconds: u64) -> Duration {
    Duration::from_secs(seconds)
}

fn message(body: &str) -> Xml {
    Xml::new("message").with("type", "groupchat").child(Xml::leaf("body", body))
}

fn held(room: &str, session: &str, now: Duration) -> Held {
    Held::new(room, "token".into(), session.into(), "Hag".into(), message("hello"), now)
}

/// Admits and inserts, as if storage worked.
fn submit(queues: &mut Queues, held: Held) -> Result<Id, QueueError> {
    let admission = queues.admit(held)?;
    Ok(queues.insert(admission).0)
}

fn notices(queues: &Queues) -> Notices<'_> {
    static NOTIFIER: LazyLock<Notifier> = LazyLock::new(Notifier::default);
    Notices { queues, notifier: &NOTIFIER }
}

fn ids(ending: &Ending) -> Vec<Id> {
    ending.entries().iter().map(|entry| entry.id).collect()
}
