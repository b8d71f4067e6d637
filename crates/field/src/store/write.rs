//! The one way to change a device's records: a change goes into the log and the records in the same transaction.

use super::read::kind_named;
use super::{Device, Error, Record};
use rusqlite::OptionalExtension;
use standbook_records::changes::{Action, Change, ChangeId, Edits, Field, Ledger, Link, RecordId, State, Values};
use standbook_records::{Fault, Faults, Kind, Role, Value};
use standbook_sync::{Membership, Setup, personal};
use std::ops::Deref;
use std::sync::Arc;

/// Far past any real record, and small enough that no record can be too large to sync.
const MOST_CHANGE_BYTES: usize = 1 << 20;

/// The writes of one transaction. Reading through it sees them.
#[derive(Debug)]
pub struct Writer<'a> {
    device: &'a Device,
    /// Loaded by the first change, since a draft needs neither.
    log: Option<(Membership, Link)>,
    /// Whether a change was left half written, so that the transaction must not commit.
    broken: bool,
}

impl Deref for Writer<'_> {
    type Target = Device;

    fn deref(&self) -> &Device {
        self.device
    }
}

/// A change that is about to be made.
pub(super) struct Intent<'a> {
    pub(super) action: Action,
    pub(super) kind: &'a Kind,
    pub(super) parent: Option<RecordId>,
    pub(super) edits: &'a Edits,
    pub(super) notes: &'a [(&'a str, &'a str)],
}

impl<'a> Intent<'a> {
    pub(super) fn new(action: Action, kind: &'a Kind, edits: &'a Edits) -> Self {
        Intent { action, kind, parent: None, edits, notes: &[] }
    }
}

impl<'a> Writer<'a> {
    pub(super) fn new(device: &'a Device) -> Self {
        Writer { device, log: None, broken: false }
    }

    /// Makes a record of a kind that crews record. A child, such as a stem, needs its `parent`, and takes the parent's
    /// key columns from it. A key that the device already has is refused.
    pub fn create(&mut self, kind: &str, parent: Option<RecordId>, values: &Values) -> Result<Record, Error> {
        let setup = self.setup()?;
        let kind = kind_named(&setup.schema, kind)?;
        if !kind.role.is_recorded_by_crews() {
            return Err(Fault::new(format!("{} is the coordinator's table", kind.name), "Ask for it there").into());
        }
        let parent_kind = parent.map(|parent| self.record(parent)).transpose()?.map(|parent| parent.kind);
        let expected = setup.schema.linked_parent(kind).map(|parent| &parent.name);
        if parent_kind.as_ref() != expected {
            let problem = format!("a record of {} belongs to {}", kind.name, expected.map_or("no other", |it| it));
            return Err(Fault::new(problem, "Give it the right parent").into());
        }
        let edits = values.iter().map(|(column, value)| (column.clone(), Some(value.clone()))).collect();
        let edits = self.own_edits(parent, edits)?;
        self.check(&setup, kind, parent, None, &edits)?;
        let id = self.append(Intent { parent, ..Intent::new(Action::Create, kind, &edits) })?;
        self.record(id)
    }

    /// Sets or clears some of a record's columns. Those that already hold the value are left alone, so that they cannot
    /// clash with someone else's correction.
    pub fn correct(&mut self, id: RecordId, edits: &Edits) -> Result<Record, Error> {
        let (setup, record) = (self.setup()?, self.record(id)?);
        let kind = kind_named(&setup.schema, &record.kind)?;
        let mut edits = self.own_edits(record.parent, edits.clone())?;
        let differs = |column: &String, value: &Option<Value>| {
            record.withheld.contains(column) || record.values.get(column) != value.as_ref()
        };
        // A position moves as a whole: two corrections must not merge into a place where nobody stood.
        let is_coordinate = |column: &str| ["latitude", "longitude"].contains(&column);
        let moves = edits.iter().any(|(column, value)| is_coordinate(column) && differs(column, value));
        edits.retain(|column, value| differs(column, value) || (moves && is_coordinate(column)));
        if edits.is_empty() {
            return Ok(record);
        }
        self.check(&setup, kind, record.parent, Some(&record), &edits)?;
        self.append(Intent::new(Action::Correct(id), kind, &edits))?;
        self.record(id)
    }

    /// Removes a record and all that belongs to it. The log keeps them, and [`Writer::restore`] brings them back.
    pub fn remove(&mut self, id: RecordId) -> Result<(), Error> {
        let kind = self.kind_or_photos(&self.record(id)?.kind)?;
        self.append(Intent::new(Action::Remove(id), &kind, &Edits::new()))?;
        self.child_ids(id, "NOT removed")?.into_iter().try_for_each(|child| self.remove(child))
    }

    /// Undoes the removal of a record, and of what was removed with it. It is refused if its key has been taken since.
    pub fn restore(&mut self, id: RecordId) -> Result<Record, Error> {
        let query = "SELECT kind, parent, key FROM records WHERE id = ?1 AND removed";
        let removed = self.connection.query_row(query, [id.0], |row| row.try_into()).optional()?;
        let Some((kind, parent, key)): Option<(String, Option<[u8; 16]>, Option<String>)> = removed else {
            return self.record(id);
        };
        let (kind, parent) = (&*self.kind_or_photos(&kind)?, parent.map(RecordId));
        parent.map(|parent| self.record(parent)).transpose()?;
        self.check_key_is_free(kind, parent, key, id.into())?;
        // A child cannot change while its parent is removed, so those changed later were removed with it.
        let children = self.child_ids(id, "removed AND changed > (SELECT changed FROM records WHERE id = ?1)")?;
        self.append(Intent::new(Action::Correct(id), kind, &Edits::new()))?;
        for child in children {
            self.restore(child)?;
        }
        self.record(id)
    }

    /// Keeps a text under a name, or with `None` drops it. Drafts never leave the device, and are not encrypted.
    pub fn set_draft(&mut self, name: &str, text: Option<&str>) -> Result<(), Error> {
        self.check_unbroken()?;
        self.broken = true;
        match text {
            Some(text) => self.execute("INSERT OR REPLACE INTO drafts VALUES (?1, ?2)", [name, text])?,
            None => self.execute("DELETE FROM drafts WHERE name = ?1", [name])?,
        }
        self.broken = false;
        Ok(())
    }

    pub(super) fn check_unbroken(&self) -> Result<(), Error> {
        if self.broken { Err(Error::Storage("an earlier step of this write failed".to_owned())) } else { Ok(()) }
    }

    fn kind_or_photos(&self, name: &str) -> Result<Arc<Kind>, Error> {
        if name == Ledger::PHOTOS {
            return Ok(Arc::new(Kind::photos(false)));
        }
        Ok(kind_named(&self.setup()?.schema, name)?.clone())
    }

    fn execute(&self, statement: &str, parameters: impl rusqlite::Params) -> Result<(), Error> {
        self.connection.prepare_cached(statement)?.execute(parameters)?;
        Ok(())
    }

    fn child_ids(&self, parent: RecordId, condition: &str) -> Result<Vec<RecordId>, Error> {
        let query = format!("SELECT id FROM records WHERE parent = ?1 AND {condition} ORDER BY created");
        let mut query = self.connection.prepare_cached(&query)?;
        Ok(query.query_map([parent.0], |row| row.get(0).map(RecordId))?.collect::<Result<_, _>>()?)
    }

    /// Drops the columns that the record takes from its parent.
    fn own_edits(&self, parent: Option<RecordId>, mut edits: Edits) -> Result<Edits, Error> {
        for (column, value) in parent.map(|parent| self.key_of(parent)).transpose()?.unwrap_or_default() {
            if edits.remove(&column).is_some_and(|given| given != Some(value)) {
                let fault = Fault::new("the value comes from the record that this one belongs to", "Change it there");
                return Err(fault.in_column(column).into());
            }
        }
        Ok(edits)
    }

    /// Checks a record as it would be after the edits.
    fn check(
        &self,
        setup: &Setup,
        kind: &Kind,
        parent: Option<RecordId>,
        before: Option<&Record>,
        edits: &Edits,
    ) -> Result<(), Error> {
        let inherited = parent.map_or(&[][..], |_| setup.schema.inherited_columns(kind));
        let mut values = before.map(|record| record.values.clone()).unwrap_or_default();
        values.retain(|column, _| !edits.contains_key(column) && !inherited.contains(column));
        values.extend(edits.iter().filter_map(|(column, value)| Some((column.clone(), value.clone()?))));
        let is_held_elsewhere = |column: &str| {
            let mut elsewhere = inherited.iter().chain(before.iter().flat_map(|record| &record.withheld));
            !edits.contains_key(column) && elsewhere.any(|name| name == column)
        };
        let cells: Vec<_> = values.iter().map(|(column, value)| (column.as_str(), value.as_cell())).collect();
        let mut faults = Faults::default();
        faults.keep(kind.check_values(&cells, is_held_elsewhere));
        for (column, value) in edits.iter().filter_map(|(column, value)| Some((column, value.as_ref()?))) {
            let target = kind.column(column).and_then(|column| setup.schema.kind(column.refers_to.as_ref()?));
            let Some(target) = target.filter(|target| target.role == Role::Setup) else { continue };
            let mut rows = setup.tables.rows(&target.name);
            if !rows.any(|row| target.key.iter().all(|key| row.cell(key) == value.as_cell())) {
                let problem = format!("`{value}` is not among the project's {}", target.name);
                faults.push(Fault::new(problem, "Choose one that is, or ask the coordinator").in_column(column));
            }
        }
        faults.or(())?;
        self.check_key_is_free(kind, parent, own_key(kind, inherited, &values)?, before.map(|record| record.id))
    }

    fn check_key_is_free(
        &self,
        kind: &Kind,
        parent: Option<RecordId>,
        key: Option<String>,
        except: Option<RecordId>,
    ) -> Result<(), Error> {
        let (Some(key), Some(column)) = (key, kind.key.last()) else { return Ok(()) };
        let query =
            "SELECT id FROM records WHERE kind = ?1 AND parent IS ?2 AND key = ?3 AND NOT removed AND id IS NOT ?4";
        let parameters = (&kind.name, parent.map(|it| it.0), key, except.map(|it| it.0));
        let holder = self.connection.prepare_cached(query)?.query_row(parameters, |row| row.get(0)).optional()?;
        let Some(holder) = holder.map(|id| self.record(RecordId(id))).transpose()? else { return Ok(()) };
        let named: Vec<_> = kind.key.iter().map(|name| format!("{name} {}", holder.cell(name))).collect();
        let cure = format!("Correct that record, or give this one its own {column}");
        Err(Fault::new(format!("{} is recorded already", named.join(", ")), cure).in_column(column).into())
    }

    /// Appends a change to the log, and brings the record's row in line with it.
    pub(super) fn append(&mut self, intent: Intent<'_>) -> Result<RecordId, Error> {
        self.check_unbroken()?;
        let Intent { action, kind, parent, edits, notes } = intent;
        let device = self.device;
        let (membership, last) = match &mut self.log {
            Some(log) => log,
            unloaded => {
                unloaded.insert((device.joined()?.ok_or(Error::NotJoined)?, device.link_at(device.recorded()?)?))
            }
        };
        let mut change = Change::new(action, &kind.name, device.now());
        change.notes = notes.to_vec();
        change.fields.extend(parent.map(|parent| (Change::PARENT, Field::Record(parent))));
        let sealed = personal::set_fields(&mut change, kind, edits, &membership.recipient)?;

        let earlier = match action {
            Action::Correct(id) | Action::Remove(id) => device.history_of(id)?,
            _ => History::default(),
        };
        let mut history = earlier.decode()?;
        let before = State::merge(&history);
        change.replaces = match action {
            // A central that is restored from a backup may lose the corrections, so what they replaced is named too.
            _ if earlier.is_corrected && history.len() <= Change::MOST_ITEMS => history.iter().map(|it| it.0).collect(),
            Action::Remove(_) => before.replaced_by_removing(),
            _ => before.replaced_by_setting(&change.fields),
        };
        let bytes = change.encode();
        if bytes.len() + sealed.as_ref().map_or(0, |sealed| sealed.encrypted.len()) > MOST_CHANGE_BYTES {
            return Err(Fault::new("the record is larger than 1 MB", "Shorten its texts").in_file(kind.file()).into());
        }
        let link = last.then(&bytes);
        *last = link;
        self.broken = true;
        let (id, number) = (change.record(link.id()), link.number as i64);
        let created = earlier.numbers.map_or(number, |(created, _)| created);
        self.execute("INSERT INTO log VALUES (?1, ?2, ?3, ?4)", (number, link.hash, created, &bytes))?;
        if let Some(sealed) = sealed {
            self.execute("INSERT INTO sealed VALUES (?1, ?2, ?3)", (number, sealed.seal.0, sealed.encrypted))?;
        }
        let was_counted = !history.is_empty() && !before.is_removed();
        history.push((link.id(), change));
        self.store_record(kind, id, (created, number), was_counted, &State::merge(&history))?;
        self.broken = false;
        Ok(id)
    }

    /// Brings a record's row in line with the corrections that have come down, if the record is on this device.
    pub(super) fn merge_again(&self, id: RecordId) -> Result<(), Error> {
        let mut query = self.connection.prepare_cached("SELECT kind, NOT removed FROM records WHERE id = ?1")?;
        let row: Option<(String, bool)> = query.query_row([id.0], |row| row.try_into()).optional()?;
        let history = self.history_of(id)?;
        let Some(((name, was_counted), numbers)) = row.zip(history.numbers) else { return Ok(()) };
        // The project may have dropped the kind since.
        let kind = self.kind_or_photos(&name).unwrap_or_else(|_| Arc::new(Kind::new(&name, Role::Field, "")));
        self.store_record(&kind, id, numbers, was_counted, &State::merge(&history.decode()?))
    }

    fn store_record(
        &self,
        kind: &Kind,
        id: RecordId,
        numbers: (i64, i64),
        was_counted: bool,
        state: &State<'_>,
    ) -> Result<(), Error> {
        if was_counted == state.is_removed() {
            let count = "INSERT INTO counts VALUES (?1, ?2) ON CONFLICT DO UPDATE SET records = records + ?2";
            self.execute(count, (&kind.name, if was_counted { -1 } else { 1 }))?;
        }
        let values: Values = state.fields().filter_map(|(name, it)| Some((name.to_owned(), it.to_value()?))).collect();
        let withheld: Vec<_> = state.fields().filter(|(_, it)| matches!(it, Field::Sealed(_))).map(|it| it.0).collect();
        let setup = self.setup()?;
        let inherited = state.parent().map_or(&[][..], |_| setup.schema.inherited_columns(kind));
        let row = (
            numbers.0,
            numbers.1,
            id.0,
            &kind.name,
            state.parent().map(|parent| parent.0),
            own_key(kind, inherited, &values)?,
            serde_json::to_string(&values)?,
            serde_json::to_string(&withheld)?,
            state.is_removed(),
        );
        self.execute("INSERT OR REPLACE INTO records VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)", row)
    }
}

/// What tells a record from the others of its parent, if it has it all.
fn own_key(kind: &Kind, inherited: &[String], values: &Values) -> Result<Option<String>, Error> {
    let key: Option<Vec<_>> = kind.key.iter().filter(|it| !inherited.contains(it)).map(|it| values.get(it)).collect();
    Ok(key.filter(|_| !kind.key.is_empty()).map(|key| serde_json::to_string(&key)).transpose()?)
}

/// All that the device knows to have happened to a record.
#[derive(Default)]
struct History {
    changes: Vec<(ChangeId, Vec<u8>)>,
    /// The numbers of the first and the last of them that are in the device's own log.
    numbers: Option<(i64, i64)>,
    is_corrected: bool,
}

impl History {
    fn decode(&self) -> Result<Vec<(ChangeId, Change<'_>)>, Error> {
        self.changes.iter().map(|(id, bytes)| Ok((*id, Change::decode(bytes)?))).collect()
    }
}

impl Device {
    fn history_of(&self, id: RecordId) -> Result<History, Error> {
        let own = self.changes_to(id)?;
        let numbers = own.first().zip(own.last()).map(|(first, last)| (first.0.number as i64, last.0.number as i64));
        let corrections = self.corrections_to(id, &own.iter().map(|(link, _)| link.id()).collect::<Vec<_>>())?;
        let is_corrected = !corrections.is_empty();
        let changes = own.into_iter().map(|(link, bytes)| (link.id(), bytes)).chain(corrections).collect();
        Ok(History { changes, numbers, is_corrected })
    }

    /// The changes to a record, its creation first.
    pub(super) fn changes_to(&self, id: RecordId) -> Result<Vec<(Link, Vec<u8>)>, Error> {
        let mut query = self.connection.prepare_cached(
            "SELECT number, hash, change FROM records JOIN log ON number = created WHERE id = ?1 UNION ALL
             SELECT number, hash, change FROM records JOIN log ON record = created AND record <> number WHERE id = ?1
             ORDER BY number",
        )?;
        let changes = query.query_map([id.0], |row| {
            Ok((Link { number: row.get::<_, i64>(0)? as u64, hash: row.get(1)? }, row.get(2)?))
        })?;
        Ok(changes.collect::<Result<_, _>>()?)
    }
}
