//! What storage holds of a history, and what to write next.
//!
//! A room's own record has only the newest changes. Older ones are in *pages*, each written once, under its last
//! version. So a change costs the same however long the history is. A record's `base` names the page before it.

use std::collections::VecDeque;

use super::history::{History, Page};
use super::version::Version;

/// The changes in a page, and the most that a room's record holds.
pub(super) const PAGE: usize = 32;

/// One operation on storage. A crash between any two leaves a history that opens, and no page that nothing names.
#[derive(Debug, PartialEq, Eq)]
pub enum Write {
    Erase(Version),
    Page(Page),
    Recent(History),
}

#[derive(Debug, Default)]
pub(super) struct HistoryPages {
    /// The newest version that storage holds.
    saved: Option<Version>,
    /// The names of the stored pages, oldest first.
    pages: VecDeque<Version>,
}

impl HistoryPages {
    /// Joins a room's record with the pages before it, newest first.
    pub(super) fn open(mut history: History, pages: Vec<Page>) -> (Self, History) {
        let mut stored = Self { saved: Some(history.version()), pages: VecDeque::new() };
        for page in pages {
            stored.pages.push_front(history.base());
            history.prepend(page);
        }
        (stored, history)
    }

    /// `None` once storage is up to date.
    pub(super) fn next_write(&self, history: &History) -> Option<Write> {
        if self.saved == Some(history.version()) {
            return None;
        }
        let recent = self.pages.back().map_or(history.depth(), |&newest| history.changes_since(newest));
        let pages_needed = (history.depth() - recent).div_ceil(PAGE);
        Some(match self.pages.front() {
            Some(&oldest) if self.pages.len() > pages_needed => Write::Erase(oldest),
            // The last change is never in a page, as a crash may void it.
            _ if recent > PAGE => Write::Page(history.page(recent, PAGE)),
            _ => Write::Recent(history.newest(recent)),
        })
    }

    /// Storage may make one save wait while another does the same write.
    pub(super) fn mark_done(&mut self, write: &Write) {
        match write {
            Write::Erase(name) => self.pages.retain(|page| page != name),
            Write::Page(page) if !self.pages.contains(&page.name()) => self.pages.push_back(page.name()),
            Write::Page(_) => {}
            Write::Recent(history) => self.saved = Some(history.version()),
        }
    }
}
