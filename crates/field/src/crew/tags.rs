//! The tag that comes next on a crew's roll, and what becomes of one that is used twice.

/// Counts on from the last tag, keeping its letters and leading zeros, and passes over the tags that are taken.
/// A tag with no number has no successor.
pub(super) fn next_tag(last: Option<&str>, is_taken: impl Fn(&str) -> bool) -> String {
    let mut successors = std::iter::successors(successor(last.map_or("0", as_written)), |tag| successor(tag));
    successors.find(|tag| !is_taken(tag)).unwrap_or_default()
}

/// The tag itself if it is free, else `12 (2)`, `12 (3)` and so on: two stems under one tag would count as one.
pub(super) fn distinct(tag: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let repeats = (2_u64..).map(|repeat| distinct_from(tag, repeat));
    std::iter::once(tag.to_owned()).chain(repeats).find(|tag| !is_taken(tag)).unwrap_or_default()
}

pub(super) fn distinct_from(tag: &str, repeat: u64) -> String {
    format!("{} ({repeat})", as_written(tag))
}

/// The tag of a further stem of a forked tree: `12b`, `12c` and so on.
pub(super) fn next_of_fork(tag: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let trunk = Some(as_written(tag).trim_end_matches(|c: char| c.is_ascii_lowercase())).filter(|it| !it.is_empty());
    let mut tags = trunk.into_iter().flat_map(|trunk| ('b'..='z').map(move |letter| format!("{trunk}{letter}")));
    tags.find(|tag| !is_taken(tag)).unwrap_or_default()
}

/// The tag on the tree, without what [`distinct`] added.
pub(super) fn as_written(tag: &str) -> &str {
    let bracketed = tag.strip_suffix(')').and_then(|rest| rest.rsplit_once(" ("));
    bracketed.filter(|(_, repeat)| repeat.parse::<u64>().is_ok()).map_or(tag, |(written, _)| written)
}

/// Letters after the number name the stems of a forked tree, so `12b` is followed by `13`.
fn successor(tag: &str) -> Option<String> {
    let numbered = tag.trim_end_matches(|c: char| !c.is_ascii_digit());
    let (prefix, digits) = numbered.split_at(numbered.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let next = digits.parse::<u64>().ok()?.checked_add(1)?;
    Some(format!("{prefix}{next:0width$}", width = digits.len().min(20)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_counts_on_in_its_own_style() {
        let pairs = [("41", "42"), ("007", "008"), ("099", "100"), ("A-9", "A-10"), ("3-12", "3-13"), ("12b", "13")];
        for (last, next) in pairs.into_iter().chain([("ñ", ""), ("18446744073709551615", "")]) {
            assert_eq!(next_tag(Some(last), |_| false), next);
        }
        assert_eq!(next_tag(None, |_| false), "1");
    }

    #[test]
    fn a_tag_that_is_taken_is_passed_over() {
        assert_eq!(next_tag(Some("4"), |tag| ["5", "6"].contains(&tag)), "7");
    }

    #[test]
    fn a_repeat_is_numbered_and_the_roll_goes_on_from_the_tag_itself() {
        assert_eq!(distinct("12", |tag| ["12", "12 (2)"].contains(&tag)), "12 (3)");
        assert_eq!(next_tag(Some("12 (3)"), |_| false), "13");
        assert_eq!(as_written("12 (old)"), "12 (old)");
    }
}
