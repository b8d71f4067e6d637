//! The `type` column.

use crate::Asks;
use crate::form::Role;
use standbook_records::{Fault, closest};

pub(super) enum Type<'a> {
    Begin(Role),
    End(Role),
    Plain(Role),
    Select {
        asks: Asks,
        list: &'a str,
        is_file: bool,
        or_other: bool,
    },
    /// It only declares a look-up list.
    External,
    /// It stays empty on a tablet, for this reason, and an import seals it.
    Unsupported(&'static str),
}

#[rustfmt::skip]
const QUESTIONS: [(&str, Asks); 20] = [
    ("text", Asks::Text), ("string", Asks::Text), ("integer", Asks::Integer), ("int", Asks::Integer),
    ("decimal", Asks::Decimal), ("range", Asks::Range), ("note", Asks::Note), ("date", Asks::Date),
    ("time", Asks::Time), ("datetime", Asks::DateTime), ("date_time", Asks::DateTime), ("geopoint", Asks::Geopoint),
    ("gps", Asks::Geopoint), ("geotrace", Asks::Geotrace), ("geoshape", Asks::Geoshape), ("image", Asks::Image),
    ("photo", Asks::Image), ("barcode", Asks::Barcode), ("acknowledge", Asks::Acknowledge),
    ("trigger", Asks::Acknowledge),
];

const SELECTS: [(&str, Asks, bool); 8] = [
    ("select_one_from_file", Asks::SelectOne, true),
    ("select_multiple_from_file", Asks::SelectMultiple, true),
    ("select_one_external", Asks::SelectOne, false),
    ("select_one", Asks::SelectOne, false),
    ("select1", Asks::SelectOne, false),
    ("select_multiple", Asks::SelectMultiple, false),
    ("select_all_that_apply", Asks::SelectMultiple, false),
    ("rank", Asks::Rank, false),
];

pub(super) fn read(text: &str) -> Result<Type<'_>, Fault> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let joined = |words: &[&str]| words.join("_").to_lowercase();
    let whole = joined(&words);
    if let Some(&(_, asks)) = QUESTIONS.iter().find(|(name, _)| *name == whole) {
        return Ok(Type::Plain(Role::Question(asks)));
    }
    for (name, asks, is_file) in SELECTS {
        let Some(length) = (1..=words.len().min(4)).find(|&length| joined(&words[..length]) == name) else { continue };
        return match &words[length..] {
            [list, rest @ ..] if ["", "or_other", "or_specify_other"].contains(&joined(rest).as_str()) => {
                Ok(Type::Select { asks, list, is_file, or_other: !rest.is_empty() })
            }
            _ => Err(Fault::new(format!("`{text}` does not name one list"), format!("Write it like `{name} crops`"))),
        };
    }
    Ok(match whole.as_str() {
        "begin_group" => Type::Begin(Role::Group),
        "begin_repeat" => Type::Begin(Role::Repeat),
        "end_group" => Type::End(Role::Group),
        "end_repeat" => Type::End(Role::Repeat),
        "calculate" | "hidden" => Type::Plain(Role::Hidden),
        "start" => Type::Plain(Role::Start),
        "end" => Type::Plain(Role::End),
        "today" => Type::Plain(Role::Today),
        "username" => Type::Plain(Role::Username),
        "csv-external" => Type::External,
        "audio" | "video" | "file" | "background-audio" => Type::Unsupported("tablets record no sound, video or file"),
        "deviceid" | "imei" | "phonenumber" | "simserial" | "subscriberid" | "email" => {
            Type::Unsupported("a tablet is known by its key, and nothing else about it is recorded")
        }
        "audit" => Type::Unsupported("no audit log is kept, only the interview's time and duration"),
        "start-geopoint" | "background-geopoint" => Type::Unsupported("the interview's own position is recorded"),
        _ => {
            let others = ["begin_group", "end_group", "begin_repeat", "end_repeat", "calculate"];
            let known = QUESTIONS.iter().map(|it| it.0).chain(SELECTS.iter().map(|it| it.0)).chain(others);
            let cure = match closest(&whole, known.clone()).or_else(|| closest(words.first()?, known)) {
                Some(meant) => format!("Write `{meant}` if that is what you meant"),
                None => "Use one of the types that docs/questionnaires.md lists".to_owned(),
            };
            return Err(Fault::new(format!("the type `{text}` is unknown or not supported"), cure));
        }
    })
}
