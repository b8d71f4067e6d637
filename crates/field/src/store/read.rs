//! Reading a device's records.

use super::{Device, Error};
use rusqlite::Params;
use serde::Serialize;
use standbook_records::changes::{RecordId, Values};
use standbook_records::{Cell, Fault, Kind, Role, Schema, Table, Tables, Value, one_of};
use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;
use ts_rs::TS;

/// A record as it stands on this device.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "StoredRecord")]
#[non_exhaustive]
pub struct Record {
    /// Its id, which no correction changes.
    pub id: RecordId,
    /// Its kind.
    pub kind: String,
    /// The record that it belongs to.
    pub parent: Option<RecordId>,
    /// Its values, with the key columns that it takes from its parent.
    pub values: Values,
    /// The personal columns that have a value, which only central can read.
    pub withheld: Vec<String>,
    /// Whether central has committed it as it stands.
    pub synced: bool,
}

impl Record {
    /// The value in a column.
    pub fn cell(&self, column: &str) -> Cell<'_> {
        self.values.get(column).map_or(Cell::Empty, Value::as_cell)
    }
}

pub(super) fn kind_named<'a>(schema: &'a Schema, name: &str) -> Result<&'a Arc<Kind>, Fault> {
    schema.kind(name).ok_or_else(|| {
        let names = schema.kinds().iter().map(|kind| kind.name.as_str());
        Fault::new(format!("the project has no table `{name}`"), one_of(name, names))
    })
}

impl Device {
    /// A record that is not removed.
    pub fn record(&self, id: RecordId) -> Result<Record, Error> {
        self.select("id = ?1", [id.0])?.pop().ok_or(Error::NoSuchRecord(id))
    }

    /// The records of a kind, oldest first.
    pub fn list(&self, kind: &str) -> Result<Vec<Record>, Error> {
        self.select("kind = ?1", [kind])
    }

    /// The records of a kind that have a value in one of their own columns, oldest first. It reads the whole kind.
    pub fn list_having(&self, kind: &str, column: &str) -> Result<Vec<Record>, Error> {
        self.select("kind = ?1 AND own_values ->> ?2 IS NOT NULL", [kind, column])
    }

    /// The same for the stems with a height, by an index.
    pub(crate) fn stems_with_height(&self) -> Result<Vec<Record>, Error> {
        let measured = "created IN (SELECT created FROM records INDEXED BY records_with_height
                        WHERE kind = 'trees' AND own_values ->> 'height_m' IS NOT NULL)";
        self.select(measured, [])
    }

    /// The records of a kind that have this text in one of their own columns, oldest first. It reads the whole kind.
    pub(crate) fn list_where(&self, kind: &str, column: &str, text: &str) -> Result<Vec<Record>, Error> {
        self.select("kind = ?1 AND own_values ->> ?2 = ?3", [kind, column, text])
    }

    /// The newest record of a kind, at a cost that other kinds do not add to.
    pub(crate) fn newest(&self, kind: &str) -> Result<Option<Record>, Error> {
        let newest =
            "created = (SELECT max(created) FROM records INDEXED BY records_by_kind WHERE kind = ?1 AND NOT removed)";
        Ok(self.select(newest, [kind])?.pop())
    }

    /// The kinds of the records that belong to a record.
    pub(crate) fn kinds_within(&self, parent: RecordId) -> Result<BTreeSet<String>, Error> {
        let query = "SELECT DISTINCT kind FROM records WHERE parent = ?1 AND NOT removed";
        Ok(self.connection.prepare_cached(query)?.query_map([parent.0], |row| row.get(0))?.collect::<Result<_, _>>()?)
    }

    /// Whether central has committed a record as it stands.
    pub(crate) fn is_synced(&self, id: RecordId) -> Result<bool, Error> {
        let query = "SELECT 1 FROM records WHERE id = ?1 AND changed <= (SELECT confirmed FROM device)";
        Ok(self.connection.prepare_cached(query)?.exists([id.0])?)
    }

    /// The newest records of a kind, newest first.
    pub fn latest(&self, kind: &str, count: u32) -> Result<Vec<Record>, Error> {
        let newest = "created IN (SELECT created FROM records NOT INDEXED WHERE kind = ?1 AND NOT removed
                      ORDER BY created DESC LIMIT ?2)";
        Ok(self.select(newest, (kind, count))?.into_iter().rev().collect())
    }

    /// The records of a kind that belong to a record, oldest first.
    pub fn children(&self, parent: RecordId, kind: &str) -> Result<Vec<Record>, Error> {
        self.select("kind = ?1 AND parent = ?2", (kind, parent.0))
    }

    /// How many records of a kind belong to a record.
    pub fn count_children(&self, parent: RecordId, kind: &str) -> Result<u32, Error> {
        let query = "SELECT count(*) FROM records WHERE kind = ?1 AND parent = ?2 AND NOT removed";
        Ok(self.connection.prepare_cached(query)?.query_row((kind, parent.0), |row| row.get(0))?)
    }

    /// Whether central has committed all that belongs to a record as it stands, removals included.
    pub fn are_children_synced(&self, parent: RecordId) -> Result<bool, Error> {
        let query = "SELECT 1 FROM records WHERE parent = ?1 AND changed > (SELECT confirmed FROM device)";
        Ok(!self.connection.prepare_cached(query)?.exists([parent.0])?)
    }

    /// Records of one kind as a table, in their order, to calculate with.
    pub fn table(&self, kind: &str, records: &[Record]) -> Result<Table, Error> {
        let rows: Vec<_> = records.iter().map(|record| &record.values).collect();
        table_of(kind_named(&self.setup()?.schema, kind)?, &rows)
    }

    /// The set-up's tables, with the calibration records that this device has made or changed since they came down.
    pub fn setup_tables(&self) -> Result<Tables, Error> {
        // One snapshot, so that a sync finishing meanwhile cannot make a record count twice or not at all.
        let _snapshot = self.connection.is_autocommit().then(|| self.connection.unchecked_transaction()).transpose()?;
        let setup = self.setup()?;
        let mut tables = setup.tables.clone();
        for kind in setup.schema.kinds().iter().filter(|kind| kind.role == Role::Calibration) {
            let query = "SELECT id FROM log CROSS JOIN records ON created = record
                         WHERE number > (SELECT setup_covers FROM device) AND kind = ?1";
            let mut query = self.connection.prepare_cached(query)?;
            let changed = query.query_map([&kind.name], |row| row.get(0).map(RecordId))?;
            let changed: HashSet<_> = changed.collect::<Result<_, _>>()?;
            if changed.is_empty() {
                continue;
            }
            let handed_down = setup.tables.get(&kind.name).zip(setup.ids.get(&kind.name));
            let rows = handed_down.into_iter().flat_map(|(table, ids)| table.rows().zip(ids));
            let mut rows: Vec<Values> =
                rows.filter(|(_, id)| !changed.contains(id)).map(|(row, _)| row.values()).collect();
            let own = self.select("kind = ?1 AND changed > (SELECT setup_covers FROM device)", [&kind.name])?;
            rows.extend(own.into_iter().map(|record| record.values));
            tables.insert(table_of(kind, &rows.iter().collect::<Vec<_>>())?);
        }
        Ok(tables)
    }

    fn select(&self, condition: &str, parameters: impl Params) -> Result<Vec<Record>, Error> {
        self.select_even_removed(&format!("{condition} AND NOT removed"), parameters)
    }

    fn select_even_removed(&self, condition: &str, parameters: impl Params) -> Result<Vec<Record>, Error> {
        let mut query = self.connection.prepare_cached(&format!(
            "SELECT id, kind, parent, own_values, withheld, changed <= (SELECT confirmed FROM device)
             FROM records WHERE {condition} ORDER BY created"
        ))?;
        let mut records = Vec::new();
        let mut rows = query.query(parameters)?;
        while let Some(row) = rows.next()? {
            let (id, kind, parent, values, withheld, synced): (_, _, Option<_>, String, String, _) = row.try_into()?;
            let (values, withheld) = (serde_json::from_str(&values)?, serde_json::from_str(&withheld)?);
            records.push(Record { id: RecordId(id), kind, parent: parent.map(RecordId), values, withheld, synced });
        }
        drop(rows);
        let mut keys: HashMap<RecordId, Values> = HashMap::new();
        for record in &mut records {
            let Some(parent) = record.parent else { continue };
            let key = match keys.entry(parent) {
                Entry::Occupied(key) => key.into_mut(),
                Entry::Vacant(place) => place.insert(self.key_of(parent)?),
            };
            record.values.extend(key.clone());
        }
        Ok(records)
    }

    /// The values that a record's children take from it.
    pub(super) fn key_of(&self, id: RecordId) -> Result<Values, Error> {
        let record = self.select_even_removed("id = ?1", [id.0])?.pop().ok_or(Error::NoSuchRecord(id))?;
        let (Record { kind, mut values, .. }, setup) = (record, self.setup()?);
        values.retain(|column, _| setup.schema.kind(&kind).is_some_and(|kind| kind.key.contains(column)));
        Ok(values)
    }
}

pub(crate) fn table_of(kind: &Arc<Kind>, rows: &[&Values]) -> Result<Table, Error> {
    let names: BTreeSet<&str> = rows.iter().flat_map(|values| values.keys().map(String::as_str)).collect();
    let mut names: Vec<_> = names.into_iter().collect();
    kind.sort_columns(&mut names);
    let mut table = Table::new(kind.clone(), names.iter().copied());
    for (row_number, values) in (2..).zip(rows) {
        let cells: Vec<_> = names.iter().map(|&name| values.get(name).map_or(Cell::Empty, Value::as_cell)).collect();
        table.push(row_number, &cells)?;
    }
    Ok(table)
}
