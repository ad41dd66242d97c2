//! Which duration is in force in a room.

use std::collections::BTreeMap;

use super::Seconds;
use super::auto::Steps;
use crate::base::key::RoomKey;
use crate::config::options::{Reader, parse};

/// The server's side of the duration. The default is that of a server without slow mode.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Policy {
    default: Seconds,
    pub floor: Seconds,
    pub is_configurable: bool,
    auto: Steps,
    pub form_position: f64,
}

impl Policy {
    pub fn is_automatic(&self) -> bool {
        !self.auto.is_empty()
    }

    pub fn read(reader: &mut Reader) -> Self {
        Self {
            default: reader.read("muc_slow_mode_duration", 0, Seconds::parse),
            floor: reader.read("muc_slow_mode_min_duration", 0, Seconds::parse),
            is_configurable: reader.read("muc_slow_mode_configurable", true, parse::flag),
            auto: reader.read("muc_slow_mode_auto", false, Steps::parse),
            form_position: reader.read("slow_mode_duration_form_position", 78, parse::number(-1e6..=1e6)),
        }
    }

    /// The duration that a room asks for, by its own value or the lack of one.
    pub fn chosen(&self, own: Option<Seconds>) -> Seconds {
        own.filter(|_| self.is_configurable).unwrap_or(self.default)
    }

    fn in_force(&self, own: Option<Seconds>, step: usize) -> Seconds {
        self.chosen(own).max(self.floor).max(self.auto.duration(step))
    }
}

/// What the occupants of a room were last told.
#[derive(Clone, Copy)]
struct Occupied {
    /// The highest automatic step that the room is on.
    step: usize,
    announced: Seconds,
}

/// The duration in force in each room.
#[derive(Default)]
pub struct Durations {
    pub policy: Policy,
    occupied: BTreeMap<RoomKey, Occupied>,
}

impl Durations {
    pub fn in_force(&self, room: RoomKey, own: Option<Seconds>) -> Seconds {
        self.policy.in_force(own, self.occupied.get(&room).map_or(0, |occupied| occupied.step))
    }

    /// Takes note of a room as it is now. Returns whether its occupants must be told of a new duration.
    pub fn observe(&mut self, room: RoomKey, own: Option<Seconds>, occupants: usize) -> bool {
        let before = self.occupied.remove(&room);
        if occupants == 0 {
            return false;
        }
        let step = self.policy.auto.step(occupants, before.map_or(0, |before| before.step));
        let announced = self.policy.in_force(own, step);
        self.occupied.insert(room, Occupied { step, announced });
        before.is_some_and(|before| before.announced != announced)
    }

    pub fn forget(&mut self, room: RoomKey) {
        self.occupied.remove(&room);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::options::Value;

    fn policy(options: &[(&str, Value)]) -> Policy {
        Policy::read(&mut Reader::of(options))
    }

    #[test]
    fn an_invalid_value_is_zero_and_an_enormous_one_the_maximum() {
        for invalid in ["", "soon", "-5", "2.5", "0x10", "NaN", "inf"] {
            assert_eq!(Seconds::lenient(&invalid.into()), Seconds(0), "{invalid}");
        }
        assert_eq!(Seconds::lenient(&f64::NAN.into()), Seconds(0));
        assert_eq!(Seconds::lenient(&" 20 ".into()), Seconds(20));
        assert_eq!(Seconds::lenient(&"9".repeat(400).as_str().into()), Seconds::MAX);
        assert_eq!(policy(&[("muc_slow_mode_duration", "2 weeks".into())]).in_force(None, 0), Seconds::MAX);
    }

    #[test]
    fn a_room_may_choose_any_duration_from_the_floor() {
        let policy = policy(&[("muc_slow_mode_duration", "1 minute".into()), ("muc_slow_mode_min_duration", 5.into())]);
        let in_force = |own: Option<u32>| policy.in_force(own.map(Seconds), 0).0;
        assert_eq!([None, Some(0), Some(10), Some(90)].map(in_force), [60, 5, 10, 90]);
    }

    #[test]
    fn the_servers_value_holds_where_rooms_may_not_choose() {
        let policy = policy(&[("muc_slow_mode_duration", 7.into()), ("muc_slow_mode_configurable", false.into())]);
        assert_eq!(policy.in_force(Some(Seconds(90)), 0), Seconds(7));
    }

    #[test]
    fn a_crowd_that_hovers_at_a_step_changes_the_duration_once() {
        let mut durations = Durations { policy: policy(&[("muc_slow_mode_auto", true.into())]), ..Default::default() };
        let room = RoomKey::of(b"room");
        let mut changes = Vec::new();
        for occupants in [49, 50, 49, 50, 41, 50, 40, 49, 1000, 900, 450] {
            if durations.observe(room, None, occupants) {
                changes.push((occupants, durations.in_force(room, None).0));
            }
        }
        assert_eq!(changes, [(50, 2), (40, 0), (1000, 30), (450, 10)]);
    }
}
