//! Labels, notes and choices.

use super::{GUARD, is_like_a_formula, is_not_measured, unguard};
use crate::names::{letters, tidy};
use foldhash::{HashMap, HashSet};
use standbook_records::{Column, Holds, Kind, Table, Tables};
use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;

const YES: &[&str] = &["y", "true", "1", "si", "sí", "oui", "sim", "ya"];
const NO: &[&str] = &["n", "false", "0", "non", "não", "tidak"];
/// A column with more labels than this holds ids, not groups.
const MOST_COMPARED: usize = 1000;

/// How one column of text is read.
pub(crate) struct Labels {
    column: Column,
    listed: HashSet<Box<str>>,
    /// Each listed label by its [`fold`]; none where two share one.
    by_fold: HashMap<String, Option<Box<str>>>,
}

/// The kind whose key lists the labels that a column may hold.
pub(crate) fn list_of<'a>(kind: &'a Kind, column: &'a Column) -> Option<&'a str> {
    let species = (column.name == "species" && kind.name != "species").then_some("species");
    column.refers_to.as_deref().or(species).or(kind.parent.as_deref())
}

impl Labels {
    pub(crate) fn new(kind: &Kind, column: &Column, lists: &Tables) -> Self {
        let listed: Vec<&str> = match (&column.holds, list_of(kind, column).and_then(|name| lists.get(name))) {
            (Holds::Choice { choices }, _) => choices.iter().map(String::as_str).collect(),
            (_, Some(list)) => {
                let key = list.kind().key.iter().find(|name| column.refers_to.is_some() || **name == column.name);
                key.map(|name| list.distinct(list.position(name))).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        let mut by_fold = HashMap::default();
        for &label in &listed {
            let mut folded = String::new();
            fold(label, &mut folded);
            by_fold.entry(folded).and_modify(|only| *only = None).or_insert_with(|| Some(label.into()));
        }
        Labels { column: column.clone(), listed: listed.into_iter().map(Box::from).collect(), by_fold }
    }

    /// The text that a field stands for, or none if it says "no value".
    pub(crate) fn read<'a>(&'a self, field: &'a str, scratch: &mut String) -> Option<Cow<'a, str>> {
        match field.strip_prefix(GUARD) {
            Some(literal) if self.needs_guard(literal, scratch) => Some(unguard(field)),
            _ => self.read_unguarded(field, scratch),
        }
    }

    /// Two of a column's labels that are likely one, and that no list could bring to one spelling.
    pub(crate) fn spelt_two_ways<'a>(&self, table: &'a Table) -> Option<[&'a str; 2]> {
        if !self.column.required || self.column.personal || !self.listed.is_empty() {
            return None;
        }
        let (mut first_spellings, mut folded) = (HashMap::default(), String::new());
        table.distinct(table.position(&self.column.name)).into_iter().take(MOST_COMPARED).find_map(|label| {
            fold(label.trim_end_matches('.'), &mut folded);
            Some([first_spellings.insert(folded.clone(), label)?, label])
        })
    }

    /// Whether a text must be written behind a [`GUARD`]. Elsewhere an apostrophe is a letter, as in `'Ohi'a`.
    pub(crate) fn needs_guard(&self, text: &str, scratch: &mut String) -> bool {
        self.is_at_risk(text, scratch)
            || text.strip_prefix(GUARD).is_some_and(|rest| rest.starts_with(GUARD) || self.is_at_risk(rest, scratch))
    }

    fn is_at_risk(&self, text: &str, scratch: &mut String) -> bool {
        let is_like_rows = text.contains(['\n', '\r']) && text.contains(',');
        let is_no_record = is_word_for_total(text) || text == self.column.name;
        !text.is_empty()
            && (is_like_a_formula(text)
                || is_like_rows
                || is_no_record
                || self.read_unguarded(text, scratch).as_deref() != Some(text))
    }

    fn read_unguarded<'a>(&'a self, field: &'a str, scratch: &mut String) -> Option<Cow<'a, str>> {
        let text = tidy(field);
        if self.listed.contains(&*text) || text.len() > Column::LONGEST_TEXT_BYTES {
            return Some(text);
        }
        if !self.by_fold.is_empty() {
            fold(&text, scratch);
            if let Some(Some(listed)) = self.by_fold.get(scratch.as_str()) {
                return Some(Cow::Borrowed(listed));
            }
        }
        match &self.column.holds {
            _ if text.is_empty() => None,
            Holds::Choice { .. } if is_not_measured(&text) => None,
            Holds::Choice { choices } => Some(choice_meant(&text, choices).map_or(text, Cow::Borrowed)),
            // Where a label is compulsory, `NA` can only be one. `Na` is a name anywhere.
            _ if !self.column.required && is_not_measured(&text) && text != "Na" => None,
            _ => Some(text),
        }
    }
}

/// Writes a label in lower case with single spaces, and a whole number without the `.0` that pandas gives it.
fn fold(label: &str, folded: &mut String) {
    let label =
        label.strip_suffix(".0").filter(|whole| whole.bytes().all(|byte| byte.is_ascii_digit())).unwrap_or(label);
    folded.clear();
    for word in label.split_whitespace() {
        if word.is_ascii() {
            folded.push_str(word);
        } else {
            folded.extend(word.nfkc().flat_map(char::to_lowercase));
        }
        folded.push(' ');
    }
    folded.make_ascii_lowercase();
}

fn choice_meant<'a>(text: &str, choices: &'a [String]) -> Option<&'a str> {
    // A question mark or a sign changes the meaning; a space, a hyphen or a full stop does not.
    if !text.starts_with(char::is_alphanumeric) || text.contains(['?', '+', '<', '>']) {
        return None;
    }
    let typed = letters(text);
    let is_meant = |choice: &&String| match choice.as_str() {
        "yes" if YES.contains(&typed.as_str()) => true,
        "no" if NO.contains(&typed.as_str()) => true,
        choice => choice.starts_with(char::is_alphabetic) && letters(choice) == typed,
    };
    choices.iter().find(is_meant).map(String::as_str)
}

/// Whether this is how a spreadsheet's row of sums begins.
pub(crate) fn is_word_for_total(text: &str) -> bool {
    let words = ["total", "totals", "grand total", "sum", "suma", "somme", "jumlah"];
    words.iter().any(|word| text.trim_end_matches(':').eq_ignore_ascii_case(word))
}
