//! Holds a newcomer's links, attachments and invitations to other chats. It opens none of them.

mod kinds;
mod mode;
#[cfg(test)]
mod tests;

pub use mode::Mode;

use std::time::Duration;

use serde::{Deserialize, Serialize};

use self::kinds::{is_attachment, is_invitation, is_local};
use crate::base::counts::Counts;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::letters::plain_text;
use crate::base::links::{self, Link};
use crate::base::time::DAY;
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{Event, EventContext, Fate};
use crate::checkpoint::forgetting::OnForgetting;
use crate::checkpoint::people::{FOR_GOOD, Memory, Stored, Topic};
use crate::checkpoint::reading::{Content, Origin, Part};
use crate::checkpoint::regulars::{Acquaintance, Sites};
use crate::checkpoint::rule::{Attempt, Metric, Rule};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Cause, Refusal, Verdict};
use crate::config::choice::Chooser;
use crate::config::options::Reader;
use crate::config::setting::{RoomData, Setting};
use crate::msg;

pub const MODULE: &str = "muc_newcomer_links";

const LINK: Cause = Cause::of_filter("link");
const ATTACHMENT: Cause = Cause::of_filter("attachment");
const INVITATION: Cause = Cause::of_filter("invitation");

const ACCEPTED_FOR: Duration = DAY.saturating_mul(365);
/// Of one accepted message.
const MAX_ACCEPTED: usize = 4;

/// What moderators have said of a site. It is kept under the site's name, in place of an account.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Ruling {
    Allowed,
    /// In a held message.
    Accepted,
    /// Though regulars may use it.
    Disallowed,
}

impl Topic for Ruling {
    const NAME: &str = "site_rulings";
    const CAPACITY: usize = 1000;
    /// Only those that were accepted expire, and so make way.
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::NamesNobody;
}

#[derive(Default)]
pub struct NewcomerLinks {
    setting: Chooser<Mode>,
    pub rulings: Memory<Ruling>,
    held: Counts,
}

impl Rule for NewcomerLinks {
    fn module(&self) -> &'static str {
        MODULE
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        std::mem::replace(&mut self.setting, Chooser::read(options)) != self.setting
    }

    fn unload(&mut self) {
        *self = Self::default();
    }

    fn settings(&self) -> Vec<&dyn Setting> {
        vec![&self.setting]
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.rulings]
    }

    fn needs_regulars(&self) -> bool {
        true
    }

    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let &Attempt { reading, sender, standing, regulars, date, .. } = attempt;
        let mode =
            if standing < Standing::Regular && reading.is_message() { self.mode(attempt.room) } else { Mode::Allow };
        if mode == Mode::Allow || regulars.acquaintance(sender, date) == Acquaintance::Regular {
            return Verdict::Pass;
        }
        let cause = self.objection(attempt, mode);
        cause.map_or(Verdict::Pass, |cause| attempt.hold_or(cause, Refusal::unwanted("link", msg!("links-refused"))))
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        match event {
            Event::Queued { cause: cause @ (LINK | ATTACHMENT | INVITATION), fate: Fate::Held | Fate::Folded } => {
                self.held.add(cause.name, 1);
            }
            Event::Decided { content, is_accepted: true, is_copy: false, .. }
                if self.mode(cx.room.data()) != Mode::Allow =>
            {
                self.accept(content, cx);
            }
            _ => {}
        }
    }

    fn metrics(&self) -> Vec<Metric> {
        self.held.named("held").collect()
    }
}

impl NewcomerLinks {
    pub fn mode(&self, room: &dyn RoomData) -> Mode {
        self.setting.of(room)
    }

    /// Returns whether there was a place for all. If not, nothing has changed.
    pub fn rule_on(&mut self, room: RoomKey, sites: &[&str], ruling: Ruling, date: Duration) -> bool {
        let others =
            self.rulings.all(room, date).filter(|it| it.note != Ruling::Accepted && !sites.contains(&&*it.account));
        let until = if ruling == Ruling::Accepted { date + ACCEPTED_FOR } else { FOR_GOOD };
        others.count() + sites.len() <= Ruling::CAPACITY / 2
            && sites.iter().all(|site| self.rulings.put(room, site.as_bytes(), ruling, until, date))
    }

    fn objection(&self, &Attempt { reading, sender, regulars, date, .. }: &Attempt, mode: Mode) -> Option<Cause> {
        let objection = |link: &Link, is_quoted: bool| {
            let (ruling, users) = (self.ruling(sender.room, link, date), regulars.sites.users(sender.room, link, date));
            // A reply quotes what a regular has linked to.
            let is_familiar =
                ruling.map_or(users >= if is_quoted { 1 } else { Sites::SEVERAL }, |it| it != Ruling::Disallowed);
            match mode == Mode::Familiar && is_familiar {
                _ if is_attachment(link) => Some(ATTACHMENT),
                true if ruling == Some(Ruling::Allowed) && link.scheme != "xmpp" => None,
                _ if is_invitation(link) => Some(INVITATION),
                is_familiar => (!is_familiar && !is_local(link)).then_some(LINK),
            }
        };
        let in_line = |line: Part| line.links().find_map(|link| objection(link, line.is_quoted()));
        let in_part = |part: Part| match part.origin {
            // A client follows it, whatever it looks like.
            Origin::Url => objection(&Link::new(part.written.trim()), false),
            _ => part.lines().find_map(in_line).or_else(|| {
                let disguised = (!part.written.is_ascii()).then(|| links::find(&plain_text(part.written)));
                disguised?.iter().skip(part.links().count()).find_map(|(_, link)| objection(link, false))
            }),
        };
        let content = &reading.content;
        let marked = content.has_attachment.then_some(ATTACHMENT).or(content.has_invitation.then_some(INVITATION));
        marked.or_else(|| content.parts().find_map(in_part))
    }

    fn ruling(&self, room: RoomKey, link: &Link, date: Duration) -> Option<Ruling> {
        self.rulings.get(SenderKey::in_room(room, link.site().as_bytes()), date).map(|entry| entry.note)
    }

    /// What its author only quotes may be the spam that they warn of.
    fn accept(&mut self, content: &Content, cx: &mut EventContext) {
        let own_lines = content.parts().flat_map(Part::lines).filter(|line| !line.is_quoted());
        let links = own_lines.flat_map(Part::links).filter(|link| !is_invitation(link) && !is_attachment(link));
        let new = links.filter(|link| self.ruling(cx.room.key(), link, cx.date).is_none());
        let sites = Vec::from_iter(new.take(MAX_ACCEPTED).map(Link::site));
        let has_changed = !sites.is_empty() && self.rule_on(cx.room.key(), &sites, Ruling::Accepted, cx.date);
        cx.emit_all(has_changed.then_some(Effect::SaveNotes(Ruling::NAME)));
    }
}
