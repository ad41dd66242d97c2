//! What becomes of a note when an account is *forgotten*: deleted, or named in `guard forget`.

/// An account that is being forgotten, in one room.
#[derive(Clone, Copy)]
pub struct Forgotten<'a> {
    pub account: &'a str,
    /// In full. `None` where nobody has ever had one.
    pub handle: Option<&'a str>,
}

impl Forgotten<'_> {
    /// Whether someone has typed its address as a word of this text.
    pub fn is_named_in(&self, text: &str) -> bool {
        let words = text.split(|c: char| c.is_whitespace() || "\"'/:<>()[],;=".contains(c));
        let mut addresses = words.filter(|word| word.contains('@'));
        addresses.any(|word| word.trim_end_matches(['.', '!', '?']).to_lowercase() == self.account)
    }
}

/// A topic's answer.
pub enum OnForgetting<T> {
    /// The note under the account's address goes.
    Remove,
    /// The note under its address is a sanction, which deleting an account and registering it again must not end.
    Keep,
    /// Each note is shown to this function, with what it is kept under.
    Revise(fn(&str, &mut T, Forgotten) -> Revised),
    /// No note has an address, or anything that is worked out from one.
    NamesNobody,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Revised {
    Unrelated,
    /// It has lost what it had of the account.
    Changed,
    Removed,
    /// It still names the account, for a moderator's sake.
    Kept {
        has_changed: bool,
    },
}

/// Counts of notes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traces {
    pub erased: usize,
    pub kept: usize,
}

impl std::ops::AddAssign for Traces {
    fn add_assign(&mut self, other: Self) {
        self.erased += other.erased;
        self.kept += other.kept;
    }
}
