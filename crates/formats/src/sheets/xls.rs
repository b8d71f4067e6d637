//! Workbooks of Excel 97 to 2003, in which many questionnaires still come.

use super::{Room, Sheet, unreadable};
use calamine::{Data, DataRef, Reader, SheetType, Xls};
use standbook_records::Fault;
use std::io::Cursor;

pub(super) const START: &[u8] = b"\xd0\xcf\x11\xe0";

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Fault> {
    let mut workbook = Xls::new(Cursor::new(bytes)).map_err(unreadable)?;
    let listed = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut sheets: Vec<Sheet> = listed.map(Sheet::named).collect();
    let mut room = Room::default();
    for sheet in &mut sheets {
        let range = workbook.worksheet_range(&sheet.name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let value = match value {
                Data::Float(number) => DataRef::Float(*number),
                Data::Int(number) => DataRef::Int(*number),
                Data::Bool(is_so) => DataRef::Bool(*is_so),
                Data::DateTime(moment) => DataRef::DateTime(*moment),
                other => DataRef::String(other.to_string()),
            };
            sheet.store((top + row as u32, left + column as u32), &value, "", &mut room)?;
        }
        sheet.fill_merged(&workbook.merge_cells_by_sheet_name(&sheet.name).map_err(unreadable)?, &mut room)?;
    }
    Ok(sheets)
}
