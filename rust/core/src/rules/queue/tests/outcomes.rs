//! Whatever happens, in whatever order, each submission ends in exactly one outcome.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::super::notice::Remark;
use super::*;
use crate::checkpoint::effect::Delivery;

const ROOMS: &[&str] = &["a@muc", "b@muc"];
const ACCOUNTS: &[&str] = &["hag@x", "crone@x", "cat@y"];

#[derive(Clone, Debug)]
enum Step {
    /// Storage fails after this many writes.
    Submit(&'static str, &'static str, usize),
    /// Any ID that was ever pending, in any room.
    Settle(&'static str, Index, Outcome),
    Kick(&'static str, &'static str),
    Observe(&'static str, RoomState<'static>),
    Wait(u64),
    Crash,
}

fn step() -> impl Strategy<Value = Step> {
    let (room, account) = (|| select(ROOMS), || select(ACCOUNTS));
    let outcome = select(&[Outcome::Accepted, Outcome::Rejected, Outcome::Cancelled][..]);
    let off = RoomState::Open { token: Some("token"), is_on: false, attended: true };
    let state = select(vec![ATTENDED, ATTENDED, UNATTENDED, RoomState::Missing, RoomState::Destroyed, off]);
    prop_oneof![
        8 => (room(), account(), 0..6usize).prop_map(|(room, account, writes)| Step::Submit(room, account, writes)),
        4 => (room(), any::<Index>(), outcome).prop_map(|(room, pick, outcome)| Step::Settle(room, pick, outcome)),
        1 => (room(), account()).prop_map(|(room, account)| Step::Kick(room, account)),
        2 => (room(), state).prop_map(|(room, state)| Step::Observe(room, state)),
        2 => (0..2000u64).prop_map(Step::Wait),
        1 => Just(Step::Crash),
    ]
}

/// The queues, driven as `review` drives them.
#[derive(Default)]
struct World {
    queues: Queues,
    store: BTreeMap<String, String>,
    now: Duration,
    /// What authors were told of each ID, in order.
    told: BTreeMap<String, Vec<String>>,
}

impl World {
    fn take(&mut self, step: Step) {
        match step {
            Step::Submit(room, account, writes) => {
                let Ok(admission) = self.queues.admit(held(room, account, self.now)) else { return };
                let stored = admission.writes.iter().take(writes);
                self.store.extend(stored.map(|write| (write.key.clone(), write.json.clone())));
                if admission.writes.len() <= writes {
                    let (id, _) = self.queues.insert(admission);
                    self.deliver([notices(&self.queues).pending(self.queues.get(room, id).unwrap(), None)]);
                }
            }
            Step::Settle(room, pick, outcome) if !self.told.is_empty() => {
                let id = self.told.keys().nth(pick.index(self.told.len())).unwrap().parse().unwrap();
                self.end_all(|queues| queues.settle(room, vec![id], outcome).ok());
            }
            Step::Settle(..) => {}
            Step::Kick(room, account) => {
                self.end_all(|queues| queues.remove_author(room, account, Outcome::Error(ErrorCause::Removed)))
            }
            Step::Observe(room, state) => {
                let now = self.now;
                self.end_all(|queues| queues.observe(room, state, now));
            }
            Step::Wait(seconds) => self.now += at(seconds),
            Step::Crash => {
                self.queues = Queues::default();
                self.queues.settings.account.messages = 4;
                self.queues.settings.room.messages = 6;
                self.queues.settings.component.messages = 9;
                for (key, json) in &self.store {
                    self.queues.restore(key, Some(json.as_bytes()), self.now).unwrap();
                }
            }
        }
    }

    fn end_all(&mut self, mut next: impl FnMut(&mut Queues) -> Option<Ending>) {
        while let Some(ending) = next(&mut self.queues) {
            for id in ids(&ending) {
                self.store.remove(&id.to_string());
            }
            self.deliver(notices(&self.queues).ending(ending, &Remark::default(), &Recipients::default()));
        }
    }

    fn deliver(&mut self, deliveries: impl IntoIterator<Item = Delivery>) {
        for delivery in deliveries.into_iter().filter(|delivery| !delivery.to.is_empty()) {
            let action = delivery.stanza.find("x", ns::MODERATE).and_then(|x| x.elements().next()).unwrap();
            self.told.entry(action.attr["id"].clone()).or_default().push(action.attr["type"].clone());
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

    #[test]
    fn every_submission_ends_in_exactly_one_outcome(steps in prop::collection::vec(step(), 0..120)) {
        let mut world = World::default();
        for step in [Step::Crash].into_iter().chain(steps) {
            world.take(step);
            let waiting = world.told.values().filter(|told| told.len() == 1).count();
            prop_assert_eq!(world.queues.usage().messages, waiting);
            prop_assert!(waiting <= 9 && ROOMS.iter().all(|room| world.queues.waiting(room).count() <= 6));
        }

        // Time alone ends the rest.
        world.take(Step::Wait(3600));
        for room in ROOMS {
            if world.queues.overdue(world.now).any(|overdue| overdue == *room) {
                world.take(Step::Observe(room, ATTENDED));
            }
        }
        for (id, told) in &world.told {
            prop_assert!(told.len() == 2 && told[0] == "pending" && told[1] != "pending", "{id}: {told:?}");
        }
        prop_assert_eq!(world.queues.usage(), Usage::default());
        prop_assert!(world.store.keys().all(|key| key == "ids"));
    }
}
