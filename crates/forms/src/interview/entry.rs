//! From what was typed to an answer's one stored spelling.

use super::{Flaw, LONGEST_ANSWER_BYTES};
use crate::expression::{date_time_text, moment};
use crate::form::Node;
use crate::{Asks, Range, shapes};
use chrono::{FixedOffset, NaiveDate, NaiveTime};
use standbook_records::Column;

/// Whether a select's choices allow the answer is checked apart, since they change with other answers.
pub(crate) fn spell(node: &Node, asks: Asks, typed: &str, offset: FixedOffset) -> Result<String, Flaw> {
    let text = typed.trim();
    if text.len() > LONGEST_ANSWER_BYTES {
        return Err(Flaw::TooLong);
    }
    let points = |least: usize, most: usize| match shapes::points(text) {
        Some(points) if (least..=most).contains(&points.len()) => Ok(text.to_owned()),
        _ => Err(Flaw::NotAPosition),
    };
    match asks {
        _ if text.is_empty() => Ok(String::new()),
        Asks::Integer | Asks::Decimal | Asks::Range => match (number(text)?, node.range) {
            (number, _) if asks == Asks::Integer && number.fract() != 0.0 => Err(Flaw::NotWhole),
            (number, Some(range)) if !is_on(range, number) => Err(Flaw::OutOfRange),
            (number, _) => Ok(number.to_string()),
        },
        Asks::Date => {
            let date = text.parse::<NaiveDate>().ok().map(|date| date.to_string());
            date.filter(|date| date == text).ok_or(Flaw::NotADate)
        }
        Asks::Time => text.parse::<NaiveTime>().map(|time| time.to_string()).map_err(|_| Flaw::NotATime),
        Asks::DateTime => moment(text, offset).map(date_time_text).ok_or(Flaw::NotADate),
        Asks::SelectMultiple | Asks::Rank => {
            let mut seen = std::collections::HashSet::new();
            Ok(text.split_whitespace().filter(|name| seen.insert(*name)).collect::<Vec<_>>().join(" "))
        }
        Asks::Acknowledge => Ok("OK".to_owned()),
        Asks::Geopoint => points(1, 1),
        Asks::Geotrace => points(2, usize::MAX),
        Asks::Geoshape => points(3, usize::MAX),
        _ => Ok(text.to_owned()),
    }
}

/// `1,5` is one and a half. `1,500` could be that or fifteen hundred, and is asked about.
fn number(text: &str) -> Result<f64, Flaw> {
    let text = text.replace('−', "-");
    if !text.bytes().all(|it| it.is_ascii_digit() || b".,-+".contains(&it)) {
        return Err(Flaw::NotANumber);
    }
    let number: f64 = text.replace(',', ".").parse().map_err(|_| Flaw::NotANumber)?;
    if is_grouped_by(&text, ',') {
        return Err(Flaw::AmbiguousNumber);
    }
    // Past a thousand times the limit of any quantity, a double no longer holds every digit.
    if number.abs() < 1000.0 * Column::LARGEST_NUMBER { Ok(number + 0.0) } else { Err(Flaw::OutOfRange) }
}

fn is_grouped_by(text: &str, mark: char) -> bool {
    let grouped = text.trim_start_matches(['-', '+']).split_once(mark);
    grouped.is_some_and(|(head, tail)| (1..=3).contains(&head.len()) && !head.starts_with('0') && tail.len() == 3)
}

/// Spanish and Indonesian write fifteen hundred as `1.500`. No stored answer ends in a zero after its point.
pub(super) fn may_be_thousands(typed: &str) -> bool {
    is_grouped_by(typed.trim(), '.') && typed.trim().ends_with('0')
}

fn is_on(Range { start, end, step }: Range, number: f64) -> bool {
    let steps = (number - start) / step;
    (start.min(end)..=start.max(end)).contains(&number) && (steps - steps.round()).abs() < 1e-9
}
