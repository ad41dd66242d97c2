use proptest::prelude::*;

use super::*;
use crate::affiliations::history_pages::PAGE;

#[derive(Default)]
struct Disk {
    recent: Option<String>,
    pages: BTreeMap<String, String>,
}

impl Disk {
    /// Does at most `writes` of what is due. Returns the bytes written.
    fn save(&mut self, ledger: &mut Ledger, writes: usize) -> usize {
        let mut bytes = 0;
        for _ in 0..writes {
            let Some(write) = ledger.next_write() else { break };
            match &write {
                Write::Erase(name) => drop(self.pages.remove(&name.to_string())),
                Write::Page(page) => {
                    bytes += self.pages.entry(page.name().to_string()).or_insert(stored::write_page(page)).len()
                }
                Write::Recent(history) => bytes += self.recent.insert(stored::write_history(history)).len(),
            }
            ledger.mark_written(&write);
        }
        bytes
    }

    fn open(&self, seed: u8, settings: &Settings) -> Ledger {
        let recent = stored::parse_history(self.recent.as_ref().unwrap().as_bytes()).unwrap();
        let page = |name: Version| Some(stored::parse_page(self.pages.get(&name.to_string())?.as_bytes()).unwrap());
        let pages = std::iter::successors(page(recent.base()), |later| page(later.base())).collect();
        Ledger::resume(Mint::new([seed; 16]), recent, pages, settings)
    }
}

#[test]
fn a_change_writes_no_more_in_a_long_history_than_in_a_short_one() {
    let (mut fixture, mut disk) = (Fixture::new(), Disk::default());
    let mut change = |n| {
        fixture.set(&format!("user{n:04}"), Member);
        disk.save(&mut fixture.ledger, usize::MAX)
    };
    let bytes: Vec<usize> = (0..3000).map(&mut change).collect();
    assert_eq!(bytes[2000..].iter().max(), bytes[..2 * PAGE].iter().max());
    assert!(disk.pages.len() <= 1000_usize.div_ceil(PAGE));
}

#[test]
fn a_long_record_without_pages_opens_and_is_split_at_its_next_change() {
    let mut fixture = Fixture::new();
    (0..100).for_each(|n| fixture.set(&format!("user{n}"), Member));
    let mut disk = Disk { recent: Some(stored::write_history(fixture.ledger.history())), ..Disk::default() };
    fixture.ledger = disk.open(1, &fixture.settings);
    fixture.set("one more", Member);
    disk.save(&mut fixture.ledger, usize::MAX);
    assert_eq!(disk.pages.len(), 3);
    assert_eq!(disk.open(2, &fixture.settings).history(), fixture.ledger.history());
}

proptest! {
    #![proptest_config(model::seeded(32))]

    #[test]
    fn a_crash_between_any_two_writes_loses_only_the_last_change_and_strands_no_page(
        history_size in 1..100_usize,
        crashes in prop::collection::vec(prop::option::weighted(0.2, 0..3_usize), 200),
    ) {
        let (mut fixture, mut disk) = (Fixture::new(), Disk::default());
        fixture.settings.history_size = history_size;
        disk.save(&mut fixture.ledger, usize::MAX);
        for (n, crash) in crashes.into_iter().enumerate() {
            let (room, version) = (fixture.room.clone(), fixture.version());
            fixture.set(&format!("user{n}"), Member);
            if let Some(writes) = crash {
                disk.save(&mut fixture.ledger, writes);
                (fixture.room, fixture.ledger) = (room, disk.open(n as u8 + 1, &fixture.settings));
                prop_assert_ne!(fixture.ledger.reconcile(&fixture.room), Continuity::Restarted);
                prop_assert_ne!(fixture.join("owner", &version).kind, Kind::Full);
                fixture.set(&format!("other{n}"), Member);
            }
            disk.save(&mut fixture.ledger, usize::MAX);
            let reopened = disk.open(0, &fixture.settings);
            prop_assert_eq!(reopened.history(), fixture.ledger.history());
            prop_assert!(disk.pages.len() <= history_size.div_ceil(PAGE));
        }
    }
}
