//! Reads the cells of a column.

use super::customs::Customs;
use super::header::Header;
use super::rows::Field;
use super::sources::Source;
use crate::Findings;
use crate::cells::{Axis, DateOrders, GUARD, Labels, Numeral, is_not_measured, is_west_by_o, parse_date};
use crate::names::trim;
use crate::sheets::Stored;
use standbook_records::{Cell, Column, Fault, Holds, Kind, Table, Tables};
use std::borrow::Cow;
use std::cell::OnceCell;

/// Diameters whose largest lies outside this are more likely in metres or millimetres.
const LIKELY_LARGEST_DIAMETER_CM: std::ops::RangeInclusive<f64> = 2.5..=300.0;

/// Turns one column's fields into cells.
pub(super) struct ColumnReader {
    column: Column,
    source: Source,
    reads: Reads,
    /// The latest field, where the mapping made it of several.
    joined: String,
    /// The text of the latest cell, where it is not the file's.
    respelt: String,
}

enum Reads {
    Numbers { unit: String, axis: Option<Axis>, largest: Option<f64>, first_with_o: Option<String> },
    Dates { orders: OnceCell<DateOrders> },
    Labels { labels: Labels, first_dropped: Option<String> },
}

impl ColumnReader {
    pub(super) fn new(kind: &Kind, column: &Column, source: Source, lists: &Tables) -> Self {
        let reads = match column.holds {
            Holds::Number { .. } => {
                let unit = source.meaning.conversion.map_or_else(|| column.unit(), |it| it.unit().to_owned());
                Reads::Numbers { unit, axis: Axis::of(&column.name), largest: None, first_with_o: None }
            }
            Holds::Date => Reads::Dates { orders: OnceCell::new() },
            _ => Reads::Labels { labels: Labels::new(kind, column, lists), first_dropped: None },
        };
        ColumnReader { column: column.clone(), source, reads, joined: String::new(), respelt: String::new() }
    }

    /// Its source and unit if it holds numbers, and whether they are coordinates.
    pub(super) fn numbers(&self) -> Option<(Source, String, bool)> {
        let Reads::Numbers { unit, axis, .. } = &self.reads else { return None };
        Some((self.source.clone(), unit.clone(), axis.is_some()))
    }

    /// Its cell in a row. What cannot be read is handed on as text, for the table to refuse; a reason more exact than
    /// the table's goes into `unread`.
    pub(super) fn read<'a>(
        &'a mut self,
        row: &'a [Field<'_>],
        customs: &Customs<'_>,
        unread: &mut Vec<Fault>,
    ) -> Cell<'a> {
        let ColumnReader { column, source, reads, joined, respelt } = self;
        let source = &*source;
        let field = match source.field(row) {
            Cow::Borrowed(field) => field,
            Cow::Owned(field) => {
                *joined = field;
                joined
            }
        };
        let text = trim(field);
        let mut refuse = |reason: Fault| {
            unread.push(reason.in_column(&column.name));
            Cell::Text(text)
        };
        match reads {
            _ if text.is_empty() => Cell::Empty,
            Reads::Labels { labels, first_dropped } => match labels.read(field, respelt) {
                Some(Cow::Borrowed(label)) => Cell::Text(label),
                Some(Cow::Owned(label)) => {
                    *respelt = label;
                    Cell::Text(respelt)
                }
                None => {
                    first_dropped.get_or_insert_with(|| text.to_owned());
                    Cell::Empty
                }
            },
            _ if text.len() > Column::LONGEST_TEXT_BYTES => Cell::Text(text),
            _ if is_not_measured(text) => Cell::Empty,
            Reads::Numbers { unit, axis, largest, first_with_o } => {
                let numeral = match source.meaning.is_interval.then(|| end_of_interval(text, column)) {
                    Some(Ok(end)) => end,
                    Some(Err(reason)) => return refuse(reason),
                    None => text,
                };
                let Some(parsed) = Numeral::parse(numeral, unit, respelt) else {
                    let Some(axis) = axis else { return Cell::Text(text) };
                    let degrees = axis.read(text);
                    if degrees.is_ok() && is_west_by_o(text) {
                        first_with_o.get_or_insert_with(|| text.to_owned());
                    }
                    return degrees.map_or_else(refuse, Cell::Number);
                };
                let convert = |number| source.meaning.conversion.map_or(number, |conversion| conversion.apply(number));
                let is_possible = |number| column.check(Cell::Number(convert(number))).is_ok();
                let number = parsed.value(numeral, is_possible, || customs.marks(source, numeral)).map(convert);
                match number.and_then(|number| axis.map_or(Ok(number), |axis| axis.check(text, number))) {
                    Ok(number) => {
                        *largest = Some(largest.map_or(number, |largest| largest.max(number)));
                        Cell::Number(number)
                    }
                    Err(reason) => refuse(reason),
                }
            }
            Reads::Dates { orders } => match parse_date(text, || *orders.get_or_init(|| customs.date_orders(source))) {
                Ok(date) => {
                    *respelt = date.to_string();
                    Cell::Text(respelt)
                }
                Err(reason) => refuse(reason),
            },
        }
    }

    /// Reports what only the whole column shows.
    pub(super) fn conclude(
        &self,
        header: &Header<'_>,
        table: &Table,
        stored: Option<&Stored>,
        findings: &mut Findings,
    ) {
        let name = &self.column.name;
        let Some(&place) = self.source.places.first() else { return };
        match &self.reads {
            Reads::Numbers { unit, largest: Some(largest), .. } if self.source.meaning.is_unit_assumed => {
                let heading = trim(&header.fields[place]);
                // Both ends of an interval have one heading, which is mentioned once.
                let name = if self.source.meaning.is_interval { heading } else { name };
                let cure =
                    format!("Put the unit in the heading, as in `{heading} ({unit})`, or give `unit` in a mapping");
                if ["dbh_cm", "diameter_cm"].contains(&name) && !LIKELY_LARGEST_DIAMETER_CM.contains(largest) {
                    let problem =
                        format!("`{heading}` has no unit, and in cm the largest diameter would be {largest:.1}");
                    findings.faults.push(Fault::new(problem, cure).in_column(name));
                } else {
                    let problem = format!("`{heading}` has no unit, and was read in {}", unit.replace('_', "/"));
                    findings.warnings.push(Fault::new(problem, cure).in_column(name));
                }
            }
            Reads::Numbers { first_with_o: Some(text), .. } => {
                let problem = format!("the O of `{text}` was read as west (oeste, ouest)");
                findings.warnings.push(Fault::new(problem, "If it stands for east (Ost), write E").in_column(name));
            }
            Reads::Labels { labels, first_dropped } if self.column.holds == Holds::Text => {
                if let Some([first, second]) = labels.spelt_two_ways(table) {
                    let problem = format!("`{first}` and `{second}` count as two different labels");
                    findings.warnings.push(Fault::new(problem, "If they are one, write them alike").in_column(name));
                }
                if let Some(text) =
                    first_dropped.as_ref().filter(|text| text.chars().all(|it| it.is_ascii_alphabetic()))
                {
                    let cure = format!("Write {GUARD}{text} wherever it is a real name");
                    findings.warnings.push(Fault::new(format!("`{text}` was read as no value"), cure).in_column(name));
                }
                let date_row = stored.and_then(|stored| stored.dates.get(&place)).filter(|&&row| row > header.row);
                if let Some(&row) =
                    date_row.filter(|_| ["tag", "tree", "stump", "plot", "gap", "core"].contains(&&**name))
                {
                    let problem = "the cell is a date, which is what Excel makes of a label such as 3-12";
                    let cure = "Give the column the format Text, and type such labels again";
                    findings.faults.push(Fault::new(problem, cure).at_row(row).in_column(name));
                }
            }
            _ => {}
        }
    }
}

/// The column's end of a depth such as `0-20`, `0 – 20 cm` or `0 to 20`.
fn end_of_interval<'a>(text: &'a str, column: &Column) -> Result<&'a str, Fault> {
    let ends = ["-", "–", "—", " to ", " a ", " à ", ".."].iter().find_map(|mark| text.split_once(mark));
    match ends.map(|(top, bottom)| (trim(top), trim(bottom))) {
        Some((top, bottom)) if !top.is_empty() && !bottom.contains('-') => {
            Ok(if column.name == "top_cm" { top } else { bottom })
        }
        _ => Err(Fault::new(
            format!("`{text}` is not an interval of depth"),
            "Write it like 0-20. Excel turns 5-10 into a date unless the column has the format Text",
        )),
    }
}
