//! Workbooks of Excel 2007 and later. They are read cell by cell, so a stray cell far away costs nothing.

use super::{Room, Sheet, too_much, unreadable};
use crate::LARGEST_TABLE_BYTES;
use calamine::{DataRef, Reader, SheetType, Xlsx};
use standbook_records::Fault;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

pub(super) const START: &[u8] = b"PK\x03\x04";
const MOST_PARTS: usize = 10_000;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Fault> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let listed = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut sheets: Vec<Sheet> = listed.map(Sheet::named).collect();
    let mut room = Room::default();
    for sheet in &mut sheets {
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(unreadable)?;
        let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
        let formats: Vec<String> =
            formats.map(|format| format.map(|it| it.format_code.clone()).unwrap_or_default()).collect();
        let mut has_empty_cells = false;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
            has_empty_cells |= *cell.get_value() == DataRef::Empty;
            let format = formats.get(style).map_or("", String::as_str);
            sheet.store(cell.get_position(), cell.get_value(), format, &mut room)?;
        }
        drop(cells);
        if has_empty_cells {
            sheet.stored.uncalculated = first_uncalculated(&mut workbook, &sheet.name)?;
        }
        sheet.fill_merged(&workbook.merge_cells_by_sheet_name(&sheet.name).map_err(unreadable)?, &mut room)?;
    }
    Ok(sheets)
}

/// None if the file cannot be read.
pub(crate) fn sheet_names(bytes: &[u8]) -> Vec<String> {
    let names = || Xlsx::new(Cursor::new(bytes)).map(|workbook| workbook.sheet_names()).ok();
    check_unpacked_size(bytes).ok().and_then(|()| std::panic::catch_unwind(names).ok()?).unwrap_or_default()
}

/// Scripts write formulas without results, and those must not pass for "not measured".
fn first_uncalculated(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Result<Option<(u32, u32)>, Fault> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(unreadable)? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            return Ok(Some(cell.pos));
        }
    }
    Ok(None)
}

/// The sizes that an archive states are checked first, and then that they are true.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive.len() > MOST_PARTS {
        return Err(too_much(&format!("has more than {MOST_PARTS} parts")));
    }
    let sizes = (0..archive.len()).map(|index| Ok(archive.by_index_raw(index).map_err(unreadable)?.size()));
    let sizes = sizes.collect::<Result<Vec<u64>, Fault>>()?;
    if sizes.iter().fold(0, |sum: u64, &size| sum.saturating_add(size)) > LARGEST_TABLE_BYTES {
        return Err(too_much(&format!("unpacks to more than the limit of {} MB", LARGEST_TABLE_BYTES / 1_000_000)));
    }
    for (index, size) in sizes.into_iter().enumerate() {
        let mut part = archive.by_index(index).map_err(unreadable)?.take(size + 1);
        if io::copy(&mut part, &mut io::sink()).map_err(unreadable)? != size {
            return Err(unreadable("a part of it is not the size that it states"));
        }
    }
    Ok(())
}
