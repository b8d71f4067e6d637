//! A table's content as delimited text, whether it was saved so or as a sheet of a workbook.

use super::header::Header;
use super::headings::{declared_name, meanings};
use crate::Mapping;
use crate::encoding::{CodePage, decode};
use crate::names::letters;
use crate::sheets::{Sheet, Stored, check_has_formats, is_workbook, read_workbook};
use standbook_records::{Fault, Kind, one_of};
use std::borrow::Cow;

/// Every row of a sheet is written as wide as its widest.
const MOST_PADDED_CELLS: usize = 100_000_000;
const ROWS_JUDGED: usize = 100;

pub(super) struct Content<'a> {
    pub(super) text: Cow<'a, str>,
    /// None for a text file.
    pub(super) stored: Option<Stored>,
}

impl<'a> Content<'a> {
    /// `sheet_names` gets the names that a mapping may choose from.
    pub(super) fn of(
        file: &super::TableFile<'a>,
        sheet_names: &mut Vec<String>,
        warnings: &mut Vec<Fault>,
    ) -> Result<Self, Fault> {
        if !is_workbook(file.bytes) {
            let stated = file.mapping.encoding.as_deref().map(CodePage::named).transpose()?;
            let text = decode(file.name, file.bytes, stated.unwrap_or(file.code_page), warnings)?;
            return Ok(Content { text, stored: None });
        }
        check_has_formats(file.bytes)?;
        let sheets = read_workbook(file.bytes)?;
        sheet_names.extend(sheets.iter().filter(|sheet| !sheet.rows.is_empty()).map(|sheet| sheet.name.clone()));
        let fitting = sheets.iter().filter(|it| !it.stored.is_hidden && file.mapping.sheet.is_none());
        let fitting: Vec<String> =
            fitting.filter(|it| fit_of_sheet(it, file.kind) > 0).map(|sheet| sheet.name.clone()).collect();
        let sheet = choose(sheets, file.kind, file.mapping)?;
        for other in fitting.iter().filter(|name| **name != sheet.name) {
            let problem =
                format!("the sheet `{other}` has this table's columns too, but only `{}` is read", sheet.name);
            let cure = "If its rows belong to the project, move them there, or list both sheets in a mapping";
            warnings.push(Fault::new(problem, cure).in_file(file.name));
        }
        sheet.check_calculated()?;
        Ok(Content { text: Cow::Owned(delimited(&sheet, usize::MAX)?), stored: Some(sheet.stored) })
    }
}

/// How many of a kind's columns a text's header has: 0 unless it has every required one and most of its own are such.
pub(crate) fn fit(text: &str, kind: &Kind) -> usize {
    let Ok(header) = Header::find(text, kind, &Mapping::default()) else { return 0 };
    let names = |(_, heading)| match declared_name(kind, heading) {
        Some(name) => vec![name],
        None => meanings(kind, heading).into_iter().map(|(column, _)| column.name.clone()).collect(),
    };
    let known: Vec<String> = header.headings().flat_map(names).collect();
    let has_required = kind.columns.iter().all(|column| !column.required || known.contains(&column.name));
    let has_number = known.iter().any(|name| kind.column(name).is_some_and(|column| column.is_number()));
    let is_mostly_known = 2 * known.len() > header.headings().count();
    if has_required && is_mostly_known && (has_number || known.len() > 2) { known.len() } else { 0 }
}

pub(crate) fn fit_of_sheet(sheet: &Sheet, kind: &Kind) -> usize {
    delimited(sheet, ROWS_JUDGED).map_or(0, |text| fit(&text, kind))
}

/// The sheet that the mapping names, or that has the table's name, or else the only one that could be the table.
fn choose(mut sheets: Vec<Sheet>, kind: &Kind, mapping: &Mapping) -> Result<Sheet, Fault> {
    let wanted = mapping.sheet.as_deref().unwrap_or(&kind.name);
    let exact = sheets.iter().position(|sheet| sheet.name == wanted);
    if let Some(index) = exact.or_else(|| sheets.iter().position(|sheet| letters(&sheet.name) == letters(wanted))) {
        return Ok(sheets.swap_remove(index));
    } else if mapping.sheet.is_some() {
        let cure = one_of(wanted, sheets.iter().map(|sheet| sheet.name.as_str()));
        return Err(Fault::new(format!("the workbook has no sheet `{wanted}`"), cure));
    }
    sheets.retain(|sheet| !sheet.rows.is_empty() && !sheet.stored.is_hidden);
    let has_header = |sheet: &Sheet| {
        delimited(sheet, ROWS_JUDGED)
            .is_ok_and(|text| Header::find(&text, kind, mapping).is_ok_and(|header| header.headings().count() > 1))
    };
    if sheets.len() > 1 && sheets.iter().any(has_header) {
        sheets.retain(has_header);
    }
    if sheets.len() <= 1 {
        return Ok(sheets.pop().unwrap_or_default());
    }
    let names: Vec<String> = sheets.iter().map(|sheet| format!("`{}`", sheet.name)).collect();
    let cure = format!("Name the right one `{}`, or choose it with `sheet` in a mapping", kind.name);
    Err(Fault::new(format!("any of the sheets {} could be the table", names.join(", ")), cure))
}

fn delimited(sheet: &Sheet, most_rows: usize) -> Result<String, Fault> {
    let rows = &sheet.rows[..sheet.rows.len().min(most_rows)];
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    if rows.iter().filter(|row| !row.is_empty()).count() * width > MOST_PADDED_CELLS {
        return Err(Fault::new(format!("the sheet is {width} columns wide"), "Clear the cells beside the table"));
    }
    let mut text = String::new();
    for row in rows {
        for place in 0..if row.is_empty() { 0 } else { width } {
            text.push_str(if place > 0 { "\t" } else { "" });
            match row.get(place).map_or("", String::as_str) {
                cell if cell.contains(['"', '\t', '\n', '\r']) => text.extend(["\"", &cell.replace('"', "\"\""), "\""]),
                cell => text.push_str(cell),
            }
        }
        text.push('\n');
    }
    Ok(text)
}
