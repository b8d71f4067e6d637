//! The records of one kind, held column by column so that a million of them stay small.

use crate::column::parse_date;
use crate::kind::check_position;
use crate::{Cell, Column, Fault, Faults, Kind};
use chrono::NaiveDate;
use indexmap::IndexSet;
use std::sync::Arc;

/// The records of one kind. Every value in it has passed its column's check.
#[derive(Clone, Debug)]
pub struct Table {
    kind: Arc<Kind>,
    file: String,
    columns: Vec<Filled>,
    row_numbers: Vec<u32>,
    coordinates: [Position; 2],
}

#[derive(Clone, Debug)]
struct Filled {
    declared: Column,
    cells: Cells,
}

#[derive(Clone, Debug)]
enum Cells {
    /// NaN stands for an empty cell.
    Numbers(Vec<f64>),
    /// Each distinct text is kept once; a row holds its place among them, or `NO_TEXT`.
    Texts { codes: Vec<u32>, distinct: IndexSet<Box<str>, foldhash::fast::RandomState> },
}

const NO_TEXT: u32 = u32::MAX;

/// Where a column stands in a table, found once for a long loop. A column that the table leaves out reads as empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position(Option<usize>);

impl Position {
    /// Its index among [`Table::columns`], if the table has the column.
    pub fn index(self) -> Option<usize> {
        self.0
    }
}

impl Table {
    /// A table with these columns and no rows. A column that the kind does not declare is kept, as text.
    pub fn new<'a>(kind: Arc<Kind>, names: impl IntoIterator<Item = &'a str>) -> Self {
        let fill = |name: &str| {
            let declared = kind.column(name).cloned().unwrap_or_else(|| Column::text(name));
            let cells = if declared.is_number() {
                Cells::Numbers(Vec::new())
            } else {
                Cells::Texts { codes: Vec::new(), distinct: IndexSet::default() }
            };
            Filled { declared: Column { name: name.to_owned(), ..declared }, cells }
        };
        let columns = names.into_iter().map(fill).collect();
        let mut table =
            Table { file: kind.file(), kind, columns, row_numbers: Vec::new(), coordinates: Default::default() };
        table.coordinates = ["latitude", "longitude"].map(|name| table.find(name));
        table
    }

    /// Names the file in messages, where it is not the kind's usual one.
    pub fn read_from(self, file: &str) -> Self {
        Table { file: file.to_owned(), ..self }
    }

    /// Adds a row, with a cell for each column. `row_number` is the row that messages name.
    ///
    /// The row is added even when it has faults, with the faulty cells empty, so that the rows which refer to it are
    /// not reported as well.
    pub fn push(&mut self, row_number: u32, cells: &[Cell<'_>]) -> Result<(), Faults> {
        assert_eq!(cells.len(), self.columns.len(), "a row has one cell for each column");
        let mut faults = Faults::default();
        for (column, &cell) in self.columns.iter_mut().zip(cells) {
            if let Err(fault) = column.push(cell) {
                faults.push(fault.in_file(&self.file).at_row(row_number).in_column(&column.declared.name));
            }
        }
        let [latitude, longitude] = self.coordinates.map(|at| at.0.map_or(Cell::Empty, |index| cells[index]));
        if let Err(fault) = check_position(latitude, longitude) {
            faults.push(fault.in_file(&self.file).at_row(row_number));
        }
        self.row_numbers.push(row_number);
        faults.or(())
    }

    /// The kind of its records.
    pub fn kind(&self) -> &Arc<Kind> {
        &self.kind
    }

    /// The file that messages name.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The columns that it has, in order, under their own names.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = &Column> {
        self.columns.iter().map(|column| &column.declared)
    }

    /// Whether it has a column of this name.
    pub fn has_column(&self, name: &str) -> bool {
        self.find(name).0.is_some()
    }

    /// How many rows it has.
    pub fn len(&self) -> usize {
        self.row_numbers.len()
    }

    /// Whether it has no rows.
    pub fn is_empty(&self) -> bool {
        self.row_numbers.is_empty()
    }

    /// The row at an index, counted from 0.
    #[inline]
    pub fn row(&self, index: usize) -> Row<'_> {
        Row { table: self, index }
    }

    /// Its rows, in order.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// Where a column stands.
    #[inline]
    pub fn position(&self, name: &str) -> Position {
        let position = self.find(name);
        debug_assert!(position.0.is_some() || self.kind.column(name).is_some(), "{} has no {name}", self.kind.name);
        position
    }

    #[inline]
    fn find(&self, name: &str) -> Position {
        Position(self.columns.iter().position(|column| column.declared.name == name))
    }

    /// A column's distinct texts, in the order of [`Row::code_at`].
    pub fn distinct(&self, position: Position) -> Vec<&str> {
        match position.0.map(|index| &self.columns[index].cells) {
            Some(Cells::Texts { distinct, .. }) => distinct.iter().map(|text| &**text).collect(),
            _ => Vec::new(),
        }
    }

    /// A fault of the table as a whole.
    pub fn fault(&self, problem: impl Into<String>, cure: impl Into<String>) -> Fault {
        Fault::new(problem, cure).in_file(&self.file)
    }
}

impl Filled {
    fn push(&mut self, cell: Cell<'_>) -> Result<(), Fault> {
        match &mut self.cells {
            Cells::Numbers(numbers) => {
                let checked = self.declared.check(cell);
                // Adding zero turns −0 into 0, so that equal numbers have equal bits.
                numbers.push(cell.number().filter(|_| checked.is_ok()).map_or(f64::NAN, |number| number + 0.0));
                checked
            }
            Cells::Texts { codes, distinct } => {
                // Most labels repeat the one above, and comparing is quicker than hashing.
                let above = codes.last().and_then(|&code| Some((code as usize, distinct.get_index(code as usize)?)));
                let known = cell.text().and_then(|text| match above {
                    Some((code, above)) if **above == *text => Some(code),
                    _ => distinct.get_index_of(text),
                });
                if let Some(code) = known {
                    codes.push(code as u32);
                    return Ok(());
                }
                let checked = self.declared.check(cell);
                let text = cell.text().filter(|_| checked.is_ok());
                // Tags are all different, and each growth of their index visits every one.
                if distinct.len() == distinct.capacity() && distinct.len() > 10_000 {
                    distinct.reserve(3 * distinct.len());
                }
                codes.push(text.map_or(NO_TEXT, |text| distinct.insert_full(text.into()).0 as u32));
                checked
            }
        }
    }
}

/// One record of a table.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    table: &'a Table,
    index: usize,
}

impl<'a> Row<'a> {
    /// The table that it is in.
    pub fn table(self) -> &'a Table {
        self.table
    }

    /// Its index in the table, from 0.
    pub fn index(self) -> usize {
        self.index
    }

    /// Its row as a spreadsheet numbers it.
    pub fn row_number(self) -> u32 {
        self.table.row_numbers[self.index]
    }

    /// The cell in a column found beforehand.
    #[inline]
    pub fn cell_at(self, position: Position) -> Cell<'a> {
        match position.0.map(|index| &self.table.columns[index].cells) {
            Some(Cells::Numbers(numbers)) if !numbers[self.index].is_nan() => Cell::Number(numbers[self.index]),
            Some(Cells::Texts { codes, distinct }) if codes[self.index] != NO_TEXT => {
                Cell::Text(&distinct[codes[self.index] as usize])
            }
            _ => Cell::Empty,
        }
    }

    /// The place of the cell's text in [`Table::distinct`], to look something up once for each distinct text.
    #[inline]
    pub fn code_at(self, position: Position) -> Option<usize> {
        match &self.table.columns[position.0?].cells {
            Cells::Texts { codes, .. } if codes[self.index] != NO_TEXT => Some(codes[self.index] as usize),
            _ => None,
        }
    }

    /// The cell in a column.
    #[inline]
    pub fn cell(self, column: &str) -> Cell<'a> {
        self.cell_at(self.table.position(column))
    }

    /// Its cells, in the order of the table's columns.
    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> {
        (0..self.table.columns.len()).map(move |index| self.cell_at(Position(Some(index))))
    }

    /// The number in a column, if one was measured.
    #[inline]
    pub fn number(self, column: &str) -> Option<f64> {
        self.cell(column).number()
    }

    /// The text in a column, if there is any.
    #[inline]
    pub fn text(self, column: &str) -> Option<&'a str> {
        self.cell(column).text()
    }

    /// The text in a column, or `""`: for labels and choices, which are compared rather than computed with.
    #[inline]
    pub fn label(self, column: &str) -> &'a str {
        self.text(column).unwrap_or_default()
    }

    /// The date in a column, if there is one.
    pub fn date(self, column: &str) -> Option<NaiveDate> {
        self.text(column).and_then(parse_date)
    }

    /// The record's key in words, such as `plot A1, campaign 2019, tag 5`.
    pub fn describe(self) -> String {
        let parts = self.table.kind.key.iter().map(|name| (name, self.cell(name)));
        let named = parts.filter(|(_, cell)| *cell != Cell::Empty).map(|(name, cell)| format!("{name} {cell}"));
        named.collect::<Vec<_>>().join(", ")
    }

    /// A fault in one of its cells.
    pub fn fault(self, column: &str, problem: impl Into<String>, cure: impl Into<String>) -> Fault {
        self.table.fault(problem, cure).at_row(self.row_number()).in_column(column)
    }

    /// The fault for a cell that is empty although this calculation needs it.
    pub fn missing(self, column: &str) -> Fault {
        let cure = self.table.kind.column(column).map_or_else(|| "Fill it in".to_owned(), Column::how_to_supply);
        self.fault(column, "a value is needed", cure)
    }
}
