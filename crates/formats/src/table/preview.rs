//! A look at how a file would be read, for a person who is making its mapping.

use super::content::Content;
use super::header::Header;
use super::sources::sources;
use super::{TableFile, read_content};
use crate::cells::units_for;
use crate::{ColumnMapping, Findings, Mapping};
use serde::Serialize;
use standbook_records::{Fault, Faults, Kind, Tables};
use std::collections::BTreeMap;
use std::sync::Arc;
use ts_rs::TS;

const ROWS_SHOWN: usize = 6;

/// A file's first rows, as it has them and as they would be stored.
#[derive(Clone, Debug, Default, Serialize, TS)]
#[non_exhaustive]
pub struct Preview {
    /// A workbook's sheets.
    pub sheets: Vec<String>,
    /// The file's headings.
    pub headings: Vec<String>,
    /// Its first rows, with a cell for each heading.
    pub file_rows: Vec<Vec<String>>,
    /// Where each of the table's own columns comes from, whether by the mapping or as understood.
    pub found: BTreeMap<String, ColumnMapping>,
    /// For each column that can be converted, the units that a mapping may give.
    pub units: BTreeMap<String, Vec<String>>,
    /// The columns that would be stored.
    pub columns: Vec<String>,
    /// The first records, with a cell for each column.
    pub rows: Vec<Vec<String>>,
    /// How many records the whole file gives.
    pub records: usize,
    /// Why it would be refused.
    pub faults: Faults,
    /// What its owner should know.
    pub warnings: Vec<Fault>,
}

/// Reads the whole file as [`read_mapped_table`](crate::read_mapped_table) does, and shows as much as could be read.
pub fn preview_table(file: &str, bytes: &[u8], kind: &Arc<Kind>, lists: &Tables, mapping: &Mapping) -> Preview {
    let (mut preview, mut findings) = (Preview::default(), Findings::default());
    let units = kind.columns.iter().map(|column| (column.name.clone(), units_for(column)));
    let units = units.filter(|(_, units)| !units.is_empty());
    preview.units = units.map(|(name, units)| (name, units.into_iter().map(str::to_owned).collect())).collect();
    let content = TableFile::alone(file, bytes, kind, mapping)
        .and_then(|file| Ok((Content::of(&file, &mut preview.sheets, &mut findings.warnings)?, file)));
    if let Some((content, file)) = findings.faults.keep(content) {
        preview.show_file(&content, kind, mapping);
        if let Some((table, _)) = read_content(&file, &content, lists, &mut findings) {
            preview.columns = table.columns().map(|column| column.name.clone()).collect();
            let rows = table.rows().take(ROWS_SHOWN);
            preview.rows = rows.map(|row| row.cells().map(|cell| cell.to_string()).collect()).collect();
            preview.records = table.len();
        }
    }
    Preview { faults: findings.faults, warnings: findings.warnings, ..preview }
}

impl Preview {
    fn show_file(&mut self, content: &Content<'_>, kind: &Kind, mapping: &Mapping) {
        let header = Header::find(&content.text, kind, mapping).ok();
        let Some(header) = header.or_else(|| Header::widest(&content.text).ok()?) else { return };
        self.headings = header.headings().map(|(_, heading)| heading.to_owned()).collect();
        let (mut rows, mut fields) = (header.body.clone(), Vec::new());
        while self.file_rows.len() < ROWS_SHOWN && matches!(rows.next(&mut fields), Ok(Some(_))) {
            let cells = header.headings().map(|(place, _)| fields.get(place).map_or("", |field| field).to_owned());
            self.file_rows.push(cells.collect());
        }
        let found = sources(&header, kind, mapping, &mut Findings::default());
        let declared = found.iter().filter(|source| kind.column(&source.name).is_some());
        self.found = declared.map(|source| (source.name.clone(), source.as_mapping(&header))).collect();
    }
}
