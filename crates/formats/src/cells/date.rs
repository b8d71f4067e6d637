//! Dates in their usual spellings.

use crate::DateOrder;
use chrono::{Days, NaiveDate};
use standbook_records::Fault;

/// In English, Spanish, French, Portuguese and Indonesian. Three letters or more of a name will do.
const MONTHS: [&str; 12] = [
    "january enero janvier janeiro januari",
    "february febrero février fevrier fevereiro februari",
    "march marzo mars março maret",
    "april abril avril",
    "may mayo mai maio mei",
    "june junio juin junho juni",
    "july julio juillet julho juli",
    "august agosto août aout agustus agt",
    "september septiembre septembre setembro setiembre",
    "october octubre octobre outubro oktober",
    "november noviembre novembre novembro",
    "december diciembre décembre decembre dezembro desember",
];

/// The places of year, month and day among three numbers: day first, month first, year first.
const ORDERS: [[usize; 3]; 3] = [[2, 1, 0], [2, 0, 1], [0, 1, 2]];

/// Which of [`ORDERS`] fit every date of a column that does not begin with its full year.
#[derive(Clone, Copy)]
pub(crate) struct DateOrders([bool; 3]);

impl DateOrders {
    pub(crate) const ALL: Self = DateOrders([true; 3]);

    pub(crate) fn only(order: DateOrder) -> Self {
        DateOrders([DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst].map(|other| other == order))
    }

    /// Rules out the orders in which this text is no date.
    pub(crate) fn narrow(&mut self, text: &str) {
        let Ok(parts @ [first, ..]) = <[&str; 3]>::try_from(words(without_time(text))) else { return };
        let readings = readings(parts);
        if first.len() <= 2 && readings.iter().any(Option::is_some) {
            self.0.iter_mut().zip(readings).for_each(|(fits, reading)| *fits &= reading.is_some());
        }
    }
}

/// Reads a date, leaving out any time of day. `orders` is asked only when the text has several readings.
pub(crate) fn parse_date(text: &str, orders: impl FnOnce() -> DateOrders) -> Result<NaiveDate, Fault> {
    let day = without_time(text);
    let no_date = || Fault::new(format!("`{text}` is not a date"), "Write it like 2020-03-31");
    let parts = match words(day)[..] {
        [digits] if digits.len() == 8 && digits.is_ascii() => [&digits[..4], &digits[4..6], &digits[6..]],
        [serial] => return from_serial(serial).ok_or_else(no_date),
        [serial, time] if number(time).is_some() => return from_serial(serial).ok_or_else(no_date),
        [first, second, third] => [first, second, third],
        _ => return Err(no_date()),
    };
    if let Some(date) = with_month_name(parts) {
        return Ok(date);
    }
    let mut readings = readings(parts);
    if readings.iter().flatten().count() > 1 {
        match orders().0 {
            // Where dates are written with dots, the day comes first.
            [true, ..] if day.contains('.') => readings[1..].fill(None),
            // The column mixes orders, so it decides nothing.
            [false, false, false] => {}
            fits => readings.iter_mut().zip(fits).for_each(|(reading, fits)| *reading = reading.filter(|_| fits)),
        }
    }
    let mut dates = readings.into_iter().flatten();
    let date = dates.next().ok_or_else(no_date)?;
    let Some(other) = dates.find(|other| *other != date) else { return Ok(date) };
    Err(Fault::new(
        format!(
            "the date `{text}` is ambiguous: it may be {} or {}, and the column's other dates do not settle the order \
             of day, month and year",
            date.format("%-d %B %Y"),
            other.format("%-d %B %Y"),
        ),
        format!("Set `date_order` in a mapping to `day_first` or `month_first`, or write the year first, like {date}"),
    ))
}

fn without_time(text: &str) -> &str {
    let before_minutes =
        text.split_once(':').map(|(start, _)| start.trim_end_matches(|digit: char| digit.is_ascii_digit()));
    before_minutes.and_then(|start| start.strip_suffix(['T', ' '])).unwrap_or(text)
}

fn words(text: &str) -> Vec<&str> {
    text.split(['-', '/', '.', ',', ' ']).filter(|word| !["", "de", "of"].contains(word)).take(4).collect()
}

fn number(text: &str) -> Option<u64> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

fn date_of(year: &str, month: u32, day: &str) -> Option<NaiveDate> {
    let year = match (number(year)?, year.len()) {
        (year, 4) => year,
        (year @ 0..50, 2) => 2000 + year,
        (year, 2) => 1900 + year,
        _ => return None,
    };
    NaiveDate::from_ymd_opt(year as i32, month, number(day).filter(|_| day.len() <= 2)? as u32)
}

fn readings(parts: [&str; 3]) -> [Option<NaiveDate>; 3] {
    ORDERS.map(|[year, month, day]| date_of(parts[year], number(parts[month])?.try_into().ok()?, parts[day]))
}

/// `31 Jan 2020`, `31-Jan-20`, `January 31st, 2020` or `2020-Jan-31`.
fn with_month_name([first, second, third]: [&str; 3]) -> Option<NaiveDate> {
    let (year, month, day) = match (month_named(first), month_named(second)) {
        (Some(month), _) => (third, month, second),
        (_, Some(month)) if first.len() == 4 && number(first).is_some() => (first, month, third),
        (_, month) => (third, month?, first),
    };
    date_of(year, month, ["st", "nd", "rd", "th", "er"].iter().find_map(|end| day.strip_suffix(end)).unwrap_or(day))
}

fn month_named(word: &str) -> Option<u32> {
    if word.len() < 3 || !word.starts_with(char::is_alphabetic) {
        return None;
    }
    let word = word.to_lowercase();
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| names.split(' ').any(|name| name.starts_with(&word)));
    months.next().filter(|_| months.next().is_none()).map(|(month, _)| month)
}

/// Spreadsheets count days from 30 December 1899. Only 1954 to 2099 are taken, so that a bare year is not a day in 1905.
fn from_serial(text: &str) -> Option<NaiveDate> {
    let days = number(text).filter(|days| (20_000..=73_050).contains(days))?;
    NaiveDate::from_ymd_opt(1899, 12, 30)?.checked_add_days(Days::new(days))
}
