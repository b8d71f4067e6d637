//! The declaration of one field: its name, what it holds, and its limits.

use crate::{Cell, Fault, one_of, unit_of};
use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What a column holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Holds {
    /// A label or a note. `007` stays `007`.
    Text,
    /// A number. The limits refuse the impossible, not the unlikely.
    Number {
        /// The lower limit.
        min: f64,
        /// Whether the lower limit itself is refused, as for a length or a divisor.
        above_min: bool,
        /// The upper limit, itself allowed.
        max: f64,
        /// Whether fractions are refused.
        whole: bool,
    },
    /// A day, written `2020-03-31`.
    Date,
    /// One of a fixed list of words.
    Choice {
        /// The words allowed.
        choices: Vec<String>,
    },
}

/// One field of a kind of record.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Column {
    /// snake_case, ending in the unit. A leading `*` matches any beginning, as in `*_risk_score`.
    pub name: String,
    /// What it holds.
    pub holds: Holds,
    /// What it is for and where one gets it, for forms and for the message when it is missing.
    pub about: String,
    /// Whether every record needs a value.
    pub required: bool,
    /// The kind whose one-column key this column repeats.
    pub refers_to: Option<String>,
    /// Whether it identifies a person, and so is kept beside the log and out of ordinary exports.
    pub personal: bool,
}

impl Column {
    /// Far past any real quantity, and small enough that products of many inputs stay finite.
    pub const LARGEST_NUMBER: f64 = 1e12;
    /// Far past any real label or note.
    pub const LONGEST_TEXT_BYTES: usize = 10_000;

    fn new(name: &str, holds: Holds) -> Self {
        let name = name.to_owned();
        Column { name, holds, about: String::new(), required: false, refers_to: None, personal: false }
    }

    /// Free text.
    pub fn text(name: &str) -> Self {
        Self::new(name, Holds::Text)
    }

    /// A number from `min` to `max`, both included.
    pub fn between(name: &str, min: f64, max: f64) -> Self {
        Self::new(name, Holds::Number { min, above_min: false, max, whole: false })
    }

    /// A number of either sign.
    pub fn number(name: &str) -> Self {
        Self::between(name, -Self::LARGEST_NUMBER, Self::LARGEST_NUMBER)
    }

    /// A number that may be zero but not negative.
    pub fn amount(name: &str) -> Self {
        Self::between(name, 0.0, Self::LARGEST_NUMBER)
    }

    /// A number above zero.
    pub fn positive(name: &str) -> Self {
        Self::positive_to(name, Self::LARGEST_NUMBER)
    }

    /// A number above zero, up to `max`.
    pub fn positive_to(name: &str, max: f64) -> Self {
        Self::new(name, Holds::Number { min: 0.0, above_min: true, max, whole: false })
    }

    /// A share from 0 to 1.
    pub fn fraction(name: &str) -> Self {
        Self::between(name, 0.0, 1.0)
    }

    /// A whole number from `min` to `max`.
    pub fn whole(name: &str, min: f64, max: f64) -> Self {
        Self::new(name, Holds::Number { min, above_min: false, max, whole: true })
    }

    /// A whole number that is not negative.
    pub fn count(name: &str) -> Self {
        Self::whole(name, 0.0, Self::LARGEST_NUMBER)
    }

    /// A calendar year.
    pub fn year(name: &str) -> Self {
        Self::whole(name, 1900.0, 2300.0)
    }

    /// A day.
    pub fn date(name: &str) -> Self {
        Self::new(name, Holds::Date)
    }

    /// One of some words.
    pub fn choice(name: &str, choices: &[&str]) -> Self {
        Self::new(name, Holds::Choice { choices: choices.iter().map(|&choice| choice.to_owned()).collect() })
    }

    /// `yes` or `no`.
    pub fn yes_no(name: &str) -> Self {
        Self::choice(name, &["yes", "no"])
    }

    /// Says what the column is for, as a clause with no full stop.
    pub fn about(self, about: &str) -> Self {
        Column { about: about.to_owned(), ..self }
    }

    /// Makes a value compulsory.
    pub fn required(self) -> Self {
        Column { required: true, ..self }
    }

    /// Demands that each value names a record of another kind.
    pub fn refers_to(self, kind: &str) -> Self {
        Column { refers_to: Some(kind.to_owned()), ..self }
    }

    /// Marks the column as identifying a person.
    pub fn personal(self) -> Self {
        Column { personal: true, ..self }
    }

    /// The unit that ends the name.
    pub fn unit(&self) -> String {
        unit_of(&self.name)
    }

    /// Whether the column holds numbers.
    pub fn is_number(&self) -> bool {
        matches!(self.holds, Holds::Number { .. })
    }

    /// Whether a header of this name is this column.
    #[inline]
    pub fn is_named(&self, name: &str) -> bool {
        if self.name.as_bytes().first() == Some(&b'*') { name.ends_with(&self.name[1..]) } else { self.name == name }
    }

    /// The cure for a value that is needed and absent.
    pub fn how_to_supply(&self) -> String {
        if self.about.is_empty() { "Fill it in".to_owned() } else { format!("Give {}", self.about) }
    }

    /// Refuses a value that the column cannot hold. The fault has no place yet.
    pub fn check(&self, cell: Cell<'_>) -> Result<(), Fault> {
        match (&self.holds, cell) {
            (_, Cell::Empty) if self.required => Err(Fault::new("a value is needed", self.how_to_supply())),
            (_, Cell::Empty) => Ok(()),
            (&Holds::Number { min, above_min, max, whole }, Cell::Number(number)) => {
                if !(min..=max).contains(&number) || (above_min && number == min) {
                    Err(self.out_of_limits(number, min, above_min, max))
                } else if whole && number.fract() != 0.0 {
                    Err(Fault::new(format!("{number} is not a whole number"), "Write it without decimals"))
                } else {
                    Ok(())
                }
            }
            (_, Cell::Text(text)) if text.len() > Self::LONGEST_TEXT_BYTES => Err(Fault::new(
                format!("the text is longer than {} bytes", Self::LONGEST_TEXT_BYTES),
                "Shorten it, or look for a quotation mark that is never closed",
            )),
            (Holds::Number { .. }, Cell::Text(text)) => Err(Fault::new(
                format!("`{text}` is not a number"),
                "Write the number alone, or leave the cell empty if it was not measured",
            )),
            (_, Cell::Number(number)) => {
                Err(Fault::new(format!("{number} is a number, but text is expected"), "Put it in quotation marks"))
            }
            (_, Cell::Text("")) => Err(Fault::new("the text is empty", "Leave the value out instead")),
            (Holds::Text, Cell::Text(_)) => Ok(()),
            (Holds::Date, Cell::Text(text)) => match parse_date(text) {
                Some(_) => Ok(()),
                None => Err(Fault::new(format!("`{text}` is not a date"), "Write it like 2020-03-31")),
            },
            (Holds::Choice { choices }, Cell::Text(text)) if choices.iter().any(|choice| choice == text) => Ok(()),
            (Holds::Choice { choices }, Cell::Text(text)) => Err(Fault::new(
                format!("`{text}` is not one of the choices"),
                one_of(text, choices.iter().map(String::as_str)),
            )),
        }
    }

    fn out_of_limits(&self, number: f64, min: f64, above_min: bool, max: f64) -> Fault {
        let limit = match (number > min, above_min) {
            (true, _) => format!("at most {max}"),
            (false, true) => format!("above {min}"),
            (false, false) => format!("at least {min}"),
        };
        let cure = match self.unit().as_str() {
            "fraction" => "Write a share of 1, such as 0.47 for 47%".to_owned(),
            "" | "year" | "ratio" => "Correct the value".to_owned(),
            unit => format!("Check the value, and that it is in {unit}"),
        };
        Fault::new(format!("{number} is impossible: it must be {limit}"), cure)
    }
}

/// Reads a date in its one stored spelling, in which dates sort as text.
pub(crate) fn parse_date(text: &str) -> Option<NaiveDate> {
    text.parse::<NaiveDate>().ok().filter(|date| text.len() == 10 && date.to_string() == text)
}
