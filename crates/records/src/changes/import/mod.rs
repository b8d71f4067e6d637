//! Turns tables into the changes that bring a store's records in line with them.

mod matching;

use super::row::spell;
use super::{Edits, Ledger, RecordId, Values};
use crate::tables::check_alone;
use crate::{Cell, Fault, Faults, Kind, Role, Row, Schema, Table, Tables, Value, closest};
use foldhash::{HashMap, HashSet};
use matching::{Match, Matcher, public_values};

/// The note that names the table and row which a record with no key and no parent was imported from. It is all that
/// tells one file, imported on two devices, from two crews' samples.
pub(super) const SOURCE_NOTE: &str = "source";

/// What the rows of an import mean for the records already there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImportMode {
    /// New rows are added, and a row with a known key corrects its record. Nothing is cleared or removed. Rows that
    /// have no key, and might be either new or corrected, are refused.
    #[default]
    Merge,
    /// As `Merge`, but every row with no key is a new record.
    Add,
    /// The rows are the whole truth for their table, or in a table of children for the parents that they name.
    Replace,
    /// As `Replace`, but a visit or another record with a key and no parent is never removed.
    Amend,
}

impl ImportMode {
    fn takes_rows_as_whole(self) -> bool {
        matches!(self, ImportMode::Replace | ImportMode::Amend)
    }
}

/// A record that a store already has.
#[derive(Clone, Debug)]
pub struct Earlier {
    id: RecordId,
    values: Values,
    withheld: Vec<String>,
}

impl Earlier {
    /// `values` includes the columns that it takes from its parent. `withheld` names those that cannot be read here.
    pub fn new(id: RecordId, values: Values, withheld: Vec<String>) -> Self {
        Earlier { id, values, withheld }
    }

    fn cell(&self, column: &str) -> Cell<'_> {
        self.values.get(column).map_or(Cell::Empty, Value::as_cell)
    }
}

/// A store that an import writes to. It must drop the writes if the import fails.
pub trait Recorder {
    /// Why a write failed.
    type Error: From<Faults>;

    /// The records of a kind as they were before the import, oldest first.
    fn earlier(&mut self, kind: &Kind) -> Result<Vec<Earlier>, Self::Error>;
    /// The records of a kind that the coordinator has changed or removed, or whose parents they have, with the values
    /// that this store gave them. A sheet that is imported again must not undo that work.
    fn as_entered(&mut self, _kind: &Kind) -> Result<Vec<Earlier>, Self::Error> {
        Ok(Vec::new())
    }
    /// All the project's records of a kind that others may refer to, or `None` if this store cannot know them all.
    fn all(&mut self, kind: &Kind) -> Result<Option<Vec<Values>>, Self::Error>;
    /// Makes a record.
    fn create(
        &mut self,
        kind: &Kind,
        parent: Option<RecordId>,
        values: &Edits,
        notes: &[(&str, &str)],
    ) -> Result<RecordId, Self::Error>;
    /// Sets some of a record's fields.
    fn correct(&mut self, kind: &Kind, record: RecordId, edits: &Edits) -> Result<(), Self::Error>;
    /// Removes a record.
    fn remove(&mut self, kind: &Kind, record: RecordId) -> Result<(), Self::Error>;
}

/// What an import did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Imported {
    /// Records made.
    pub added: usize,
    /// Records of which a value changed.
    pub corrected: usize,
    /// Records removed, with what belonged to them.
    pub removed: usize,
    /// Rows that were there already.
    pub unchanged: usize,
    /// What the user should know.
    pub warnings: Vec<Fault>,
}

/// Records the tables, or reports all their faults. Importing the same tables again records nothing.
pub fn import<R: Recorder>(
    recorder: &mut R,
    schema: &Schema,
    tables: &Tables,
    mode: ImportMode,
) -> Result<Imported, R::Error> {
    let (faults, done) = Default::default();
    let (ids, removed) = Default::default();
    let mut importer = Importer { recorder, schema, tables, mode, faults, done, ids, removed };
    for kind in schema.kinds() {
        importer.remove_orphans(kind)?;
        if let Some(table) = tables.get(&kind.name) {
            importer.check(table)?;
            importer.record(table)?;
        }
    }
    Ok(importer.faults.or(importer.done)?)
}

type Key = Vec<u8>;

struct Importer<'a, R> {
    recorder: &'a mut R,
    schema: &'a Schema,
    tables: &'a Tables,
    mode: ImportMode,
    faults: Faults,
    done: Imported,
    /// The records of each kind, by key.
    ids: HashMap<String, HashMap<Key, RecordId>>,
    /// The keys of the records that were removed, by kind.
    removed: HashMap<String, HashSet<Key>>,
}

fn key_of<'a>(columns: &[String], cell: impl Fn(&str) -> Cell<'a>) -> Option<Key> {
    let is_whole = !columns.is_empty() && columns.iter().all(|name| cell(name) != Cell::Empty);
    is_whole.then(|| spell(columns.iter().map(|name| cell(name))))
}

impl<R: Recorder> Importer<'_, R> {
    fn check(&mut self, table: &Table) -> Result<(), R::Error> {
        check_alone(table, &mut self.faults);
        let (kind, schema) = (table.kind(), self.schema);
        let parent = kind.parent.as_deref().filter(|_| schema.linked_parent(kind).is_none());
        let mut references: Vec<(&Kind, &[String])> =
            parent.and_then(|name| schema.kind(name)).map(|it| (&**it, &it.key[..])).into_iter().collect();
        for column in table.columns() {
            let target = column.refers_to.as_deref().and_then(|name| schema.kind(name));
            references.extend(target.map(|target| (&**target, std::slice::from_ref(&column.name))));
        }
        for (target, columns) in references {
            let Some(earlier) = self.recorder.all(target)? else { continue };
            let in_words = |row: Row<'_>, columns: &[String]| join(columns.iter().map(|it| row.cell(it).to_string()));
            let mut known: HashSet<String> = HashSet::default();
            let rows = self.tables.get(&target.name);
            known.extend(rows.iter().flat_map(|table| table.rows()).map(|row| in_words(row, &target.key)));
            if rows.is_none() || self.mode != ImportMode::Replace {
                let key = |values: &Values| join(target.key.iter().flat_map(|it| values.get(it)).map(Value::to_string));
                known.extend(earlier.iter().map(key));
            }
            let mut reported = HashSet::default();
            for row in table.rows().filter(|row| key_of(columns, |name| row.cell(name)).is_some()) {
                let named = in_words(row, columns);
                if !known.contains(&named) && reported.insert(named.clone()) {
                    let meant = (reported.len() < 20).then(|| closest(&named, known.iter().map(String::as_str)));
                    let hint = meant.flatten().map(|meant| format!(" (`{meant}` is there)")).unwrap_or_default();
                    let problem = format!("the project's {} has no row for `{named}`", target.file());
                    let cure = format!("Have it added there, or correct it here{hint}");
                    self.faults.push(row.fault(&columns[0], problem, cure));
                }
            }
        }
        Ok(())
    }

    /// The records of a kind that this import has not removed along with their parents.
    fn earlier(&mut self, kind: &Kind) -> Result<(Vec<Earlier>, Vec<Earlier>), R::Error> {
        let inherited = self.schema.inherited_columns(kind);
        let removed = self.schema.linked_parent(kind).and_then(|parent| self.removed.get(&parent.name));
        let is_kept = |record: &Earlier| {
            removed.is_none_or(|keys| key_of(inherited, |name| record.cell(name)).is_none_or(|it| !keys.contains(&it)))
        };
        Ok(self.recorder.earlier(kind)?.into_iter().partition(is_kept))
    }

    fn remove_orphans(&mut self, kind: &Kind) -> Result<(), R::Error> {
        if self.schema.linked_parent(kind).is_some_and(|parent| self.removed.contains_key(&parent.name)) {
            for orphan in self.earlier(kind)?.1 {
                self.remove(kind, &orphan)?;
            }
        }
        Ok(())
    }

    fn remove(&mut self, kind: &Kind, record: &Earlier) -> Result<(), R::Error> {
        if let Some(key) = key_of(&kind.key, |name| record.cell(name)) {
            self.ids.get_mut(&kind.name).map(|ids| ids.remove(&key));
            self.removed.entry(kind.name.clone()).or_default().insert(key);
        }
        self.done.removed += 1;
        self.recorder.remove(kind, record.id)
    }

    fn load_ids(&mut self, kind: &Kind) -> Result<Vec<Earlier>, R::Error> {
        let (earlier, _) = self.earlier(kind)?;
        let ids = earlier.iter().filter_map(|record| Some((key_of(&kind.key, |name| record.cell(name))?, record.id)));
        self.ids.insert(kind.name.clone(), ids.collect());
        Ok(earlier)
    }

    fn record(&mut self, table: &Table) -> Result<(), R::Error> {
        let (kind, schema) = (&**table.kind(), self.schema);
        let (parent_kind, inherited) = (schema.linked_parent(kind), schema.inherited_columns(kind));
        if let Some(parent) = parent_kind.filter(|parent| !self.ids.contains_key(&parent.name)) {
            self.load_ids(parent)?;
        }
        let earlier = self.load_ids(kind)?;
        if table.is_empty() {
            self.note_empty(table)?;
        }
        let mode = self.mode;
        let heeds_coordinator = matches!(mode, ImportMode::Merge | ImportMode::Amend);
        let as_entered = if heeds_coordinator { self.recorder.as_entered(kind)? } else { Vec::new() };
        let matcher = Matcher { table, inherited, mode, earlier: &earlier, as_entered: &as_entered };
        let matches = matcher.matches(&mut self.faults);
        let as_entered: HashMap<_, _> = as_entered.iter().map(|record| (record.id, record)).collect();
        let source = (kind.key.is_empty() && parent_kind.is_none() && self.mode == ImportMode::Merge)
            .then(|| fingerprint(table))
            .filter(|_| kind.role.is_recorded_by_crews());
        let mut missing_parents = HashSet::default();
        let (mut uncompared, mut overruled) = (0, 0);
        for (row, found) in table.rows().zip(&matches) {
            let parent_key = key_of(inherited, |name| row.cell(name));
            let cells = table.columns().map(|column| &column.name).zip(row.cells());
            let cells = cells.filter(|(name, _)| parent_key.is_none() || !inherited.contains(name));
            if *found == Match::Removed {
                (self.done.unchanged, overruled) = (self.done.unchanged + 1, overruled + 1);
                continue;
            }
            if let Match::Record(index) = *found {
                let record = &earlier[index];
                let is_sealed = |name: &String| record.withheld.contains(name);
                let is_other = |&(name, cell): &(&String, Cell<'_>)| match mode.takes_rows_as_whole() {
                    true => cell != record.cell(name) || is_sealed(name),
                    false => cell != record.cell(name) && cell != Cell::Empty && !is_sealed(name),
                };
                let is_stale = |&(name, cell): &(&String, Cell<'_>)| {
                    !is_sealed(name) && as_entered.get(&record.id).is_some_and(|entered| entered.cell(name) == cell)
                };
                let differs = |cell: &(&String, Cell<'_>)| is_other(cell) && !is_stale(cell);
                // A position moves as a whole: two corrections must not merge into a place where nobody stood.
                let is_coordinate =
                    |(name, _): &(&String, Cell<'_>)| ["latitude", "longitude"].contains(&name.as_str());
                let cells: Vec<_> = cells.collect();
                overruled += usize::from(cells.iter().any(|cell| is_other(cell) && is_stale(cell)));
                let moves = cells.iter().any(|cell| is_coordinate(cell) && differs(cell));
                let changed = cells.into_iter().filter(|cell| differs(cell) || (moves && is_coordinate(cell)));
                let edits: Edits = changed.map(|(name, cell)| (name.clone(), cell.to_value())).collect();
                uncompared += usize::from(record.withheld.iter().any(|name| table.has_column(name)));
                if edits.is_empty() {
                    self.done.unchanged += 1;
                } else {
                    self.done.corrected += 1;
                    self.recorder.correct(kind, record.id, &edits)?;
                }
                continue;
            }
            let parent = parent_kind.zip(parent_key.as_ref()).map(|(it, key)| self.ids[&it.name].get(key).copied());
            if let (Some(parent_kind), Some(None)) = (parent_kind, parent) {
                if missing_parents.insert(parent_key.clone()) {
                    let named = join(inherited.iter().map(|name| format!("{name} `{}`", row.cell(name))));
                    let problem = format!("neither {} nor the records already here have {named}", parent_kind.file());
                    self.faults.push(row.fault(&inherited[0], problem, "Add it there, or correct it here"));
                }
                continue;
            }
            let values: Edits = cells.filter_map(|(name, cell)| Some((name.clone(), Some(cell.to_value()?)))).collect();
            let source = source.as_ref().map(|table| format!("{table}:{}", row.index()));
            let notes: Vec<_> = source.iter().map(|source| (SOURCE_NOTE, source.as_str())).collect();
            let id = self.recorder.create(kind, parent.flatten(), &values, &notes)?;
            self.done.added += 1;
            if let Some((ids, key)) = self.ids.get_mut(&kind.name).zip(key_of(&kind.key, |name| row.cell(name))) {
                ids.insert(key, id);
            }
        }
        if overruled > 0 {
            self.done.warnings.push(table.fault(
                format!(
                    "the coordinator has corrected, removed or rejected {overruled} of these records, and that stands"
                ),
                "If the file is right after all, tell the coordinator",
            ));
        }
        if mode.takes_rows_as_whole() {
            self.remove_lacking(table, &earlier, &matches)?;
        } else if uncompared > 0 {
            self.done.warnings.push(table.fault(
                format!("the personal values of {uncompared} records are encrypted here, and were left as they are"),
                "If the file corrects any of them, import it with --amend",
            ));
        }
        Ok(())
    }

    fn remove_lacking(&mut self, table: &Table, earlier: &[Earlier], matches: &[Match]) -> Result<(), R::Error> {
        const MOST_NAMED: usize = 20;
        let kind = &**table.kind();
        let (has_parent, inherited) = (self.schema.linked_parent(kind).is_some(), self.schema.inherited_columns(kind));
        let stands_alone = !has_parent && !kind.key.is_empty();
        if stands_alone && self.mode == ImportMode::Amend {
            return Ok(());
        }
        let named: HashSet<_> = table.rows().map(|row| key_of(inherited, |name| row.cell(name))).collect();
        let matched: HashSet<_> = matches.iter().collect();
        let mut gone = Vec::new();
        for (_, record) in earlier.iter().enumerate().filter(|(index, _)| !matched.contains(&Match::Record(*index))) {
            if !has_parent || named.contains(&key_of(inherited, |name| record.cell(name))) {
                self.remove(kind, record)?;
                gone.push(kind.key.iter().map(|name| record.cell(name).to_string()).collect::<Vec<_>>().join(" "));
            }
        }
        if stands_alone && kind.role.is_recorded_by_crews() && !gone.is_empty() {
            let (count, names) = (gone.len(), join(gone.into_iter().take(MOST_NAMED)));
            self.done.warnings.push(table.fault(
                format!("{count} records that the file lacks were removed, with all that belongs to them: {names}"),
                "If that was not meant, import their files again. With --amend, such records are kept",
            ));
        }
        Ok(())
    }

    /// A table with no rows says "none", where a missing one says nothing, so it has to reach the export too.
    fn note_empty(&mut self, table: &Table) -> Result<(), R::Error> {
        let kind = Kind::new(Ledger::EMPTY_TABLES, Role::Field, "a table with no rows");
        let name = table.kind().name.as_str();
        if !self.recorder.earlier(&kind)?.iter().any(|record| record.cell("table") == Cell::Text(name)) {
            let columns = table.columns().map(|column| column.name.as_str()).collect::<Vec<_>>().join("\n");
            let values = [("table", name), ("columns", &columns)].map(|(it, text)| (it.to_owned(), Some(text.into())));
            self.recorder.create(&kind, None, &values.into(), &[])?;
        }
        Ok(())
    }
}

fn join(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join(", ")
}

fn fingerprint(table: &Table) -> String {
    let mut hasher = blake3::Hasher::new();
    for row in table.rows() {
        hasher.update(&public_values(row));
    }
    hasher.finalize().to_hex()[..16].to_owned()
}
