//! The functions of ODK's "Form Operators and Functions".

use super::evaluate::Outcome;
use super::{Expr, Scalar, Scope, Spot, dates};
use crate::interview::{LONGEST_ANSWER_BYTES, Place};
use crate::shapes;
use regex::{Regex, RegexBuilder};

const MANY: usize = usize::MAX;

/// Each function, with the least and the most arguments that it takes.
#[rustfmt::skip]
pub(crate) const FUNCTIONS: &[(&str, usize, usize)] = &[
    ("if", 3, 3), ("once", 1, 1), ("coalesce", 2, 2), ("current", 0, 0), ("instance", 1, 1), ("pulldata", 4, 4),
    ("indexed-repeat", 3, 7), ("position", 0, 1), ("last", 0, 0), ("count", 1, 1), ("count-non-empty", 1, 1),
    ("sum", 1, 1), ("min", 1, MANY), ("max", 1, MANY), ("selected", 2, 2), ("selected-at", 2, 2),
    ("count-selected", 1, 1), ("jr:choice-name", 2, 2), ("true", 0, 0), ("false", 0, 0), ("not", 1, 1),
    ("boolean", 1, 1), ("boolean-from-string", 1, 1), ("checklist", 2, MANY), ("weighted-checklist", 2, MANY),
    ("regex", 2, 2), ("contains", 2, 2), ("starts-with", 2, 2), ("ends-with", 2, 2), ("string", 0, 1),
    ("string-length", 0, 1), ("normalize-space", 0, 1), ("concat", 0, MANY), ("join", 1, MANY), ("substr", 2, 3),
    ("substring-before", 2, 2), ("substring-after", 2, 2), ("translate", 3, 3), ("uuid", 0, 1), ("random", 0, 0),
    ("number", 0, 1), ("int", 1, 1), ("round", 1, 2), ("floor", 1, 1), ("ceiling", 1, 1), ("abs", 1, 1),
    ("pow", 2, 2), ("sqrt", 1, 1), ("exp", 1, 1), ("exp10", 1, 1), ("log", 1, 1), ("log10", 1, 1), ("pi", 0, 0),
    ("sin", 1, 1), ("cos", 1, 1), ("tan", 1, 1), ("asin", 1, 1), ("acos", 1, 1), ("atan", 1, 1), ("atan2", 2, 2),
    ("today", 0, 0), ("now", 0, 0), ("date", 1, 1), ("date-time", 1, 1), ("decimal-date-time", 1, 1),
    ("decimal-time", 1, 1), ("format-date", 2, 2), ("format-date-time", 2, 2), ("area", 1, 1), ("distance", 1, MANY),
];

/// A pattern that must match the whole of a text, as ODK's `regex` demands.
pub(crate) fn whole_match(pattern: &str) -> Option<Regex> {
    // ODK's patterns are Java's, whose classes are ASCII and where `\<` is no more than `<`.
    let (mut spelt, mut characters) = (String::new(), pattern.chars());
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            Some('d') => spelt += "[0-9]",
            Some('D') => spelt += "[^0-9]",
            Some('w') => spelt += "[0-9A-Za-z_]",
            Some('W') => spelt += "[^0-9A-Za-z_]",
            Some(bracket @ ('<' | '>')) => spelt.push(bracket),
            escaped => spelt.extend([character].into_iter().chain(escaped)),
        }
    }
    RegexBuilder::new(&format!("^(?:{spelt})$")).size_limit(1 << 22).build().ok()
}

/// Halves go up, and the shift is made on the decimal digits, so that 1.005 gives 1.01.
fn round(number: f64, places: f64) -> f64 {
    let shift = |number: f64, places: i32| format!("{number}e{places}").parse().unwrap_or(f64::NAN);
    let places = places.clamp(-100.0, 100.0) as i32;
    let shifted: f64 = shift(number, places);
    shift(if shifted - shifted.floor() >= 0.5 { shifted.ceil() } else { shifted.floor() }, -places)
}

/// Characters counted from 0, or from the end if negative.
fn substring(text: &str, start: f64, end: f64) -> String {
    let length = text.chars().count() as f64;
    let [start, end] = [start, end].map(|it| if it < 0.0 { length + it } else { it } as usize);
    text.chars().take(end).skip(start).collect()
}

fn translate(text: &str, from: &str, to: &str) -> String {
    let replacements = to.chars().map(Some).chain(std::iter::repeat(None));
    let pairs: Vec<(char, Option<char>)> = from.chars().zip(replacements).collect();
    let table: std::collections::HashMap<_, _> = pairs.into_iter().rev().collect();
    text.chars().filter_map(|character| table.get(&character).copied().unwrap_or(Some(character))).collect()
}

impl<'a> Scope<'_, 'a> {
    pub(super) fn call(self, name: &str, arguments: &[Expr]) -> Outcome<'a> {
        let value = match name {
            "if" => return self.evaluate(&arguments[if self.truth(&arguments[0]) { 1 } else { 2 }]),
            "current" => return Outcome::Spots(vec![Spot::Place(self.current.clone())]),
            "instance" => {
                return Outcome::Spots(Vec::from_iter(self.state.list(&self.text(&arguments[0])).map(Spot::Instance)));
            }
            "indexed-repeat" => return Outcome::Spots(Vec::from_iter(self.indexed(arguments).map(Spot::Place))),
            "once" => self.state.kept(self.current).unwrap_or_else(|| self.scalar(&arguments[0])),
            "coalesce" => match self.scalar(&arguments[0]) {
                Scalar::Number(number) if number.is_nan() => self.scalar(&arguments[1]),
                first if first.is_empty() => self.scalar(&arguments[1]),
                first => first,
            },
            _ => (self.test(name, arguments).map(Scalar::Bool))
                .or_else(|| self.over_nodes(name, arguments).map(Scalar::Number))
                .or_else(|| self.arithmetic(name, arguments).map(Scalar::Number))
                .or_else(|| self.on_texts(name, arguments).map(Scalar::Text))
                .unwrap_or_else(|| Scalar::Text(self.on_dates(name, arguments).unwrap_or_default())),
        };
        Outcome::One(value)
    }

    /// An argument that is left out is the question's own value.
    fn text_at(self, arguments: &[Expr], index: usize) -> String {
        self.text(arguments.get(index).unwrap_or(&Expr::Here))
    }

    fn values(self, arguments: &[Expr]) -> Vec<Scalar> {
        arguments.iter().flat_map(|argument| self.all(self.evaluate(argument))).collect()
    }

    fn joined(self, arguments: &[Expr], separator: &str) -> String {
        let texts: Vec<String> = self.values(arguments).into_iter().map(Scalar::text).collect();
        let bytes: usize = texts.iter().map(|text| text.len() + separator.len()).sum();
        if bytes > LONGEST_ANSWER_BYTES {
            self.state.spend(usize::MAX);
            return String::new();
        }
        texts.join(separator)
    }

    fn test(self, name: &str, arguments: &[Expr]) -> Option<bool> {
        let text = |index| self.text_at(arguments, index);
        let is_ticked = |value: &Scalar| match value {
            Scalar::Text(text) if text != "yes" => self.as_number(value) > 0.0,
            _ => value.truth(),
        };
        let is_within = |total: f64| {
            let (least, most) = (self.number(&arguments[0]), self.number(&arguments[1]));
            (least < 0.0 || total >= least) && (most < 0.0 || total <= most)
        };
        Some(match name {
            "true" => true,
            "false" => false,
            "not" => !self.truth(&arguments[0]),
            "boolean" => self.truth(&arguments[0]),
            "boolean-from-string" => ["true", "1"].contains(&text(0).to_lowercase().as_str()),
            "selected" => format!(" {} ", text(0)).contains(&format!(" {} ", text(1).trim())),
            "regex" => self.state.matches(&text(0), &text(1)),
            "contains" => text(0).contains(&text(1)),
            "starts-with" => text(0).starts_with(&text(1)),
            "ends-with" => text(0).ends_with(&text(1)),
            "checklist" => is_within(self.values(&arguments[2..]).iter().filter(|it| is_ticked(it)).count() as f64),
            "weighted-checklist" => {
                let pairs = arguments[2..].chunks(2);
                let pairs = pairs.flat_map(|pair| self.values(&pair[..1]).into_iter().zip(self.values(&pair[1..])));
                is_within(pairs.filter(|(answer, _)| is_ticked(answer)).map(|(_, it)| self.as_number(&it)).sum())
            }
            _ => return None,
        })
    }

    fn over_nodes(self, name: &str, arguments: &[Expr]) -> Option<f64> {
        let numbers = || self.values(arguments).iter().map(|value| self.as_number(value)).collect::<Vec<_>>();
        let extreme = |pick: fn(f64, f64) -> f64| {
            let numbers = Some(numbers()).filter(|numbers| !numbers.iter().any(|number| number.is_nan()));
            numbers.and_then(|numbers| numbers.into_iter().reduce(pick)).unwrap_or(f64::NAN)
        };
        Some(match name {
            "count" => self.spots(&arguments[0]).len() as f64,
            "count-non-empty" => self.values(arguments).iter().filter(|value| !value.is_empty()).count() as f64,
            "count-selected" => self.text_at(arguments, 0).split_whitespace().count() as f64,
            "sum" => {
                // A total with a "don't know" in it is not known, whereas ODK passes over a blank.
                let is_withheld = |spot: &Spot<'_>| matches!(spot, Spot::Place(it) if self.state.is_withheld(it));
                let is_unknown = self.spots(&arguments[0]).iter().any(is_withheld);
                if is_unknown { f64::NAN } else { numbers().into_iter().filter(|it| !it.is_nan()).sum() }
            }
            "min" => extreme(f64::min),
            "max" => extreme(f64::max),
            "last" => self.here.map_or(1, |(_, _, count)| count) as f64,
            "position" => match (arguments.first(), self.here) {
                (None, Some((_, position, _))) => position as f64,
                (of, _) => match self.spots(of.unwrap_or(&Expr::Here)).first() {
                    Some(Spot::Place(place)) => place.at.last().map_or(1.0, |&number| f64::from(number)),
                    Some(Spot::Row(_, row)) => (row + 1) as f64,
                    _ => f64::NAN,
                },
            },
            "area" | "distance" => {
                let points = Some(self.joined(arguments, ";")).filter(|it| it.contains(|it| it != ';'));
                let measure = if name == "area" { shapes::shape_area_m2 } else { shapes::length_m };
                points.and_then(|points| measure(&points)).unwrap_or(f64::NAN)
            }
            _ => return None,
        })
    }

    fn arithmetic(self, name: &str, arguments: &[Expr]) -> Option<f64> {
        let at = |index| self.number(arguments.get(index).unwrap_or(&Expr::Here));
        let of_one: fn(f64) -> f64 = match name {
            "pi" => return Some(std::f64::consts::PI),
            "random" => return Some(self.state.random(self.current).f64()),
            "pow" => return Some(at(0).powf(at(1))),
            "atan2" => return Some(at(0).atan2(at(1))),
            "round" => return Some(round(at(0), arguments.get(1).map_or(0.0, |places| self.number(places)))),
            "string-length" => return Some(self.text_at(arguments, 0).chars().count() as f64),
            "decimal-time" => return Some(dates::day_fraction(&self.text_at(arguments, 0)).unwrap_or(f64::NAN)),
            "number" | "decimal-date-time" => |it| it,
            "int" => f64::trunc,
            "floor" => f64::floor,
            "ceiling" => f64::ceil,
            "abs" => f64::abs,
            "sqrt" => f64::sqrt,
            "exp" => f64::exp,
            "exp10" => |it| 10_f64.powf(it),
            "log" => f64::ln,
            "log10" => f64::log10,
            "sin" => f64::sin,
            "cos" => f64::cos,
            "tan" => f64::tan,
            "asin" => f64::asin,
            "acos" => f64::acos,
            "atan" => f64::atan,
            _ => return None,
        };
        Some(of_one(at(0)))
    }

    fn on_texts(self, name: &str, arguments: &[Expr]) -> Option<String> {
        let text = |index| self.text_at(arguments, index);
        let number = |index: usize| arguments.get(index).map(|argument| self.number(argument));
        Some(match name {
            "string" => text(0),
            "normalize-space" => text(0).split_whitespace().collect::<Vec<_>>().join(" "),
            "concat" => self.joined(arguments, ""),
            "join" => self.joined(&arguments[1..], &text(0)),
            "substr" => substring(&text(0), number(1)?, number(2).unwrap_or(f64::INFINITY)),
            "substring-before" => text(0).split_once(&text(1)).unwrap_or_default().0.to_owned(),
            "substring-after" => text(0).split_once(&text(1)).unwrap_or_default().1.to_owned(),
            "translate" => translate(&text(0), &text(1), &text(2)),
            "selected-at" => {
                let index = number(1).filter(|&index| index >= 0.0).map_or(usize::MAX, |index| index as usize);
                text(0).split_whitespace().nth(index).unwrap_or_default().to_owned()
            }
            "jr:choice-name" => match arguments[1] {
                Expr::Node(question) => self.state.choice_label(question, self.current, &text(0)).unwrap_or_default(),
                _ => String::new(),
            },
            "pulldata" => self.pull(&text(0), &text(1), &text(2), &text(3)).unwrap_or_default().to_owned(),
            "uuid" => self.uuid(number(0)),
            _ => return None,
        })
    }

    fn on_dates(self, name: &str, arguments: &[Expr]) -> Option<String> {
        let now = self.state.now;
        let moment = || self.as_moment(&self.scalar(&arguments[0]));
        Some(match name {
            "today" => now.date_naive().to_string(),
            "now" => dates::date_time_text(now),
            "date" => moment()?.date().to_string(),
            "date-time" => dates::date_time_text(moment()?.and_local_timezone(*now.offset()).single()?),
            _ => dates::format(moment()?, &self.text(&arguments[1]), &self.state.reading.wanted),
        })
    }

    fn pull(self, list: &str, wanted: &str, key_column: &str, key: &str) -> Option<&'a str> {
        let list = self.state.list(list).filter(|list| !key.is_empty() && self.state.spend(list.rows.len() / 16))?;
        let (wanted, key_column) = (list.column(wanted)?, list.column(key_column)?);
        (0..list.rows.len()).find(|&row| list.cell(row, key_column) == key).map(|row| list.cell(row, wanted))
    }

    fn indexed(self, arguments: &[Expr]) -> Option<Place> {
        let Expr::Node(question) = arguments[0] else { return None };
        let own_repeats = &self.state.form.nodes[self.current.node].repeats;
        let mut at = Vec::new();
        for (depth, &repeat) in self.state.form.nodes[question].repeats.iter().enumerate() {
            let number = match arguments[1..].chunks(2).find(|pair| pair[0] == Expr::Node(repeat)) {
                Some(pair) => self.number(&pair[1]) as u32,
                None => *self.current.at.get(depth).filter(|_| own_repeats.get(depth) == Some(&repeat))?,
            };
            (1..=self.state.count(repeat, &at)).contains(&number).then(|| at.push(number))?;
        }
        Some(Place { node: question, at })
    }

    fn uuid(self, length: Option<f64>) -> String {
        let mut random = self.state.random(self.current);
        match length {
            Some(length) => (0..(length as usize).min(1000)).map(|_| random.alphanumeric()).collect(),
            None => "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx"
                .chars()
                .map(|mark| match mark {
                    'x' => random.digit(16),
                    'y' => ['8', '9', 'a', 'b'][random.usize(..4)],
                    other => other,
                })
                .collect(),
        }
    }
}
