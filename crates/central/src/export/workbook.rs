//! A project's tables as one workbook, in which numbers are numbers, days are dates and text is never a formula.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};
use standbook_accounting::Project;
use standbook_records::{Cell, Fault, Holds, Table};

/// Excel's limits.
const MOST_ROWS: usize = 1_048_575;
const LONGEST_SHEET_NAME: usize = 31;
/// The whole workbook is in memory while it is written.
const MOST_CELLS: usize = 8_000_000;

pub(crate) fn typed_workbook(project: &Project) -> Result<Vec<u8>, Fault> {
    let kinds = project.settings.schema().kinds().iter();
    let tables: Vec<_> = kinds.filter_map(|kind| project.tables.get(&kind.name)).collect();
    let cure = "Download the project folder, which has the same tables as CSV";
    let cells: usize = tables.iter().map(|table| table.len() * table.columns().len()).sum();
    if cells > MOST_CELLS || tables.iter().any(|table| table.len() > MOST_ROWS) {
        return Err(Fault::new(format!("a workbook holds {MOST_ROWS} rows of a table, and {MOST_CELLS} cells"), cure));
    }
    let write = || {
        let mut workbook = Workbook::new();
        tables.iter().try_for_each(|table| fill(workbook.add_worksheet(), table))?;
        workbook.save_to_buffer()
    };
    write().map_err(|error| Fault::new(format!("the workbook cannot be written: {error}"), cure))
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    // With the format of text, a cell stays text even when it is edited.
    let [text, day] = ["@", "yyyy-mm-dd"].map(|format| Format::new().set_num_format(format));
    let (heading, name) = (text.clone().set_bold(), &table.kind().name);
    sheet.set_name(&name[..name.len().min(LONGEST_SHEET_NAME)])?.set_freeze_panes(1, 0)?;
    for (place, column) in (0..).zip(table.columns()) {
        sheet.set_column_width(place, column.name.len().clamp(10, 40) as f64 + 2.0)?;
        sheet.write_string_with_format(0, place, &column.name, &heading)?;
        let position = table.position(&column.name);
        for (line, row) in (1..).zip(table.rows()) {
            match row.cell_at(position) {
                Cell::Empty => continue,
                Cell::Number(number) => sheet.write_number(line, place, number)?,
                Cell::Text(label) => {
                    match (column.holds == Holds::Date).then(|| ExcelDateTime::parse_from_str(label)) {
                        Some(Ok(date)) => sheet.write_datetime_with_format(line, place, date, &day)?,
                        _ => sheet.write_string_with_format(line, place, label, &text)?,
                    }
                }
            };
        }
    }
    Ok(())
}
