//! Finds a table's header.

use super::headings::{LONGEST_NAME_BYTES, declared_name, meanings};
use super::rows::{Field, Rows};
use crate::Mapping;
use crate::cells::is_numeral;
use crate::names::{letters, trim};
use standbook_records::{Column, Fault, Kind};

const SEPARATORS: [u8; 4] = *b",;\t|";
const MOST_ROWS_ABOVE: usize = 30;
const MOST_COLUMNS: usize = 1000;

/// A table's header.
pub(super) struct Header<'a> {
    pub(super) row: u32,
    /// Its cells as the file has them.
    pub(super) fields: Vec<Field<'a>>,
    /// The rows below it.
    pub(super) body: Rows<'a>,
}

impl<'a> Header<'a> {
    /// Takes the separator and the row, near the top, that give the most of the kind's columns.
    pub(super) fn find(text: &'a str, kind: &Kind, mapping: &Mapping) -> Result<Self, Fault> {
        let mapped: Vec<String> =
            mapping.columns.values().flat_map(|column| &column.from).map(|heading| letters(heading)).collect();
        let known = |field: &Field<'_>| {
            let is_mapped = field.len() <= LONGEST_NAME_BYTES && mapped.contains(&letters(field));
            if !is_mapped && !field.contains(char::is_alphabetic) {
                return None;
            }
            (is_mapped.then(|| letters(field)).or_else(|| declared_name(kind, field)))
                .or_else(|| Some(meanings(kind, field).first()?.0.name.clone()))
        };
        let header = Header::best(text, |fields| {
            let mut known: Vec<String> = fields.iter().take(MOST_COLUMNS).filter_map(known).collect();
            known.sort();
            known.dedup();
            known.len()
        })?;
        let names_no_heading = mapping.distinct && mapped.is_empty();
        let header = if names_no_heading { Header::widest(text)? } else { header };
        let header = header.ok_or_else(|| no_header(text, kind))?;
        header.check_size()?;
        header.check_rows_above(text, kind)?;
        Ok(header)
    }

    /// The header of a table of no known kind: the first of the rows with the most words.
    pub(super) fn widest(text: &'a str) -> Result<Option<Self>, Fault> {
        let is_word = |field: &&Field<'_>| field.starts_with(char::is_alphabetic);
        Header::best(text, |fields| fields.iter().filter(is_word).count())
    }

    /// The first row, split by the separator that gives it the most cells.
    pub(super) fn first(text: &'a str) -> Option<Self> {
        let split = |separator: u8| {
            let (mut body, mut fields) = (Rows::new(text, separator), Vec::new());
            let mut row = body.next(&mut fields).ok()??;
            if stated_separator(text).is_some() {
                row = body.next(&mut fields).ok()??;
            }
            Some(Header { row, fields, body })
        };
        separators(text).into_iter().rev().filter_map(split).max_by_key(|header| header.fields.len())
    }

    fn best(text: &'a str, score: impl Fn(&[Field<'a>]) -> usize) -> Result<Option<Self>, Fault> {
        let mut best: Option<(usize, Header<'a>)> = None;
        let mut unsplit = None;
        for separator in separators(text) {
            let (mut rows, mut fields) = (Rows::new(text, separator), Vec::new());
            for _ in 0..=MOST_ROWS_ABOVE {
                let Ok(Some(row)) = rows.next(&mut fields).map_err(|fault| unsplit = Some(fault)) else { break };
                let score = score(&fields);
                if score > best.as_ref().map_or(0, |(most, _)| *most) {
                    best = Some((score, Header { row, fields: fields.clone(), body: rows.clone() }));
                }
            }
        }
        match (best, unsplit) {
            (None, Some(fault)) => Err(fault),
            (best, _) => Ok(best.map(|(_, header)| header)),
        }
    }

    /// Each heading that is not blank, with its place in a row.
    pub(super) fn headings(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.fields.iter().map(|field| &**field).enumerate().filter(|(_, field)| !trim(field).is_empty())
    }

    fn check_size(&self) -> Result<(), Fault> {
        let fault = if self.headings().count() > MOST_COLUMNS {
            Fault::new(format!("the table has more than {MOST_COLUMNS} columns"), "Remove those that are not needed")
        } else if self.fields.iter().any(|field| field.len() > LONGEST_NAME_BYTES) {
            Fault::new(format!("a column's name is longer than {LONGEST_NAME_BYTES} bytes"), "Shorten it")
        } else {
            return Ok(());
        };
        Err(fault.at_row(self.row))
    }

    /// A title is skipped, but sorting a sheet can move records above the header, and those must not be.
    fn check_rows_above(&self, text: &str, kind: &Kind) -> Result<(), Fault> {
        let column = |field: &Field<'_>| match declared_name(kind, field) {
            Some(name) => kind.column(&name),
            None => Some(meanings(kind, field).first()?.0),
        };
        let columns: Vec<Option<&Column>> = self.fields.iter().map(column).collect();
        let (mut rows, mut fields) = (Rows::new(text, self.body.separator() as u8), Vec::new());
        while let Some(row) = rows.next(&mut fields)?.filter(|&row| row < self.row) {
            let cells = || columns.iter().zip(&fields).filter_map(|(column, field)| Some(((*column)?, trim(field))));
            let has_number = cells().any(|(column, text)| column.is_number() && is_numeral(text));
            let has_required = cells().all(|(column, text)| !column.required || !text.is_empty());
            if fields.len() == columns.len() && has_number && has_required {
                let problem = format!("the row looks like a record, but the header is below it, in row {}", self.row);
                return Err(Fault::new(problem, "Move the header to the top, or remove this row").at_row(row));
            }
        }
        Ok(())
    }
}

fn separators(text: &str) -> Vec<u8> {
    stated_separator(text).map_or(SEPARATORS.to_vec(), |stated| vec![stated])
}

/// The separator that a first line such as `sep=;` gives Excel.
fn stated_separator(text: &str) -> Option<u8> {
    let (start, rest) = text.trim_start_matches('"').split_at_checked(4)?;
    let separator = rest.bytes().next().filter(|byte| byte.is_ascii_punctuation() || *byte == b'\t')?;
    (start.eq_ignore_ascii_case("sep=") && separator != b'"').then_some(separator)
}

fn no_header(text: &str, kind: &Kind) -> Fault {
    let names: Vec<&str> = kind.columns.iter().map(|column| column.name.as_str()).collect();
    if trim(text).is_empty() {
        return Fault::new("the file is empty", "Save it again, or remove it if the project has no such records");
    }
    let cure = format!("Name the columns in the first row, or give the file a mapping: {}", names.join(", "));
    Fault::new("no row near the top is a header", cure)
}
