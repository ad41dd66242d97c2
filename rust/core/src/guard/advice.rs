//! What `guard check` suggests: Prosody's own modules and settings, without which ours do less or are slow.
//!
//! None of it is a complaint. A server can do without purges, and each setting for big rooms has its cost.

use crate::checkpoint::rule::TOOLS;
use crate::config::options::{Reader, Value, parse};
use crate::rules::audience::{self, Threshold};

const BIG_ROOM_OCCUPANTS: usize = 100;
/// About 1,000 short messages.
const BUSY_ARCHIVE_BYTES: u64 = 500_000;

/// An option's value, as Prosody has it.
pub type Options = Box<dyn Fn(&str) -> Option<Value>>;

pub struct Server {
    pub lua_version: String,
    /// Those of the global section.
    pub options: Options,
    pub hosts: Vec<Host>,
}

/// A virtual host or a component.
pub struct Host {
    pub name: String,
    /// With those that it inherits.
    pub options: Options,
    pub modules: Vec<String>,
    /// Whether a module takes today's requests of XEP-0425. An older `muc_moderation` tells us of no retraction.
    pub has_current_moderation: bool,
    /// Of each room in memory.
    pub occupants: Vec<usize>,
    /// The driver that keeps its rooms' archives.
    pub archive_storage: Option<String>,
    /// The size of each room's archive in internal storage.
    pub archive_bytes: Vec<u64>,
}

impl Server {
    /// A line for each thing to change.
    pub fn advice(&self) -> Vec<String> {
        let for_purges = self.hosts.iter().filter(|host| host.has(TOOLS)).flat_map(|host| {
            let lines = host.what_purges_lack().into_iter().map(str::to_owned).chain(host.slow_archive());
            lines.map(|line| format!("{}: {line}", host.name))
        });
        let for_big_rooms = self.hosts.iter().any(Host::has_big_rooms).then(|| self.settings_for_big_rooms());
        for_purges.chain(for_big_rooms.into_iter().flatten()).collect()
    }

    /// Only those that are unset: any value is the operator's choice.
    fn settings_for_big_rooms(&self) -> Vec<String> {
        // Before Lua 5.4, that speed would let memory grow.
        let gc = if self.lua_version == "Lua 5.4" { "threshold = 200; speed = 20" } else { "threshold = 200" };
        let acks_each_stanza =
            |host: &Host| host.has("smacks") && (host.options)("smacks_max_unacked_stanzas").is_none();
        let changes = [
            self.addition_to("gc", &["threshold", "mode"], gc),
            self.hosts
                .iter()
                .any(acks_each_stanza)
                .then(|| "smacks_max_unacked_stanzas = 10 in the global section".into()),
            self.addition_to("network_settings", &["opportunistic_writes"], "opportunistic_writes = true"),
        ];
        let line = |change| format!("Big rooms cost less CPU with {change}. Add it, and restart Prosody.");
        changes.into_iter().flatten().map(line).collect()
    }

    /// Where to write `entries`, unless the global table has one of `keys`. A second table would replace the first.
    fn addition_to(&self, table: &str, keys: &[&str], entries: &str) -> Option<String> {
        let Some(Value::Table(present)) = (self.options)(table) else {
            return Some(format!("{table} = {{ {entries} }} in the global section"));
        };
        let is_set = present.iter().filter_map(|(key, _)| key.as_text()).any(|key| keys.contains(&key));
        (!is_set).then(|| format!("{entries} in the global section's {table}"))
    }
}

impl Host {
    fn has(&self, module: &str) -> bool {
        self.modules.iter().any(|loaded| loaded == module)
    }

    fn flag(&self, option: &str) -> Option<bool> {
        parse::flag(&(self.options)(option)?).ok()
    }

    fn has_big_rooms(&self) -> bool {
        let expects_them = self.has(audience::MODULE) && Threshold::read(&mut Reader::new(&self.options)).is_on();
        expects_them || self.occupants.iter().any(|&occupants| occupants >= BIG_ROOM_OCCUPANTS)
    }

    fn what_purges_lack(&self) -> Vec<&'static str> {
        let archives = self.flag("muc_log_by_default") != Some(false) || self.flag("muc_log_all_rooms") == Some(true);
        let lacks = [
            (!self.has("muc_mam"), r#"Purges and sweeps need an archive. Add "muc_mam" to modules_enabled."#),
            (
                self.has("muc_mam") && !archives,
                "Purges and sweeps need an archive, and rooms keep none by default. Set muc_log_by_default = true.",
            ),
            (
                !self.has("muc_moderation"),
                "Purges and sweeps need the community module muc_moderation. Install it, as with \
                `apt install prosody-modules`, and have \"muc_moderation\" in modules_enabled.",
            ),
            (
                self.has("muc_moderation") && !self.has_current_moderation,
                "This muc_moderation is old. Purges work, but what moderators remove with a client's own button is not \
                logged, and teaches the spam filter nothing. Install a newer one, as from bookworm-backports.",
            ),
            (
                self.flag("muc_occupant_id") == Some(false),
                "Purges and sweeps need occupant IDs. Set muc_occupant_id = true.",
            ),
        ];
        lacks.into_iter().filter_map(|(is_lacking, line)| is_lacking.then_some(line)).collect()
    }

    fn slow_archive(&self) -> Option<String> {
        let bytes = *self.archive_bytes.iter().max()?;
        (self.archive_storage.as_deref() == Some("internal") && bytes >= BUSY_ARCHIVE_BYTES).then(|| {
            format!(
                "A room's archive has {:.1} MB in internal storage, and the server waits while each retraction \
                rewrites it. Set storage = {{ muc_log = \"sql\" }}, which starts the archives anew.",
                bytes as f64 / 1e6
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn options(set: Vec<(&'static str, Value)>) -> Options {
        Box::new(move |name| Some(set.iter().find(|(key, _)| *key == name)?.1.clone()))
    }

    /// With all that purges need, and rooms that are just not big or busy.
    fn sound() -> Server {
        let host = Host {
            name: "rooms".into(),
            options: options(vec![]),
            modules: [TOOLS, audience::MODULE, "muc_mam", "muc_moderation"].map(String::from).into(),
            has_current_moderation: true,
            occupants: vec![BIG_ROOM_OCCUPANTS - 1; 2],
            archive_storage: Some("internal".into()),
            archive_bytes: vec![BUSY_ARCHIVE_BYTES - 1; 2],
        };
        Server { lua_version: "Lua 5.4".into(), options: options(vec![]), hosts: vec![host] }
    }

    fn advice_after(change: impl FnOnce(&mut Server)) -> String {
        let mut server = sound();
        change(&mut server);
        server.advice().join("\n")
    }

    #[test]
    fn one_room_must_be_big_or_busy_by_itself() {
        assert_eq!(advice_after(|_| {}), "");
        assert!(advice_after(|server| server.hosts[0].occupants[1] += 1).starts_with("Big rooms"));
        assert!(advice_after(|server| server.hosts[0].archive_bytes[1] += 1).contains("0.5 MB"));
    }

    #[test]
    fn an_older_lua_is_not_given_the_speed() {
        let advice = advice_after(|server| {
            server.hosts[0].occupants = vec![1000];
            server.lua_version = "Lua 5.2".into();
        });
        assert!(advice.contains("gc = { threshold = 200 } in"), "{advice}");
    }

    #[test]
    fn a_generational_collector_is_left_alone_as_it_takes_no_threshold() {
        let advice = advice_after(|server| {
            server.hosts[0].occupants = vec![1000];
            server.options = options(vec![("gc", Value::Table(vec![("mode".into(), "generational".into())]))]);
        });
        assert!(!advice.contains("threshold") && advice.contains("network_settings = { "), "{advice}");
    }

    #[test]
    fn archiving_all_rooms_makes_up_for_the_default() {
        let set = vec![("muc_log_by_default", false.into()), ("muc_log_all_rooms", true.into())];
        assert_eq!(advice_after(|server| server.hosts[0].options = options(set)), "");
    }
}
