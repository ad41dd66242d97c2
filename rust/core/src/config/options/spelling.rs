//! Which of our options a name was probably meant to be.

use strsim::osa_distance;

/// Names of this many letters are told from their neighbours even with two slips in them.
const LONG_NAME: usize = 16;

/// The option that `written` is nearest to, if only a slip or two of the hand lie between them.
/// Case, underscores and a forgotten `muc_` count as none.
pub fn probably_meant<'a>(written: &str, options: &[&'a str]) -> Option<&'a str> {
    let written = letters(written);
    let slips_to = |option: &'a str| {
        let meant = letters(option);
        let tolerance = if meant.len() < LONG_NAME { 1 } else { 2 };
        if meant.strip_prefix("muc") == Some(&written) {
            return Some((0, option));
        }
        let slips = (written.len().abs_diff(meant.len()) <= tolerance).then(|| osa_distance(&written, &meant))?;
        (slips <= tolerance).then_some((slips, option))
    };
    options.iter().copied().filter_map(slips_to).min().map(|(_, option)| option)
}

fn letters(name: &str) -> String {
    name.replace('_', "").to_ascii_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    const OPTIONS: [&str; 3] = ["muc_event_rate", "muc_slow_mode_duration", "muc_slow_mode_min_duration"];

    #[test]
    fn slips_of_the_hand_lead_to_the_nearest_option() {
        for written in
            ["muc_slowmode_duration", "MUC_Slow_Mode_Duration", "slow_mode_duration", "muc_solw_mode_duraton"]
        {
            assert_eq!(probably_meant(written, &OPTIONS), Some("muc_slow_mode_duration"), "{written}");
        }
        assert_eq!(probably_meant("muc_slow_mode_mn_duration", &OPTIONS), Some("muc_slow_mode_min_duration"));
    }

    #[test]
    fn a_short_name_tolerates_one_slip() {
        assert_eq!(probably_meant("muc_events_rate", &OPTIONS), Some("muc_event_rate"));
        for written in ["muc_event_dates", "event_date", "muc", "", "é"] {
            assert_eq!(probably_meant(written, &OPTIONS), None, "{written}");
        }
    }
}
