//! `muc_guard_preset`: other defaults, for a kind of room.

use super::{Expected, Reader, Value, parse};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Preset {
    #[default]
    None,
    /// A channel that anyone can join.
    Public,
    /// A live stream's chat: public, with far more listeners than speakers.
    Stream,
}

impl Preset {
    pub const OPTION: &str = "muc_guard_preset";

    /// Every reader follows the preset unasked. One module calls this, so that a bad one is logged once.
    pub fn report(options: &mut Reader) {
        options.read(Self::OPTION, Self::None.name(), Self::parse);
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Public => "public",
            Self::Stream => "stream",
        }
    }

    pub(super) fn parse(value: &Value) -> Result<Self, Expected> {
        let word = parse::text(value).unwrap_or_default();
        let mut presets = [Self::None, Self::Public, Self::Stream].into_iter();
        presets.find(|preset| word.eq_ignore_ascii_case(preset.name())).ok_or(r#""none", "public" or "stream""#.into())
    }

    /// What takes the place of an option's default.
    pub(super) fn value_of(self, option: &str) -> Option<Value> {
        Some(match (self, option) {
            (Self::None, _) => return None,
            (_, "muc_shield_default") => "auto".into(),
            (_, "muc_spam_filter_default" | "muc_reports_default") => "on".into(),
            (_, "muc_newcomer_links_default") => "familiar".into(),
            (Self::Stream, "muc_audience_threshold" | "muc_audience_listed_speakers") => 20.into(),
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::options::Origin;

    /// The options that come from a preset, and the complaints.
    fn read_all(options: &[(&str, Value)]) -> (Vec<String>, Vec<String>) {
        let mut reader = Reader::of(options);
        crate::read_all_options(&mut reader);
        let from_preset = reader.in_force().iter().filter(|option| matches!(option.origin, Origin::Preset(_)));
        let mut lines: Vec<_> = from_preset.map(|option| format!("{} = {}", option.name, option.value)).collect();
        lines.sort_unstable();
        (lines, reader.complaints().to_vec())
    }

    #[test]
    fn each_preset_sets_its_options_and_no_other() {
        let stream = [
            "muc_audience_listed_speakers = 20",
            "muc_audience_threshold = 20",
            r#"muc_newcomer_links_default = "familiar""#,
            r#"muc_reports_default = "on""#,
            r#"muc_shield_default = "auto""#,
            r#"muc_spam_filter_default = "on""#,
        ];
        for (preset, expected) in [("stream", &stream[..]), (" Public ", &stream[2..]), ("none", &[])] {
            let (lines, complaints) = read_all(&[(Preset::OPTION, preset.into())]);
            assert_eq!(lines, expected, "{preset}");
            assert_eq!(complaints, [""; 0]);
        }
    }

    #[test]
    fn an_option_wins_even_if_it_is_set_to_the_plain_default() {
        let options = [(Preset::OPTION, "stream".into()), ("muc_audience_threshold", 0.into())];
        assert_eq!(Reader::of(&options).read("muc_audience_threshold", 0, parse::count(0..=99)), 0);
    }

    #[test]
    fn a_bad_preset_sets_nothing_and_is_named_once() {
        for value in ["pubic".into(), true.into(), Value::list(["public"])] {
            let complaint = format!(
                r#"Ignoring muc_guard_preset = {value}: expected "none", "public" or "stream". Using "none" instead."#
            );
            assert_eq!(read_all(&[(Preset::OPTION, value)]), (vec![], vec![complaint]));
        }
    }
}
