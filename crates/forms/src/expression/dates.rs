//! Dates and times. As numbers they are days since 1970 on the interview's own clock.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike};

const MS_PER_DAY: f64 = 86_400_000.0;

/// Months, then days from Monday, in English, Spanish, French and Indonesian.
const SHORT_NAMES: [(&str, &str, &str); 4] = [
    ("en", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", "Mon Tue Wed Thu Fri Sat Sun"),
    ("es", "ene feb mar abr may jun jul ago sep oct nov dic", "lun mar mié jue vie sáb dom"),
    ("fr", "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.", "lun. mar. mer. jeu. ven. sam. dim."),
    ("id", "Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des", "Sen Sel Rab Kam Jum Sab Min"),
];

/// A day or an instant, as ODK and Kobo write them. One that names no offset is at `offset`.
pub(crate) fn moment(text: &str, offset: FixedOffset) -> Option<DateTime<FixedOffset>> {
    let text = text.trim();
    if text.as_bytes().get(4) != Some(&b'-') {
        return None;
    }
    let text = text.replacen(' ', "T", 1);
    let local = || {
        let timed = ["%Y-%m-%dT%H:%M:%S%.f", "%Y-%m-%dT%H:%M"].map(|it| NaiveDateTime::parse_from_str(&text, it).ok());
        timed[0].or(timed[1]).or_else(|| Some(text.parse::<NaiveDate>().ok()?.and_time(NaiveTime::MIN)))
    };
    let with_offset = DateTime::parse_from_str(&text, "%Y-%m-%dT%H:%M:%S%.f%#z").ok();
    with_offset.or_else(|| local()?.and_local_timezone(offset).single())
}

pub(crate) fn date_time_text(moment: DateTime<FixedOffset>) -> String {
    moment.format("%Y-%m-%dT%H:%M:%S%.3f%:z").to_string()
}

pub(super) fn days(text: &str, offset: FixedOffset) -> Option<f64> {
    Some(moment(text, offset)?.with_timezone(&offset).naive_local().and_utc().timestamp_millis() as f64 / MS_PER_DAY)
}

pub(super) fn from_days(days: f64) -> Option<NaiveDateTime> {
    let since = TimeDelta::try_milliseconds(Some(days * MS_PER_DAY).filter(|it| it.is_finite())?.round() as i64)?;
    DateTime::UNIX_EPOCH.naive_utc().checked_add_signed(since).filter(|moment| (0..=9999).contains(&moment.year()))
}

/// The share of a day that has gone at a time such as `18:00:00.000+02:00`.
pub(super) fn day_fraction(text: &str) -> Option<f64> {
    let clock = text.rsplit('T').next()?.split(['+', '-', 'Z']).next()?;
    let time: NaiveTime = clock.trim().parse().ok()?;
    Some((time - NaiveTime::MIN).num_milliseconds() as f64 / MS_PER_DAY)
}

pub(super) fn format(moment: NaiveDateTime, pattern: &str, language: &str) -> String {
    let (_, months, weekdays) = SHORT_NAMES.iter().find(|names| names.0 == language).unwrap_or(&SHORT_NAMES[0]);
    let nth = |names: &str, index: u32| names.split(' ').nth(index as usize).unwrap_or_default().to_owned();
    let (mut text, mut characters) = (String::new(), pattern.chars());
    while let Some(character) = characters.next() {
        if character != '%' {
            text.push(character);
            continue;
        }
        text += &match characters.next() {
            Some(code @ ('Y' | 'y' | 'm' | 'd' | 'H' | 'M' | 'S')) => moment.format(&format!("%{code}")).to_string(),
            Some('n') => moment.month().to_string(),
            Some('e') => moment.day().to_string(),
            Some('h') => moment.hour().to_string(),
            Some('3') => format!("{:03}", moment.nanosecond() / 1_000_000),
            Some('b') => nth(months, moment.month0()),
            Some('a') => nth(weekdays, moment.weekday().num_days_from_monday()),
            Some('%') | None => "%".to_owned(),
            Some(other) => format!("%{other}"),
        };
    }
    text
}
