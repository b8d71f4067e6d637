//! Reads and sets single values in `project.toml`, leaving its comments and layout as they are.

use standbook_records::Fault;
use toml::de::{DeTable, DeValue};

const FILE: &str = "project.toml";

pub(super) fn get(text: &str, key: &str) -> Option<toml::Value> {
    let root = toml::Value::Table(text.parse().ok()?);
    let found = key.split('.').try_fold(&root, |value, step| {
        value.as_table()?.iter().find(|(name, _)| name.eq_ignore_ascii_case(step)).map(|(_, value)| value)
    });
    found.cloned()
}

pub(super) fn number(text: &str, key: &str) -> Result<Option<f64>, Fault> {
    let read = |value: toml::Value| {
        let number = value.as_float().or(value.as_integer().map(|it| it as f64));
        let fault = || Fault::new("it is not a plain number", "Write it as one").in_file(FILE).in_column(key);
        number.or_else(|| value.as_str()?.trim().parse().ok()).ok_or_else(fault)
    };
    get(text, key).map(read).transpose()
}

/// The text with a dotted key set to a value, which is TOML.
pub(super) fn set(text: &str, key: &str, value: &str) -> Result<String, Fault> {
    let wanted: Option<toml::Value> = value.parse().ok();
    let (heading, name) = key.rsplit_once('.').unwrap_or(("", key));
    let span = DeTable::parse(text).ok().and_then(|root| {
        let root = toml::Spanned::new(root.span(), DeValue::Table(root.into_inner()));
        key.split('.').try_fold(&root, |value, step| value.get_ref().get(step)).map(toml::Spanned::span)
    });
    let replaced = span.map(|span| format!("{}{value}{}", &text[..span.start], &text[span.end..]));
    // Failing that, it goes under its own heading or a higher one, or else under a new heading at the end.
    let under = key.rmatch_indices('.').filter_map(|(at, _)| {
        let (heading, mut end) = (format!("[{}]", &key[..at]), 0);
        let line = text.split_inclusive('\n').find(|line| {
            end += line.len();
            line.trim_start().starts_with(&heading)
        })?;
        let line_end = if line.ends_with('\n') { "" } else { "\n" };
        Some(format!("{}{line_end}{} = {value}\n{}", &text[..end], &key[at + 1..], &text[end..]))
    });
    let appended = format!("{text}\n[{heading}]\n{name} = {value}\n");
    replaced.into_iter().chain(under).chain([appended]).find(|text| get(text, key) == wanted).ok_or_else(|| {
        Fault::new("the setting cannot be put in", format!("Set it to {value} yourself")).in_file(FILE).in_column(key)
    })
}
