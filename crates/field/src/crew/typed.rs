//! Reads what a crew types. A point and a comma are both the decimal mark, and nothing sets off thousands.

use super::Refusal;
use chrono::NaiveDate;
use standbook_records::{Holds, Kind, Value};
use std::num::NonZeroU16;

/// A text without the spaces around it, unless that leaves nothing.
pub(super) fn text(typed: &str) -> Option<Value> {
    Some(typed.trim()).filter(|text| !text.is_empty()).map(Value::from)
}

pub(super) fn needed<T>(field: &'static str, value: Option<T>) -> Result<T, Refusal> {
    value.ok_or(Refusal::Needed { field })
}

/// A number, or none if nothing was typed.
pub(super) fn number(field: &'static str, typed: &str) -> Result<Option<f64>, Refusal> {
    if typed.trim().is_empty() {
        return Ok(None);
    }
    let (sign, digits) = split_sign(typed.trim());
    let number = unsigned(digits).ok_or_else(|| Refusal::NotANumber { field, text: typed.trim().to_owned() })?;
    Ok(Some(sign.unwrap_or(1.0) * number))
}

/// Refuses a number outside the limits that its column declares.
pub(super) fn within(kind: &Kind, field: &'static str, value: f64) -> Result<f64, Refusal> {
    match kind.column(field).map(|column| &column.holds) {
        Some(&Holds::Number { max, .. }) if value > max => Err(Refusal::Above { field, value, limit: max }),
        Some(&Holds::Number { min, above_min, .. }) if value < min || (above_min && value == min) => {
            Err(Refusal::Below { field, value, limit: min })
        }
        _ => Ok(value),
    }
}

/// A date in its stored spelling. Only year-month-day is read, since 03-04-2026 is two different days.
pub(super) fn date(typed: &str) -> Result<Value, Refusal> {
    let typed = needed("date", Some(typed.trim()).filter(|typed| !typed.is_empty()))?;
    let has_whole_year = typed.split('-').next().is_some_and(|year| year.len() == 4 && !year.starts_with(['0', '+']));
    let date = typed.parse::<NaiveDate>().ok().filter(|_| has_whole_year);
    date.map(|date| Value::Text(date.to_string())).ok_or_else(|| Refusal::NotADate { text: typed.to_owned() })
}

/// `host:port`. The host is not looked up here.
pub(super) fn address(typed: &str) -> Result<String, Refusal> {
    let text = needed("address", text(typed))?.to_string();
    let is_host = |host: &str| !host.is_empty() && !host.contains(['/', ' ']);
    match text.rsplit_once(':') {
        Some((host, port)) if is_host(host) && port.parse::<NonZeroU16>().is_ok() => Ok(text),
        _ => Err(Refusal::NotAnAddress { text }),
    }
}

/// One of the two coordinates, with its hemispheres' letters in English, Indonesian, Spanish and French.
pub(super) struct Axis {
    pub(super) field: &'static str,
    positive: &'static [&'static str],
    negative: &'static [&'static str],
}

pub(super) const LATITUDE: Axis = Axis { field: "latitude", positive: &["N", "LU"], negative: &["S", "LS"] };
pub(super) const LONGITUDE: Axis = Axis { field: "longitude", positive: &["E", "BT"], negative: &["W", "O", "BB"] };

impl Axis {
    /// Decimal degrees from what a handheld receiver shows: `-2.3105`, `S 2°18.63'` or `2 18 37,8 S`.
    pub(super) fn read(&self, typed: &str) -> Result<f64, Refusal> {
        let typed = needed(self.field, Some(typed.trim()).filter(|typed| !typed.is_empty()))?;
        self.degrees(typed).ok_or_else(|| Refusal::NotACoordinate { field: self.field, text: typed.to_owned() })
    }

    fn degrees(&self, typed: &str) -> Option<f64> {
        let letters = typed.chars().filter(char::is_ascii_alphabetic).collect::<String>().to_ascii_uppercase();
        let (sign, figures) = split_sign(typed.trim_matches(|c: char| c.is_ascii_alphabetic() || c.is_whitespace()));
        let sign = match sign {
            _ if letters.is_empty() => sign.unwrap_or(1.0),
            None if self.positive.contains(&letters.as_str()) => 1.0,
            None if self.negative.contains(&letters.as_str()) => -1.0,
            _ => return None,
        };
        let parts = figures.split(|c: char| c.is_whitespace() || "°º'′’\"″”".contains(c)).filter(|it| !it.is_empty());
        let parts: Vec<&str> = parts.collect();
        // Only the last part has decimals: "2, 31" is a slip, not 2° 31′.
        let (_, whole_parts) = parts.split_last()?;
        if parts.len() > 3 || whole_parts.iter().any(|part| part.contains(['.', ','])) {
            return None;
        }
        let mut degrees = 0.0;
        for (part, per_degree) in parts.into_iter().zip([1.0, 60.0, 3600.0]) {
            degrees += unsigned(part).filter(|part| per_degree == 1.0 || *part < 60.0)? / per_degree;
        }
        Some(sign * degrees)
    }
}

fn split_sign(text: &str) -> (Option<f64>, &str) {
    match (text.strip_prefix(['-', '−']), text.strip_prefix('+')) {
        (Some(rest), _) => (Some(-1.0), rest),
        (_, Some(rest)) => (Some(1.0), rest),
        _ => (None, text),
    }
}

fn unsigned(text: &str) -> Option<f64> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b',');
    text.replace(',', ".").parse().ok().filter(|number: &f64| is_plain && number.is_finite())
}

/// Whether two names differ only in capitals and in spaces at their ends.
pub(super) fn is_same_name(one: &str, other: &str) -> bool {
    one.trim().chars().flat_map(char::to_lowercase).eq(other.trim().chars().flat_map(char::to_lowercase))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_and_a_point_both_mean_decimals() {
        for typed in ["1,5", "1.5", " 1,50 ", "1,500", "+001.5"] {
            assert_eq!(number("dbh_cm", typed), Ok(Some(1.5)), "{typed}");
        }
        assert_eq!(number("dbh_cm", " "), Ok(None));
    }

    #[test]
    fn what_could_be_read_two_ways_is_not_a_number() {
        for typed in ["1,234.5", "1.2.3", "1 5", "234mm", "1e3", "inf", "NaN", ",", "-", "--1", &"9".repeat(400)] {
            assert!(matches!(number("dbh_cm", typed), Err(Refusal::NotANumber { .. })), "{typed}");
        }
    }

    #[test]
    fn a_coordinate_is_read_as_handheld_receivers_show_it() {
        for typed in ["-2.3105", "−2,3105", "2,3105 s", "S 2°18.63'", "2 18 37,8 LS", "2°18′37.8″S", "-2 18.63"]
        {
            assert!((LATITUDE.read(typed).unwrap() + 2.3105).abs() < 1e-12, "{typed}");
        }
        assert_eq!(LONGITUDE.read("74 30 O"), Ok(-74.5));
        assert_eq!(LATITUDE.read("-0 30"), Ok(-0.5));
    }

    #[test]
    fn a_swapped_or_contradictory_coordinate_is_refused() {
        for typed in ["113.9 E", "-2.3 S", "-2.3 N", "2 61", "2, 31", "2.3 113.9", "1 2 3 4", "S", "2S3"] {
            assert!(matches!(LATITUDE.read(typed), Err(Refusal::NotACoordinate { .. })), "{typed}");
        }
    }

    #[test]
    fn only_a_date_that_begins_with_its_year_is_read() {
        assert_eq!(date(" 2026-3-4"), Ok("2026-03-04".into()));
        for typed in ["03-04-2026", "26-03-04", "2026-02-30", "today"] {
            assert!(matches!(date(typed), Err(Refusal::NotADate { .. })), "{typed}");
        }
    }
}
