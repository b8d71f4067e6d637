//! Sheets from the files that a coordinator gives, and in those that are handed back.

use rust_xlsxwriter::{Format, Workbook, XlsxError};
use standbook_forms::Sheet;
use standbook_records::{Fault, Faults};
use std::collections::HashSet;
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

/// A file's name and its bytes.
pub type NamedFile = (String, Vec<u8>);

const MOST_UNZIPPED_BYTES: u64 = 200_000_000;
const MOST_ZIPPED_TABLES: usize = 200;
const LONGEST_SHEET_NAME: usize = 31;

/// Each file's sheets. A ZIP file stands for the tables in it, and a CSV file is one sheet with no name.
pub(super) fn read(files: &[NamedFile]) -> Result<Vec<(String, Vec<Sheet>)>, Faults> {
    let sheets_of = |(name, bytes): &NamedFile| -> Result<_, Faults> {
        let sheets = standbook_formats::read_sheets(bytes, name)?.into_iter();
        Ok((name.clone(), sheets.map(|sheet| Sheet { name: sheet.name, rows: sheet.rows }).collect()))
    };
    let each = files.iter().map(|file| match file.0.to_lowercase().ends_with(".zip") {
        true => Faults::all(unzip(&file.1).map_err(|fault| fault.in_file(&file.0))?.iter().map(sheets_of)),
        false => sheets_of(file).map(|read| vec![read]),
    });
    Ok(Faults::all(each)?.concat())
}

fn unzip(bytes: &[u8]) -> Result<Vec<NamedFile>, Fault> {
    let damaged =
        |error: &dyn std::fmt::Display| Fault::new(format!("it cannot be unzipped: {error}"), "Download it again");
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let (mut files, mut room) = (Vec::new(), MOST_UNZIPPED_BYTES);
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| damaged(&error))?;
        let path = entry.enclosed_name().unwrap_or_default();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let is_table = [".csv", ".xlsx", ".xls"].iter().any(|ending| name.to_lowercase().ends_with(ending));
        // ODK puts attachments in `media`, and its log of each form's screens in `… - audit.csv`.
        if !is_table || name.starts_with('.') || path.starts_with("media") || name.ends_with(" - audit.csv") {
            continue;
        }
        let mut bytes = Vec::new();
        entry.take(room + 1).read_to_end(&mut bytes).map_err(|error| damaged(&error))?;
        if bytes.len() as u64 > room || files.len() == MOST_ZIPPED_TABLES {
            let problem =
                format!("it holds over {} MB or {MOST_ZIPPED_TABLES} tables", MOST_UNZIPPED_BYTES / 1_000_000);
            return Err(Fault::new(problem, "Export fewer submissions at a time"));
        }
        room -= bytes.len() as u64;
        files.push((name, bytes));
    }
    if files.is_empty() {
        Err(Fault::new("it holds no CSV file or workbook", "Check that it is the right file"))
    } else {
        Ok(files)
    }
}

/// No cell is ever a formula. One is a number only if that changes nothing of how it is written.
pub(super) fn workbook(sheets: &[Sheet]) -> Result<Vec<u8>, Fault> {
    let write = || -> Result<_, XlsxError> {
        let (mut book, bold, mut names) = (Workbook::new(), Format::new().set_bold(), HashSet::new());
        for (sheet, number) in sheets.iter().zip(1..) {
            let plain = sheet.name.chars().map(|it| if it.is_ascii_alphanumeric() { it } else { '_' });
            let name: String = plain.take(LONGEST_SHEET_NAME).collect();
            let is_usable = !name.is_empty() && names.insert(name.to_lowercase());
            let page = book.add_worksheet().set_name(if is_usable { name } else { format!("sheet {number}") })?;
            page.set_freeze_panes(1, 0)?;
            for (cells, row) in sheet.rows.iter().zip(0..) {
                for (text, column) in cells.iter().zip(0..=u16::MAX).filter(|(text, _)| !text.is_empty()) {
                    match text.parse::<f64>() {
                        _ if row == 0 => {
                            page.set_column_width(column, 20)?.write_string_with_format(row, column, text, &bold)?
                        }
                        Ok(number) if number.abs() < 1e15 && number.to_string() == *text => {
                            page.write_number(row, column, number)?
                        }
                        _ => page.write_string(row, column, shortened(text))?,
                    };
                }
            }
        }
        book.save_to_buffer()
    };
    write().map_err(|error| {
        Fault::new(format!("a workbook cannot hold this: {error}"), "Use form_answers.csv of an export")
    })
}

/// A long walk's outline can outgrow a cell.
fn shortened(text: &str) -> String {
    const LONGEST_CELL: usize = 32_000;
    match text.len() > LONGEST_CELL {
        true => format!("{} (cut short: see form_answers.csv)", &text[..text.floor_char_boundary(LONGEST_CELL)]),
        false => text.to_owned(),
    }
}

/// For ODK and Kobo to read, so the cells are exactly as given.
pub(super) fn csv(sheet: &Sheet) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    sheet.rows.iter().for_each(|row| writer.write_record(row).expect("writing to memory does not fail"));
    writer.into_inner().expect("writing to memory does not fail")
}

pub(super) fn zip(files: &[NamedFile]) -> Result<Vec<u8>, Fault> {
    let write = || -> zip::result::ZipResult<_> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            archive.start_file(name, SimpleFileOptions::default())?;
            archive.write_all(bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    write().map_err(|error| Fault::new(format!("the files cannot be zipped: {error}"), "Give the lists other names"))
}
