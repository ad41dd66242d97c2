//! Which of our options a name was probably meant to be.

/// Names of this many letters are told from their neighbours even with two slips in them.
const LONG_NAME: usize = 16;

/// The option that `written` is nearest to, if only a slip or two of the hand lie between them.
/// Case, underscores and a forgotten `muc_` count as none.
pub fn probably_meant<'a>(written: &str, options: &[&'a str]) -> Option<&'a str> {
    let written = letters(written);
    let slips_to = |option: &'a str| {
        let meant = letters(option);
        let tolerance = if meant.len() < LONG_NAME { 1 } else { 2 };
        if meant.strip_prefix(b"muc") == Some(&written) {
            return Some((0, option));
        }
        let slips = (written.len().abs_diff(meant.len()) <= tolerance).then(|| slips(&written, &meant))?;
        (slips <= tolerance).then_some((slips, option))
    };
    options.iter().copied().filter_map(slips_to).min().map(|(_, option)| option)
}

fn letters(name: &str) -> Vec<u8> {
    name.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase()).collect()
}

/// How many letters must be added, dropped, replaced or swapped with the next to make `a` into `b`.
fn slips(a: &[u8], b: &[u8]) -> usize {
    // From the first `i` letters of `a` to the first `j` of `b`.
    let mut cost = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                cost[i][j] = i + j;
                continue;
            }
            let replaced = cost[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[i][j] = replaced.min(cost[i - 1][j] + 1).min(cost[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[i][j] = cost[i][j].min(cost[i - 2][j - 2] + 1);
            }
        }
    }
    cost[a.len()][b.len()]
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
