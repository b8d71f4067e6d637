//! A workbook's sheets, as the text that their cells show.

mod xls;
pub(crate) mod xlsx;

use crate::cells::is_numeral;
use crate::encoding::{CodePage, decode};
use crate::table::split_plainly;
use crate::{LARGEST_TABLE_BYTES, too_large};
use calamine::{DataRef, ExcelDateTime};
use foldhash::{HashMap, HashSet};
use standbook_records::{Fault, Faults};
use std::panic::catch_unwind;

const LARGEST_WORKBOOK_BYTES: u64 = 100_000_000;
/// A million stems of twenty columns. Empty cells count where something follows them.
const MOST_CELLS: usize = 20_000_000;

/// One sheet of a workbook, or the whole of a CSV file.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// The name on its tab; empty for a CSV file.
    pub name: String,
    /// Its cells, from row 1 and column A. A row ends at its last filled cell.
    pub rows: Vec<Vec<String>>,
    pub(crate) stored: Stored,
}

/// What a workbook knows about its cells besides their text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stored {
    pub(crate) is_hidden: bool,
    /// By column, the numbers that are stored as text. Only these can have another decimal mark than the point.
    pub(crate) numerals_as_text: HashMap<usize, HashSet<String>>,
    /// By column, the last row that holds a date.
    pub(crate) dates: HashMap<usize, u32>,
    /// The row and column of a formula that was saved without its result.
    uncalculated: Option<(u32, u32)>,
}

/// Reads the sheets of an xlsx or xls workbook, or a CSV or TSV file in any encoding as one sheet.
pub fn read_sheets(bytes: &[u8], file: &str) -> Result<Vec<Sheet>, Faults> {
    let mut sheets = read_as_stored(bytes, file)?;
    // As in a table, so that a code with an accent is the same code in both.
    for cell in sheets.iter_mut().flat_map(|sheet| &mut sheet.rows).flatten().filter(|cell| !cell.is_ascii()) {
        *cell = crate::names::tidy(cell).into_owned();
    }
    Ok(sheets)
}

fn read_as_stored(bytes: &[u8], file: &str) -> Result<Vec<Sheet>, Faults> {
    if is_workbook(bytes) {
        let sheets = read_workbook(bytes).map_err(|fault| fault.in_file(file))?;
        Faults::all(sheets.iter().map(|sheet| sheet.check_calculated().map_err(|fault| fault.in_file(file))))?;
        return Ok(sheets);
    }
    if bytes.len() as u64 > LARGEST_WORKBOOK_BYTES {
        return Err(too_large(file, LARGEST_WORKBOOK_BYTES).into());
    }
    let text = decode(file, bytes, CodePage::of([bytes]), &mut Vec::new())?;
    let (mut sheet, mut room) = (Sheet::default(), Room::default());
    let mut add = |row: u32, column: usize, text: &str| sheet.put((row - 1, column as u32), text.to_owned(), &mut room);
    split_plainly(&text, &mut add).map_err(|fault| fault.in_file(file))?;
    Ok(vec![sheet])
}

/// By its content, since people rename files.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(xlsx::START) || bytes.starts_with(xls::START)
}

/// The library gives no number formats for Excel 97 to 2003, so that `47%` would pass for 0.47 and `007` for 7.
pub(crate) fn check_has_formats(workbook: &[u8]) -> Result<(), Fault> {
    if workbook.starts_with(xls::START) {
        return Err(unreadable("it has a password, or is in the format of Excel 2003"));
    }
    Ok(())
}

pub(crate) fn read_workbook(bytes: &[u8]) -> Result<Vec<Sheet>, Fault> {
    if bytes.len() as u64 > LARGEST_WORKBOOK_BYTES {
        return Err(too_much(&format!("is larger than the limit of {} MB", LARGEST_WORKBOOK_BYTES / 1_000_000)));
    }
    // The library trusts the lengths and indexes in a file, so a damaged one can make it panic.
    let read = || if bytes.starts_with(xls::START) { xls::read(bytes) } else { xlsx::read(bytes) };
    catch_unwind(read).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

fn unreadable(cause: impl std::fmt::Display) -> Fault {
    Fault::new(
        format!("the file cannot be read as an Excel workbook: {cause}"),
        "Open it, and save it with no password as .xlsx or as CSV UTF-8",
    )
}

fn too_much(problem: &str) -> Fault {
    Fault::new(format!("the file {problem}"), "Remove the sheets, rows and columns that are not needed")
}

/// How much of the limits a workbook has used.
#[derive(Default)]
struct Room {
    cells: usize,
    text_bytes: u64,
}

impl Sheet {
    fn named(sheet: &calamine::Sheet) -> Self {
        let stored = Stored { is_hidden: sheet.visible != calamine::SheetVisible::Visible, ..Stored::default() };
        Sheet { name: sheet.name.clone(), rows: Vec::new(), stored }
    }

    pub(crate) fn check_calculated(&self) -> Result<(), Fault> {
        let Some((row, column)) = self.stored.uncalculated else { return Ok(()) };
        let problem = format!("cell {} in the sheet `{}` is a formula that has no result", column + 1, self.name);
        Err(Fault::new(problem, "Open the workbook in Excel or LibreOffice, and save it again").at_row(row + 1))
    }

    /// `format` is the cell's number format.
    fn store(&mut self, at: (u32, u32), value: &DataRef<'_>, format: &str, room: &mut Room) -> Result<(), Fault> {
        let text = match value {
            DataRef::Empty => return Ok(()),
            DataRef::Int(number) => shown(*number as f64, format),
            DataRef::Float(number) => shown(*number, format),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
            DataRef::SharedString(text) => (*text).to_owned(),
            DataRef::Bool(is_so) => if *is_so { "TRUE" } else { "FALSE" }.to_owned(),
            DataRef::Error(error) => error.to_string(),
            DataRef::DateTime(moment) => {
                self.stored.dates.insert(at.1 as usize, at.0.saturating_add(1));
                shown_moment(moment)
            }
        };
        if !matches!(value, DataRef::Int(_) | DataRef::Float(_)) && is_numeral(text.trim()) {
            self.stored.numerals_as_text.entry(at.1 as usize).or_default().insert(text.trim().to_owned());
        }
        self.put(at, text, room)
    }

    fn put(&mut self, (row, column): (u32, u32), text: String, room: &mut Room) -> Result<(), Fault> {
        if text.is_empty() {
            return Ok(());
        }
        let (row, column) = (row as usize, column as usize);
        let width = self.rows.get(row).map_or(0, Vec::len);
        room.cells += (row + 1).saturating_sub(self.rows.len()) + (column + 1).saturating_sub(width);
        room.text_bytes += text.len() as u64;
        if room.cells > MOST_CELLS || room.text_bytes > LARGEST_TABLE_BYTES {
            let limit_mb = LARGEST_TABLE_BYTES / 1_000_000;
            return Err(too_much(&format!("has more than {MOST_CELLS} cells or {limit_mb} MB of text")));
        }
        self.rows.resize_with(self.rows.len().max(row + 1), Vec::new);
        self.rows[row].resize_with(width.max(column + 1), String::new);
        self.rows[row][column] = text;
        Ok(())
    }

    /// A label merged down several rows, such as a plot's name, is stored in the first alone but meant for all.
    fn fill_merged(&mut self, merged: &[calamine::Dimensions], room: &mut Room) -> Result<(), Fault> {
        for calamine::Dimensions { start: (top, column), end: (bottom, right) } in merged.iter().copied() {
            let first = self.rows.get(top as usize).and_then(|row| row.get(column as usize)).cloned();
            let Some(text) = first.filter(|text| column == right && !text.is_empty()) else { continue };
            for row in top + 1..bottom.saturating_add(1).min(self.rows.len() as u32) {
                room.cells += 1;
                self.put((row, column), text.clone(), room)?;
            }
        }
        Ok(())
    }
}

/// Every digit is kept. The format matters where it changes the meaning: `47%`, and the zeros of the tag `007`.
fn shown(number: f64, format: &str) -> String {
    let is_percent = format.split('"').step_by(2).any(|code| code.replace("\\%", "").contains('%'));
    if is_percent {
        format!("{}%", crate::cells::shifted(number, 2))
    } else if number.fract() == 0.0 && (2..=30).contains(&format.len()) && format.bytes().all(|digit| digit == b'0') {
        format!("{number:0width$}", width = format.len())
    } else {
        number.to_string()
    }
}

fn shown_moment(moment: &ExcelDateTime) -> String {
    if moment.is_duration() || moment.as_f64() < 1.0 {
        let seconds = (moment.as_f64() * 86_400.0).round() as i64;
        return format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
