//! Entering whole tables as this device's records.

use super::write::Intent;
use super::{Device, Error, Writer};
use rusqlite::{Transaction, TransactionBehavior};
use standbook_records::changes::{
    self, Action, Change, Earlier, Edits, Field, ImportMode, Imported, RecordId, Recorder, Values,
};
use standbook_records::{Faults, Kind, Role, Row, Tables};

impl Device {
    /// Enters crews' tables as this device's records: all of them, or none and every fault. Rows that the device has
    /// already are passed over.
    pub fn import(&mut self, tables: &Tables, mode: ImportMode) -> Result<Imported, Error> {
        let setup = self.setup()?;
        Faults::all(tables.iter().map(|table| match setup.schema.kind(&table.kind().name) {
            Some(kind) if kind.role.is_recorded_by_crews() => Ok(()),
            _ => Err(table.fault("crews do not record this table", "Import it at central")),
        }))?;
        self.write(|writer| changes::import(&mut Import(writer), &setup.schema, tables, mode))
    }

    /// A record's values by this device's own changes alone, unless the last of them removed it.
    fn as_entered(&self, id: RecordId) -> Result<Option<Values>, Error> {
        let (mut values, mut parent, mut kind, mut is_removed) = (Values::new(), None, String::new(), false);
        for (_, bytes) in self.changes_to(id)? {
            let change = Change::decode(&bytes)?;
            (kind, is_removed) = (change.kind.to_owned(), matches!(change.action, Action::Remove(_)));
            for (column, field) in change.fields {
                match (field, field.to_value()) {
                    (Field::Record(record), _) if column == Change::PARENT => parent = Some(record),
                    (_, Some(value)) => drop(values.insert(column.to_owned(), value)),
                    (_, None) => drop(values.remove(column)),
                }
            }
        }
        let setup = self.setup()?;
        let inherited = setup.schema.kind(&kind).map_or(&[][..], |kind| setup.schema.inherited_columns(kind));
        let of_parent = parent.map(|parent| self.as_entered(parent)).transpose()?.flatten().unwrap_or_default();
        values.extend(of_parent.into_iter().filter(|(column, _)| inherited.contains(column)));
        Ok((!is_removed).then_some(values))
    }

    /// Finds the faults in keys and references that importing the tables would, and changes nothing.
    pub fn check_import(&self, tables: &Tables) -> Result<(), Error> {
        let _rolled_back = Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)?;
        changes::import(&mut Import(&mut Writer::new(self)), &self.setup()?.schema, tables, ImportMode::Add).map(drop)
    }
}

/// Writes without checking each record, since an import checks whole tables.
struct Import<'a, 'b>(&'a mut Writer<'b>);

impl Recorder for Import<'_, '_> {
    type Error = Error;

    fn earlier(&mut self, kind: &Kind) -> Result<Vec<Earlier>, Error> {
        Ok(self.0.list(&kind.name)?.into_iter().map(|it| Earlier::new(it.id, it.values, it.withheld)).collect())
    }

    fn as_entered(&mut self, kind: &Kind) -> Result<Vec<Earlier>, Error> {
        let query = "WITH RECURSIVE touched (id) AS
                         (SELECT record FROM corrections
                          UNION SELECT records.id FROM touched JOIN records ON parent = touched.id)
                     SELECT id FROM touched CROSS JOIN records USING (id) WHERE kind = ?1 ORDER BY created";
        let mut query = self.0.connection.prepare_cached(query)?;
        let ids: Vec<_> = query.query_map([&kind.name], |row| row.get(0).map(RecordId))?.collect::<Result<_, _>>()?;
        let entered = |id| Ok(self.0.as_entered(id)?.map(|values| Earlier::new(id, values, Vec::new())));
        ids.into_iter().map(entered).filter_map(Result::transpose).collect()
    }

    fn all(&mut self, kind: &Kind) -> Result<Option<Vec<Values>>, Error> {
        let setup = self.0.setup()?;
        let rows = setup.tables.rows(&kind.name);
        Ok((kind.role == Role::Setup).then(|| rows.map(Row::values).collect()))
    }

    fn create(
        &mut self,
        kind: &Kind,
        parent: Option<RecordId>,
        values: &Edits,
        notes: &[(&str, &str)],
    ) -> Result<RecordId, Error> {
        self.0.append(Intent { parent, notes, ..Intent::new(Action::Create, kind, values) })
    }

    fn correct(&mut self, kind: &Kind, record: RecordId, edits: &Edits) -> Result<(), Error> {
        self.0.append(Intent::new(Action::Correct(record), kind, edits)).map(drop)
    }

    fn remove(&mut self, kind: &Kind, record: RecordId) -> Result<(), Error> {
        self.0.append(Intent::new(Action::Remove(record), kind, &Edits::new())).map(drop)
    }
}
