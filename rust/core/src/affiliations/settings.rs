use crate::config::options::{Reader, Value, parse};

#[derive(Clone, Debug)]
pub struct Settings {
    /// How many changes a room remembers.
    pub history_size: usize,
    /// The caps nodes of clients that replace their list on every `<mav/>`.
    pub full_list_clients: Vec<String>,
}

impl Settings {
    pub fn read(options: &mut Reader) -> Self {
        Self {
            history_size: options.read("muc_affiliations_history_size", 1000, parse::count(1..=100_000)),
            full_list_clients: options.read(
                "muc_affiliations_full_list_clients",
                Value::list(["https://movim.eu/"]),
                parse::texts,
            ),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::read(&mut Reader::of(&[]))
    }
}
