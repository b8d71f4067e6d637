//! Whether a row lines up with the header. A row that does not would put its values under the wrong names.

use super::header::Header;
use super::rows::{Field, unclosed_quote};
use crate::cells::{GUARD, is_word_for_total};
use crate::names::trim;
use standbook_records::Fault;
use std::cell::OnceCell;

/// The shape that a table's rows must have.
pub(super) struct Shape<'a> {
    header: &'a Header<'a>,
    /// How many cells it takes to reach the last named column.
    named_width: usize,
    number_places: Vec<usize>,
    is_padded: OnceCell<bool>,
}

impl<'a> Shape<'a> {
    pub(super) fn new(header: &'a Header<'a>, number_places: Vec<usize>) -> Self {
        let named_width = header.fields.iter().rposition(|field| !trim(field).is_empty()).map_or(0, |last| last + 1);
        Shape { header, named_width, number_places, is_padded: OnceCell::new() }
    }

    pub(super) fn check(&self, fields: &[Field<'_>]) -> Result<(), Fault> {
        let (width, header_width) = (fields.len(), self.header.fields.len());
        let miscount = |cure: &str| {
            let cells = if width == 1 { "cell" } else { "cells" };
            Err(Fault::new(format!("the row has {width} {cells}, but the header has {header_width}"), cure))
        };
        if width < self.named_width {
            return miscount("Complete the row if it was cut short, or remove it if it is not a record");
        }
        if width > header_width
            && (!self.overhang_is_blank(fields) || self.has_split_number(fields) && !self.is_padded())
        {
            let separator = self.header.body.separator().escape_default();
            return miscount(&format!("Put quotation marks around any text or number that has `{separator}` in it"));
        }
        if fields.iter().zip(&self.header.fields).all(|(field, name)| field == name) {
            return Err(Fault::new("the row repeats the header", "Remove it"));
        }
        match fields.iter().enumerate().any(|(place, field)| self.swallows_rows(place, field)) {
            true => Err(unclosed_quote()),
            false => Ok(()),
        }
    }

    fn overhang_is_blank(&self, fields: &[Field<'_>]) -> bool {
        fields[self.header.fields.len()..].iter().all(|field| trim(field).is_empty())
    }

    /// Whether a decimal comma may have split a number in two, pushing an empty last cell past the header.
    fn has_split_number(&self, fields: &[Field<'_>]) -> bool {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let is_split =
            |&place: &usize| is_digits(fields[place].trim_start_matches('-')) && is_digits(&fields[place + 1]);
        self.header.body.separator() == ',' && self.number_places.iter().any(is_split)
    }

    /// Whether the file also ends rows with spare separators where no number can have been split.
    fn is_padded(&self) -> bool {
        *self.is_padded.get_or_init(|| {
            let mut is_padded = false;
            self.header.body.survey(|fields| {
                is_padded |= fields.len() > self.header.fields.len()
                    && self.overhang_is_blank(fields)
                    && !self.has_split_number(fields);
            });
            is_padded
        })
    }

    /// Two ditto marks in one column read as one quoted cell, with the rows between them inside it.
    fn swallows_rows(&self, place: usize, field: &str) -> bool {
        if field.len() < self.named_width || field.starts_with(GUARD) {
            return false;
        }
        let Some(last_break) = field.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r')) else { return false };
        let (separator, last_line) = (self.header.body.separator(), &field[last_break + 1..]);
        let is_prose = last_line.split(separator).skip(1).any(|part| part.starts_with(' '));
        !is_prose
            && last_line.matches(separator).count() == place
            && field.matches(separator).count() + 1 >= self.named_width.max(2)
    }
}

/// Refuses a last row that adds up the others.
pub(super) fn check_not_a_total(fields: &[Field<'_>]) -> Result<(), Fault> {
    match fields.iter().map(|field| trim(field)).find(|text| !text.is_empty()) {
        Some(first) if first.ends_with(|last: char| !last.is_ascii_digit()) && is_word_for_total(first) => {
            Err(Fault::new(
                "the last row looks like a total, not a record",
                format!("Remove it. If it is a record, write {GUARD}{first}"),
            ))
        }
        _ => Ok(()),
    }
}
