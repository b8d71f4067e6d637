//! The one reader of tables.

mod columns;
mod content;
mod customs;
mod header;
mod headings;
mod preview;
mod rows;
mod selection;
mod shape;
mod sources;
mod unit_row;
mod writing;

pub(crate) use content::{fit, fit_of_sheet};
pub use preview::{Preview, preview_table};
pub(crate) use writing::write_table;

use crate::encoding::CodePage;
use crate::names::trim;
use crate::{Findings, LARGEST_TABLE_BYTES, Mapping, Read, too_large};
use columns::ColumnReader;
use content::Content;
use customs::Customs;
use header::Header;
use selection::Selection;
use shape::{Shape, check_not_a_total};
use sources::sources;
use standbook_records::{Cell, Fault, Faults, Kind, Table, Tables};
use std::sync::Arc;
use unit_row::UnitRow;

const MOST_ROWS: usize = 10_000_000;
/// By then the mistake is plain, and reading on only keeps its owner waiting.
const MOST_FAULTY_ROWS: usize = 10_000;

/// Reads one file's bytes as a table of a kind. `file` is the name that messages give it.
///
/// `lists` holds whichever tables this one's labels refer to, such as strata and species; it may be empty. A label
/// that is in its list takes the list's letter case, and is a label even if it is `NA`.
///
/// ```
/// use standbook_records::{Schema, Tables};
/// let schema = Schema::standard();
/// let saved = "Heights, 2020\r\nSpecies;DBH (cm);Height (m)\r\nramin;31,5;24\r\n";
/// let kind = schema.kind("height_trees").unwrap();
/// let table = standbook_formats::read_table("heights.csv", saved.as_bytes(), kind, &Tables::default())?.value;
/// assert_eq!(table.row(0).number("dbh_cm"), Some(31.5));
/// # Ok::<(), standbook_records::Faults>(())
/// ```
pub fn read_table(file: &str, bytes: &[u8], kind: &Arc<Kind>, lists: &Tables) -> Result<Read<Table>, Faults> {
    read_mapped_table(file, bytes, kind, lists, &Mapping::default())
}

/// As [`read_table`], for a file in a layout of its own.
pub fn read_mapped_table(
    file: &str,
    bytes: &[u8],
    kind: &Arc<Kind>,
    lists: &Tables,
    mapping: &Mapping,
) -> Result<Read<Table>, Faults> {
    let mut findings = Findings::default();
    match TableFile::alone(file, bytes, kind, mapping)?.read(lists, &mut findings) {
        Some(table) => findings.conclude(table),
        None => Err(findings.faults),
    }
}

/// A file that is to be read as a table.
pub(crate) struct TableFile<'a> {
    pub(crate) name: &'a str,
    pub(crate) bytes: &'a [u8],
    pub(crate) kind: &'a Arc<Kind>,
    pub(crate) mapping: &'a Mapping,
    pub(crate) code_page: CodePage,
}

impl<'a> TableFile<'a> {
    fn alone(name: &'a str, bytes: &'a [u8], kind: &'a Arc<Kind>, mapping: &'a Mapping) -> Result<Self, Fault> {
        if bytes.len() as u64 > LARGEST_TABLE_BYTES {
            return Err(too_large(name, LARGEST_TABLE_BYTES));
        }
        Ok(TableFile { name, bytes, kind, mapping, code_page: CodePage::of([bytes]) })
    }

    /// Gives the table if every row found its place in it, even with faulty cells, so that references can be checked too.
    pub(crate) fn read(&self, lists: &Tables, findings: &mut Findings) -> Option<Table> {
        let content = Content::of(self, &mut Vec::new(), &mut findings.warnings);
        let content = findings.faults.keep(content.map_err(|fault| fault.in_file(self.name)))?;
        let (table, is_whole) = read_content(self, &content, lists, findings)?;
        is_whole.then_some(table)
    }
}

/// The table as far as it could be read, and whether it has every row and every required column.
fn read_content(
    file: &TableFile<'_>,
    content: &Content<'_>,
    lists: &Tables,
    findings: &mut Findings,
) -> Option<(Table, bool)> {
    let TableFile { name, kind, mapping, .. } = *file;
    let mut header = findings.faults.keep(Header::find(&content.text, kind, mapping).map_err(|it| it.in_file(name)))?;
    let mut in_header = Findings::default();
    let sources = sources(&header, kind, mapping, &mut in_header);
    if in_header.faults.keep(UnitRow::below(&header).gives_units(&header, kind, &sources)) == Some(true) {
        header.body.next(&mut Vec::new()).ok();
    }
    let selection = in_header.faults.keep(Selection::new(&header, mapping)).filter(|_| in_header.faults.is_empty());
    findings.take(in_header, |fault| fault.in_file(name).at_row(header.row));
    let mut selection = selection?;
    let mut table = Table::new(kind.clone(), sources.iter().map(|source| source.name.as_str())).read_from(name);
    let mut readers: Vec<ColumnReader> =
        table.columns().zip(sources).map(|(column, source)| ColumnReader::new(kind, column, source, lists)).collect();
    let customs = Customs::new(&header.body, &readers, mapping, content.stored.as_ref());
    let mut is_whole = read_rows(&header, &customs, &mut selection, &mut readers, &mut table, findings);
    let mut in_columns = Findings::default();
    readers.iter().for_each(|reader| reader.conclude(&header, &table, content.stored.as_ref(), &mut in_columns));
    in_columns.warnings.extend(selection.warning());
    findings.take(in_columns, |fault| fault.in_file(name));
    if !table.is_empty() {
        for column in kind.columns.iter().filter(|column| column.required && !table.has_column(&column.name)) {
            let cure = format!("{}, in a new column or as its `value` in a mapping", column.how_to_supply());
            findings.faults.push(table.fault("the column is missing", cure).in_column(&column.name));
            // The checks between tables would only say so again.
            is_whole = false;
        }
    }
    Some((table, is_whole))
}

/// Fills the table, and tells whether every row went into it.
fn read_rows(
    header: &Header<'_>,
    customs: &Customs<'_>,
    selection: &mut Selection<'_>,
    readers: &mut [ColumnReader],
    table: &mut Table,
    findings: &mut Findings,
) -> bool {
    let file = table.file().to_owned();
    let numbers = readers.iter().filter_map(ColumnReader::numbers);
    let shape = Shape::new(header, numbers.flat_map(|(source, ..)| source.places).collect());
    // R and pandas number the rows in a first column with no name.
    let mut unnamed: Vec<usize> = (1..header.fields.len()).filter(|&at| trim(&header.fields[at]).is_empty()).collect();
    let (mut rows, mut fields) = (header.body.clone(), Vec::new());
    let (mut is_whole, mut faulty_rows, mut total) = (true, 0, None);
    loop {
        let row = match rows.next(&mut fields).and_then(|row| check_limits(row, table.len(), faulty_rows)) {
            Ok(Some(row)) => row,
            Ok(None) => break,
            Err(fault) => {
                findings.faults.push(fault.in_file(&file));
                return false;
            }
        };
        let placed = |fault: Fault| fault.in_file(&file).at_row(row);
        total = check_not_a_total(&fields).err().filter(|_| !table.is_empty()).map(placed);
        if let Err(fault) = shape.check(&fields) {
            findings.faults.push(placed(fault));
            (is_whole, faulty_rows) = (false, faulty_rows + 1);
            continue;
        }
        if let Some(&place) = unnamed.iter().find(|&&at| fields.get(at).is_some_and(|field| !trim(field).is_empty())) {
            let problem = format!("cell {} has no name in the header, so its column was left out", place + 1);
            findings.warnings.push(placed(Fault::new(problem, "Name the column to keep it")));
            unnamed.retain(|&other| other != place);
        }
        if selection.skips(&fields) {
            continue;
        }
        let mut unread = Vec::new();
        let cells: Vec<Cell<'_>> =
            readers.iter_mut().map(|reader| reader.read(&fields, customs, &mut unread)).collect();
        if selection.repeats(&cells) {
            continue;
        }
        if let Err(refused) = table.push(row, &cells) {
            // A cell that could not be read went in as text and was refused; the reader knows better why.
            for fault in refused.iter() {
                let reason = unread.iter().find(|reason| reason.column == fault.column);
                findings.faults.push(reason.map_or_else(|| fault.clone(), |reason| placed(reason.clone())));
            }
            faulty_rows += 1;
        }
    }
    total.into_iter().for_each(|fault| findings.faults.push(fault));
    is_whole
}

/// Hands over every cell of delimited text with its row and place, knowing nothing of what it holds.
pub(crate) fn split_plainly(
    text: &str,
    add: &mut dyn FnMut(u32, usize, &str) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let Some(Header { row, mut fields, mut body }) = Header::first(text) else {
        return rows::Rows::new(text, b',').next(&mut Vec::new()).map(drop);
    };
    let mut next = Some(row);
    while let Some(row) = next {
        fields.iter().enumerate().try_for_each(|(place, field)| add(row, place, field))?;
        next = body.next(&mut fields)?;
    }
    Ok(())
}

fn check_limits(next_row: Option<u32>, rows: usize, faulty_rows: usize) -> Result<Option<u32>, Fault> {
    match next_row {
        Some(_) if rows == MOST_ROWS => {
            Err(Fault::new(format!("the table has more than {MOST_ROWS} rows"), "Split the project into several"))
        }
        Some(row) if faulty_rows == MOST_FAULTY_ROWS => {
            let problem = format!("reading stopped here, after {MOST_FAULTY_ROWS} rows with faults");
            Err(Fault::new(problem, "Mend those, then try again").at_row(row))
        }
        _ => Ok(next_row),
    }
}
