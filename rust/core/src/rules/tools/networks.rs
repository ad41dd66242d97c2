//! An anonymous viewer is a new account at each page load. So their timeout or ban holds for their network, too.

use std::net::{IpAddr, Ipv6Addr};
use std::time::Duration;

use ipnet::IpNet;
use serde::{Deserialize, Serialize};

use super::nicknames::LATELY_IF_SPOKEN;
use super::silence::Silence;
use crate::base::expiring_map::ExpiringMap;
use crate::base::key::{RoomKey, SenderKey};
use crate::base::time::{DAY, Instant};
use crate::checkpoint::effect::Effect;
use crate::checkpoint::event::{Event, EventContext};
use crate::checkpoint::forgetting::{OnForgetting, Revised};
use crate::checkpoint::handles::Handles;
use crate::checkpoint::people::{Entry, Memory, Stored, Topic};
use crate::checkpoint::room::{Occupant, Room};
use crate::checkpoint::rule::{Attempt, Rule, Someone, TOOLS};
use crate::checkpoint::standing::Standing;
use crate::checkpoint::verdict::{Refusal, Verdict};
use crate::config::options::{Reader, parse};
use crate::messages::Text;
use crate::msg;
use crate::xmpp::muc::Affiliation;

/// Addresses change hands, and many people may share one.
const LONGEST: Duration = DAY;
/// Past this, a further viewer's network is not known.
const MAX_VIEWERS: usize = 200_000;

/// No viewer comes from these. A proxy that Prosody was not told to trust does, for all viewers at once.
const NOT_PUBLIC: [&str; 10] = [
    "0.0.0.0/8",
    "10.0.0.0/8",
    "100.64.0.0/10",
    "127.0.0.0/8",
    "169.254.0.0/16",
    "172.16.0.0/12",
    "192.168.0.0/16",
    "::/64",
    "fc00::/7",
    "fe80::/10",
];

/// It is kept under its kind and the account that has earned it.
#[derive(Serialize, Deserialize)]
pub struct NetworkSanction {
    /// A keyed hash.
    network: String,
}

impl Topic for NetworkSanction {
    const NAME: &str = "networks";
    const CAPACITY: usize = 2000;
    const DISPLACES: bool = true;
    const IS_OF_SPEAKERS: bool = false;
    const ON_FORGETTING: OnForgetting<Self> = OnForgetting::Revise(|name, _, who| {
        let is_theirs = name.split_once(' ').is_some_and(|(_, account)| account == who.account);
        if is_theirs { Revised::Kept { has_changed: false } } else { Revised::Unrelated }
    });
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Timeout,
    Ban,
}

struct Viewer {
    network: String,
    left_at: Option<Instant>,
    /// Whether a moderator has ended a timeout that they had from their network.
    is_excused: bool,
}

#[derive(Default)]
pub struct Networks {
    is_on: bool,
    viewers: ExpiringMap<SenderKey, Viewer>,
    memory: Memory<NetworkSanction>,
    silence: Silence,
}

impl Networks {
    /// For an anonymous account that is about to join. `proxies` are addresses or ranges.
    pub fn note(&mut self, room: &dyn Room, account: &str, address: &str, proxies: &[String], now: Instant) {
        let who = room.key_of(account);
        let has_place = self.viewers.len() < MAX_VIEWERS || self.viewers.contains_key(&who);
        if let Some(network) = (self.is_on && has_place).then(|| network(address, proxies)).flatten() {
            // The join may yet be refused.
            let left_at = self.viewers.get(&who).map_or(Some(now), |viewer| viewer.left_at);
            self.viewers.insert(
                who,
                Viewer { network: Handles::of_room(room).in_full(&network.to_string()), left_at, is_excused: false },
            );
        }
    }

    /// Has an account's sanction hold for its network, if that is known. Returns the effect that stores that.
    pub fn extend(
        &mut self,
        room: &dyn Room,
        account: &str,
        kind: Kind,
        duration: Duration,
        date: Duration,
    ) -> Option<Effect> {
        let note = NetworkSanction { network: self.viewers.get(&room.key_of(account))?.network.clone() };
        self.memory.put(room.key(), kind.key(account).as_bytes(), note, date + duration.min(LONGEST), date);
        self.viewers.get_mut(&room.key_of(account))?.is_excused = false;
        Some(Effect::SaveNotes(NetworkSanction::NAME))
    }

    /// Ends what an account has brought on its network. If it has brought nothing, this frees it alone.
    pub fn lift(&mut self, room: &dyn Room, account: &str, kind: Kind) -> Option<Effect> {
        let own = self.memory.remove(room.key_of(&kind.key(account)));
        if let Some(viewer) = self.viewers.get_mut(&room.key_of(account)).filter(|_| kind == Kind::Timeout) {
            viewer.is_excused = own.is_none();
        }
        own.map(|_| Effect::SaveNotes(NetworkSanction::NAME))
    }

    pub fn is_viewer(&self, who: SenderKey) -> bool {
        self.viewers.contains_key(&who)
    }

    /// For how much longer someone's network has such a sanction.
    pub fn left(&self, who: SenderKey, kind: Kind, date: Duration) -> Option<Duration> {
        let viewer = self.viewers.get(&who).filter(|viewer| !viewer.is_excused || kind == Kind::Ban)?;
        let is_theirs = |entry: &&Entry<NetworkSanction>| {
            entry.note.network == viewer.network && entry.account.starts_with(kind.name())
        };
        self.memory.all(who.room, date).rfind(is_theirs).map(|entry| entry.left(date))
    }

    pub fn explanation(&self, who: SenderKey, date: Duration) -> Option<Text> {
        self.left(who, Kind::Timeout, date).map(|left| msg!("network-timed-out", left = left))
    }
}

impl Rule for Networks {
    fn module(&self) -> &'static str {
        TOOLS
    }

    fn configure(&mut self, options: &mut Reader) -> bool {
        self.is_on = options.read("muc_sanction_anonymous_networks", false, parse::flag);
        if !self.is_on {
            self.viewers.clear();
        }
        false
    }

    fn memories(&mut self) -> Vec<&mut dyn Stored> {
        vec![&mut self.memory]
    }

    /// Someone whom a moderator has given trust, voice or a rank is known to be another person.
    fn adjust_standing(&self, Someone { who, date, .. }: Someone, standing: Standing) -> Standing {
        match standing {
            _ if !self.is_on || standing == Standing::Banned || standing >= Standing::Voiced => standing,
            _ if self.left(who, Kind::Ban, date).is_some() => Standing::Banned,
            _ if self.left(who, Kind::Timeout, date).is_some() => Standing::TimedOut,
            _ => standing,
        }
    }

    fn nick_at_join(&mut self, room: &dyn Room, joiner: &Occupant, date: Duration) -> Option<String> {
        self.left(room.key_of(&joiner.account), Kind::Timeout, date)?;
        (Standing::in_room(room, joiner) < Standing::Voiced).then(|| self.silence.nick_at_join(room, joiner, None))?
    }

    /// Those who were in the room before a ban stay, in silence. A kick would count against them.
    fn judge(&mut self, attempt: &Attempt) -> Verdict {
        let left = |kind| self.left(attempt.sender, kind, attempt.date);
        let (left, text) = match attempt.standing {
            Standing::Banned => (left(Kind::Ban), msg!("network-banned")),
            Standing::TimedOut => {
                (left(Kind::Timeout), msg!("network-timed-out", left = left(Kind::Timeout).unwrap_or_default()))
            }
            _ => return Verdict::Pass,
        };
        match left {
            Some(_) if attempt.standing == Standing::Banned && attempt.reading.is_join => {
                Verdict::Refuse(Refusal::forbidden(text))
            }
            Some(left) => self.silence.judge(attempt, left, || text),
            None => Verdict::Pass,
        }
    }

    fn handle(&mut self, event: &Event, cx: &mut EventContext) {
        let room = cx.room;
        match event {
            Event::AffiliationSet { address, affiliation: Affiliation::Outcast, .. } => {
                cx.emit_all(self.extend(room, address, Kind::Ban, LONGEST, cx.date))
            }
            Event::AffiliationSet { address, previous: Affiliation::Outcast, .. } => {
                cx.emit_all(self.lift(room, address, Kind::Ban));
            }
            Event::Joined { occupant, session } => {
                let who = room.key_of(&occupant.account);
                self.viewers.get_mut(&who).into_iter().for_each(|viewer| viewer.left_at = None);
                if (cx.standing)(occupant, cx.regulars) < Standing::Voiced {
                    self.explanation(who, cx.date).iter().for_each(|text| cx.notify(vec![session.clone()], text, true));
                }
            }
            Event::Left { occupant, is_renamed: false } => {
                if let Some(viewer) = self.viewers.get_mut(&room.key_of(&occupant.account)) {
                    viewer.left_at = Some(cx.now);
                }
            }
            _ => {}
        }
    }

    fn prune(&mut self, now: Instant) -> bool {
        self.viewers.prune(now, |_, viewer| viewer.left_at.is_some_and(|at| now.since(at) >= LATELY_IF_SPOKEN))
    }

    fn forget(&mut self, room: RoomKey) {
        self.viewers.remove_range(room.senders());
    }

    fn entries(&self) -> usize {
        self.viewers.len()
    }
}

impl Kind {
    fn key(self, account: &str) -> String {
        format!("{} {account}", self.name())
    }

    fn name(self) -> &'static str {
        match self {
            Self::Timeout => "timeout",
            Self::Ban => "ban",
        }
    }
}

/// An IPv4 address, or the /64 of an IPv6 one. `None` for one that may be a proxy's.
fn network(address: &str, proxies: &[String]) -> Option<IpAddr> {
    let address = address.trim_matches(['[', ']']).parse::<IpAddr>().ok()?.to_canonical();
    let range =
        |text: &str| text.parse::<IpNet>().ok().or_else(|| Some(text.parse::<IpAddr>().ok()?.to_canonical().into()));
    let mut ranges = NOT_PUBLIC.into_iter().chain(proxies.iter().map(String::as_str)).filter_map(range);
    (!ranges.any(|range| range.contains(&address))).then(|| match address {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
        _ => address,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_network_is_never_a_proxy_and_ipv6_counts_by_its_first_half() {
        let proxies = ["198.51.100.0/28".to_owned(), "2001:db8:f::1".to_owned(), "nonsense".to_owned()];
        let of = |address| network(address, &proxies).map(|network| network.to_string());
        for address in
            ["127.0.0.1", "::1", "172.17.0.1", "::ffff:10.0.0.1", "fd00::5", "198.51.100.9", "2001:db8:f::1", "unknown"]
        {
            assert_eq!(of(address), None, "{address}");
        }
        assert_eq!(of("::ffff:203.0.113.7").unwrap(), "203.0.113.7");
        assert_eq!(of("2001:db8:0:1:a:b:c:d").unwrap(), "2001:db8:0:1::");
        assert_eq!(of("198.51.100.16").unwrap(), "198.51.100.16");
    }
}
