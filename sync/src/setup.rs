//! What central hands down to every device of a project.

use crate::FormFiles;
use crate::protocol::{MOST_SETUP_BYTES, json, pack, unpack};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{FileHash, Malformed, RecordId};
use standbook_records::{Cell, Schema, Table, Tables, Value};
use std::collections::BTreeMap;

/// A project's set-up: all that a crew needs, and none of other crews' plots.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setup {
    /// The project's name.
    pub name: String,
    /// The text of project.toml.
    pub settings: String,
    /// Every kind of record in the project.
    pub schema: Schema,
    /// GeoJSON, by file name.
    pub outlines: BTreeMap<String, String>,
    /// The set-up and calibration tables.
    pub tables: Tables,
    /// The record in each row of the calibration tables, by which a device knows its own among them.
    pub ids: BTreeMap<String, Vec<RecordId>>,
    /// The maps, which come down apart from it.
    pub maps: Vec<MapFile>,
    /// The project's own questionnaires and look-up lists.
    pub form_files: FormFiles,
}

/// A map that every device gets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MapFile {
    /// The name under which the coordinator imported it, which ends in `.mbtiles` or `.pmtiles`.
    pub name: String,
    /// The hash of its content.
    pub hash: FileHash,
    /// Its size.
    pub bytes: u64,
}

impl MapFile {
    /// A map of some name and content.
    pub fn new(name: &str, hash: FileHash, bytes: u64) -> Self {
        MapFile { name: name.to_owned(), hash, bytes }
    }

    /// `mbtiles` or `pmtiles`, if a file's name is a map's.
    pub fn format_of(name: &str) -> Option<&'static str> {
        let (_, extension) = name.rsplit_once('.')?;
        ["mbtiles", "pmtiles"].into_iter().find(|format| extension.eq_ignore_ascii_case(format))
    }
}

#[derive(Serialize, Deserialize)]
struct Packed {
    name: String,
    settings: String,
    schema: Schema,
    outlines: BTreeMap<String, String>,
    tables: BTreeMap<String, PackedTable>,
    ids: BTreeMap<String, Vec<RecordId>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    maps: Vec<MapFile>,
    #[serde(default, skip_serializing_if = "FormFiles::is_empty")]
    form_files: FormFiles,
}

#[derive(Serialize, Deserialize)]
struct PackedTable {
    columns: Vec<String>,
    rows: Vec<Vec<Option<Value>>>,
}

impl Setup {
    /// A set-up with no outlines and no tables yet.
    pub fn new(name: &str, settings: &str, schema: Schema) -> Self {
        let (name, settings) = (name.to_owned(), settings.to_owned());
        Setup {
            name,
            settings,
            schema,
            outlines: BTreeMap::new(),
            tables: Tables::default(),
            ids: BTreeMap::new(),
            maps: Vec::new(),
            form_files: FormFiles::default(),
        }
    }

    /// Compressed JSON, as it travels and as a device stores it.
    pub fn pack(&self) -> Vec<u8> {
        let Setup { name, settings, schema, outlines, tables, ids, maps, form_files } = self.clone();
        let tables = tables.iter().map(|table| {
            let columns = table.columns().map(|column| column.name.clone()).collect();
            let rows = table.rows().map(|row| row.cells().map(Cell::to_value).collect()).collect();
            (table.kind().name.clone(), PackedTable { columns, rows })
        });
        pack(&json(&Packed { name, settings, schema, outlines, tables: tables.collect(), ids, maps, form_files }))
    }

    /// Reads what [`Setup::pack`] wrote.
    pub fn unpack(packed: &[u8]) -> Result<Self, Malformed> {
        let unknown = Malformed("the set-up has a form that this release does not know");
        let Packed { name, settings, schema, outlines, tables: packed_tables, ids, maps, form_files } =
            serde_json::from_slice(&unpack(packed, MOST_SETUP_BYTES)?).map_err(|_| unknown)?;
        let mut tables = Tables::default();
        for (kind, PackedTable { columns, rows }) in packed_tables {
            let mut table = Table::new(schema.kind(&kind).ok_or(unknown)?.clone(), columns.iter().map(String::as_str));
            for (row_number, row) in (2..).zip(&rows) {
                let cells: Vec<_> =
                    row.iter().map(|value| value.as_ref().map_or(Cell::Empty, Value::as_cell)).collect();
                if cells.len() != columns.len() || table.push(row_number, &cells).is_err() {
                    return Err(unknown);
                }
            }
            tables.insert(table);
        }
        Ok(Setup { name, settings, schema, outlines, tables, ids, maps, form_files })
    }

    /// The name by which both ends know a packed set-up.
    pub fn digest(packed: &[u8]) -> String {
        blake3::hash(packed).to_hex()[..32].to_owned()
    }
}
