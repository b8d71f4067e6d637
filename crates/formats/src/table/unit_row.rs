//! A row of units right below the header, as laboratories and loggers write one.

use super::header::Header;
use super::rows::Field;
use super::sources::Source;
use crate::cells::{Axis, Unit, is_numeral};
use crate::names::{snake_case, trim};
use standbook_records::{Column, Fault, Faults, Kind};

/// The cells below the headings, which may as well be the first record's.
pub(super) struct UnitRow<'a>(Vec<Field<'a>>);

impl<'a> UnitRow<'a> {
    pub(super) fn below(header: &Header<'a>) -> Self {
        let mut fields = Vec::new();
        let is_next = header.body.clone().next(&mut fields) == Ok(Some(header.row + 1));
        let has_number = fields.iter().any(|field| is_numeral(trim(field)));
        UnitRow(if is_next && !has_number { fields } else { Vec::new() })
    }

    fn text_at(&self, place: usize) -> &str {
        self.0.get(place).map_or("", |field| trim(field).trim_matches(['(', ')', '[', ']']))
    }

    pub(super) fn unit_at(&self, place: usize) -> Option<&'static Unit> {
        Unit::named(&snake_case(self.text_at(place)))
    }

    /// Whether it is no record, but the units of these columns. One that contradicts its column's is a fault.
    pub(super) fn gives_units(&self, header: &Header<'_>, kind: &Kind, sources: &[Source]) -> Result<bool, Faults> {
        let (mut faults, mut has_unit, mut has_other_text) = (Faults::default(), false, false);
        for (source, &place) in sources.iter().flat_map(|source| source.places.iter().map(move |at| (source, at))) {
            match (self.text_at(place), kind.column(&source.name)) {
                ("" | "-", _) => {}
                (_, None) => has_other_text = true,
                (text, Some(column)) if column.is_number() => {
                    let own = unit_read(source, column);
                    let is_own = (!own.is_empty() && snake_case(text) == snake_case(&own))
                        || self.unit_at(place).is_some_and(|unit| Unit::named(&snake_case(&own)) == Some(unit));
                    if !is_own && self.unit_at(place).is_none() {
                        return Ok(false);
                    } else if !is_own {
                        faults.push(contradiction(trim(&header.fields[place]), text, &own).in_column(&source.name));
                    }
                    has_unit = true;
                }
                _ => return Ok(false),
            }
        }
        faults.or(has_unit || (!has_other_text && !self.0.is_empty()))
    }
}

/// The unit in which a column's numbers would be read.
fn unit_read(source: &Source, column: &Column) -> String {
    match source.meaning.conversion {
        Some(conversion) => conversion.unit().replace('_', "/"),
        None if Axis::of(&column.name).is_some() => "deg".to_owned(),
        None => column.unit(),
    }
}

fn contradiction(heading: &str, below: &str, own: &str) -> Fault {
    let read = if own.is_empty() { "with no unit".to_owned() } else { format!("in {own}") };
    Fault::new(
        format!("`{heading}` would be read {read}, but the row below it says `{below}`"),
        "Make the two agree, or give the true `unit` in a mapping",
    )
}
