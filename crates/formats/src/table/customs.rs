//! How a file writes its numbers and dates: as its mapping says, or as its other cells show.

use super::columns::ColumnReader;
use super::rows::Rows;
use super::sources::Source;
use crate::cells::{DateOrders, Marks, Numeral};
use crate::names::trim;
use crate::sheets::Stored;
use crate::{DecimalMark, Mapping};
use std::cell::OnceCell;

/// Found when first needed.
pub(super) struct Customs<'a> {
    body: &'a Rows<'a>,
    mapping: &'a Mapping,
    stored: Option<&'a Stored>,
    /// The source and unit of each column of numbers, and whether it is a coordinate.
    numbers: Vec<(Source, String, bool)>,
    marks: OnceCell<Vec<[Marks; 2]>>,
}

impl<'a> Customs<'a> {
    pub(super) fn new(
        body: &'a Rows<'a>,
        readers: &[ColumnReader],
        mapping: &'a Mapping,
        stored: Option<&'a Stored>,
    ) -> Self {
        let numbers = readers.iter().filter_map(ColumnReader::numbers).collect();
        Customs { body, mapping, stored, numbers, marks: OnceCell::new() }
    }

    /// Whether a person wrote this numeral. A workbook's own numbers and a mapping's values have decimal points.
    fn is_typed(&self, source: &Source, text: &str) -> bool {
        let is_text = |stored: &Stored, place| stored.numerals_as_text.get(place).is_some_and(|all| all.contains(text));
        let has_unit = text.ends_with(char::is_alphabetic);
        source.places.first().is_some_and(|place| has_unit || self.stored.is_none_or(|stored| is_text(stored, place)))
    }

    /// The decimal marks in evidence for a numeral: in its column, and in the whole file.
    pub(super) fn marks(&self, source: &Source, text: &str) -> [Marks; 2] {
        match self.mapping.decimal_mark {
            _ if !self.is_typed(source, text) => [Marks::of('.'); 2],
            Some(DecimalMark::Point) => [Marks::of('.'); 2],
            Some(DecimalMark::Comma) => [Marks::of(','); 2],
            None => {
                let index = self.numbers.iter().position(|(other, ..)| other.name == source.name);
                index.map(|index| self.marks.get_or_init(|| self.survey_marks())[index]).unwrap_or_default()
            }
        }
    }

    fn survey_marks(&self) -> Vec<[Marks; 2]> {
        let mut in_columns = vec![Marks::default(); self.numbers.len()];
        let mut scratch = String::new();
        if self.body.may_hold_commas() {
            self.body.survey(|fields| {
                for ((source, unit, _), marks) in self.numbers.iter().zip(&mut in_columns) {
                    let field = source.field(fields);
                    if self.is_typed(source, trim(&field)) {
                        let numeral = Numeral::parse(trim(&field), unit, &mut scratch);
                        *marks = marks.and(numeral.map(Numeral::shows).unwrap_or_default());
                    }
                }
            });
        }
        // Coordinates are pasted from receivers with their points, whatever the sheet's own mark.
        let measured = self.numbers.iter().zip(&in_columns).filter(|((.., is_coordinate), _)| !is_coordinate);
        let by_separator = Marks { parted_by_commas: self.body.separator() == ',', ..Marks::default() };
        let in_file = measured.fold(by_separator, |all, (_, marks)| all.and(*marks));
        in_columns.into_iter().map(|in_column| [in_column, in_file]).collect()
    }

    pub(super) fn date_orders(&self, source: &Source) -> DateOrders {
        self.mapping.date_order.map(DateOrders::only).unwrap_or_else(|| {
            let mut orders = DateOrders::ALL;
            self.body.survey(|fields| orders.narrow(trim(&source.field(fields))));
            orders
        })
    }
}
