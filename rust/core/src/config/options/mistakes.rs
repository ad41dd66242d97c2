//! Options that nothing reads, because they are misspelt or stand in the wrong section.

use super::spelling::probably_meant;

/// A part of `prosody.cfg.lua`, with the names of the options that are set in it.
pub struct Section {
    pub place: Place,
    pub names: Vec<String>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Global,
    Muc(String),
    VirtualHost(String),
    OtherComponent(String),
}

/// The names that are ours. All others belong to Prosody or its other modules.
pub struct Vocabulary<'a> {
    pub options: &'a [&'a str],
    /// An option that is named after one of these can only have been meant for us.
    pub modules: &'a [&'a str],
}

impl Vocabulary<'_> {
    /// A line for the log about each mistake, in an order that does not depend on the order of `sections`.
    pub fn mistakes(&self, sections: &[Section]) -> Vec<String> {
        let mut written: Vec<_> =
            sections.iter().flat_map(|section| section.names.iter().map(|name| (&section.place, name))).collect();
        written.sort_unstable();
        let mut mucs: Vec<_> = sections.iter().filter_map(|section| section.place.muc()).collect();
        mucs.sort_unstable();

        let describe = |(place, name): (&Place, &String)| {
            let faults: Vec<_> = [self.misspelling(name)?, place.misplacement(&mucs)].into_iter().flatten().collect();
            (!faults.is_empty()).then(|| format!("Ignoring {} {place}. {}", name.escape_debug(), faults.join(" ")))
        };
        written.into_iter().filter_map(describe).collect()
    }

    /// `None` for a name that is not meant for us. Otherwise what is wrong with it, if anything.
    fn misspelling(&self, name: &str) -> Option<Option<String>> {
        if self.options.contains(&name) {
            return Some(None);
        }
        let is_named_after =
            |module: &&str| name.strip_prefix(module).is_some_and(|rest| rest.is_empty() || rest.starts_with('_'));
        let advice = match probably_meant(name, self.options) {
            Some(option) => format!("Did you mean {option}?"),
            None if self.modules.iter().any(is_named_after) => "muc-guard has no such option.".to_owned(),
            None => return None,
        };
        Some(Some(advice))
    }
}

impl Place {
    fn muc(&self) -> Option<&str> {
        if let Self::Muc(host) = self { Some(host) } else { None }
    }

    fn misplacement(&self, mucs: &[&str]) -> Option<String> {
        let (Self::VirtualHost(host) | Self::OtherComponent(host)) = self else { return None };
        let below_host: Vec<_> = mucs.iter().copied().filter(|muc| muc.ends_with(&format!(".{host}"))).collect();
        let component = match (&below_host[..], mucs) {
            ([muc], _) | (_, [muc]) => format!("Component {muc:?}"),
            _ => "a MUC component".to_owned(),
        };
        Some(format!("Rooms take no options from there: move it under {component}, or to the global section."))
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Global => f.write_str("in the global section"),
            Self::VirtualHost(host) => write!(f, "under VirtualHost {host:?}"),
            Self::Muc(host) | Self::OtherComponent(host) => write!(f, "under Component {host:?}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mistakes(sections: impl IntoIterator<Item = (Place, &'static str)>) -> Vec<String> {
        let section = |(place, names): (Place, &str)| Section {
            place,
            names: names.split_whitespace().map(str::to_owned).collect(),
        };
        let vocabulary = Vocabulary { options: &["muc_event_rate", "muc_terms_global"], modules: &["muc_terms"] };
        vocabulary.mistakes(&sections.into_iter().map(section).collect::<Vec<_>>())
    }

    #[test]
    fn ours_in_their_place_and_others_anywhere_are_no_mistake() {
        let sections = [
            (Place::Global, "muc_event_rate admins"),
            (Place::Muc("rooms.a".into()), "muc_terms_global muc_termstore"),
            (Place::VirtualHost("a".into()), "muc_room_locking"),
        ];
        assert_eq!(mistakes(sections), [""; 0]);
    }

    #[test]
    fn a_name_after_one_of_our_modules_is_a_mistake_even_if_it_resembles_no_option() {
        assert_eq!(
            mistakes([(Place::Global, "muc_terms_text muc_terms")]),
            [
                "Ignoring muc_terms in the global section. muc-guard has no such option.",
                "Ignoring muc_terms_text in the global section. muc-guard has no such option."
            ]
        );
    }

    #[test]
    fn a_misplaced_option_is_sent_to_the_component_of_its_host() {
        let found = mistakes([
            (Place::OtherComponent("upload.a".into()), "muc_event_rate"),
            (Place::VirtualHost("b".into()), "muc_evnet_rate"),
            (Place::Muc("rooms.a".into()), ""),
            (Place::Muc("rooms.b".into()), ""),
        ]);
        assert_eq!(
            found,
            [
                "Ignoring muc_evnet_rate under VirtualHost \"b\". Did you mean muc_event_rate? Rooms take no options \
                from there: move it under Component \"rooms.b\", or to the global section.",
                "Ignoring muc_event_rate under Component \"upload.a\". Rooms take no options \
                from there: move it under a MUC component, or to the global section."
            ]
        );
    }
}
