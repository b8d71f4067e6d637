//! Which record each row of an import stands for.

use super::{Earlier, ImportMode, Key, key_of};
use crate::changes::row::spell;
use crate::{Faults, Row, Table};
use foldhash::{HashMap, HashSet};
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Match {
    New,
    /// By its index among the earlier records.
    Record(usize),
    /// A record that the coordinator has removed since it was entered.
    Removed,
}

/// A table, and the records of its kind that the store has.
pub(super) struct Matcher<'a> {
    pub table: &'a Table,
    pub inherited: &'a [String],
    pub mode: ImportMode,
    pub earlier: &'a [Earlier],
    /// See [`Recorder::as_entered`](super::Recorder::as_entered).
    pub as_entered: &'a [Earlier],
}

impl Matcher<'_> {
    /// For each row, the record that it made, or that has its key, or, if it has no key, that has all its values.
    pub(super) fn matches(&self, faults: &mut Faults) -> Vec<Match> {
        let Matcher { table, inherited, mode, earlier, .. } = *self;
        let kind = table.kind();
        let mut matches = self.entered_before();
        let taken: HashSet<Match> = matches.iter().copied().filter(|&it| it != Match::New).collect();
        let mut by_key = HashMap::default();
        let mut by_values: HashMap<Key, VecDeque<usize>> = HashMap::default();
        for (index, record) in earlier.iter().enumerate() {
            match key_of(&kind.key, |name| record.cell(name)) {
                Some(key) => drop(by_key.insert(key, index)),
                None if mode == ImportMode::Add || taken.contains(&Match::Record(index)) => {}
                None => by_values.entry(self.values_of(record)).or_default().push_back(index),
            }
        }
        let former_keys: HashSet<Key> =
            self.as_entered.iter().filter_map(|record| key_of(&kind.key, |name| record.cell(name))).collect();
        let (mut new_rows, mut shares_rows) = (Vec::new(), !taken.is_empty());
        for (row, found) in table.rows().zip(&mut matches).filter(|(_, found)| **found == Match::New) {
            let index = match key_of(&kind.key, |name| row.cell(name)) {
                Some(key) if !by_key.contains_key(&key) && former_keys.contains(&key) => {
                    let problem = "the coordinator has rejected, renamed or removed the record with this key, and the row differs";
                    let cure = "Give the row its new name, or import it alone with --add if it is another record";
                    faults.push(table.fault(problem, cure).at_row(row.row_number()));
                    None
                }
                Some(key) => by_key.get(&key).copied(),
                None => {
                    let index = by_values.get_mut(&public_values(row)).and_then(VecDeque::pop_front);
                    shares_rows |= index.is_some();
                    new_rows.extend(index.is_none().then_some(row));
                    index
                }
            };
            *found = index.map_or(Match::New, Match::Record);
        }
        // Rows with no key that share no row and no parent with the earlier ones are plainly another lot.
        if mode == ImportMode::Merge && (shares_rows || !inherited.is_empty() || !kind.role.is_recorded_by_crews()) {
            let left_over = by_values.values().flatten().map(|&it| key_of(inherited, |name| earlier[it].cell(name)));
            let mut parents: HashSet<_> = left_over.collect();
            for row in new_rows.into_iter().filter(|row| parents.remove(&key_of(inherited, |name| row.cell(name)))) {
                let problem =
                    "the row has no key, so it may be a new record or a correction of one that the file lacks";
                let cure = "Import with --amend if the file is the corrected whole, or --add if all its rows are new";
                faults.push(table.fault(problem, cure).at_row(row.row_number()));
            }
        }
        matches
    }

    /// The rows that are just as they were entered, whatever the coordinator has made of their records since.
    fn entered_before(&self) -> Vec<Match> {
        if self.as_entered.is_empty() {
            return vec![Match::New; self.table.len()];
        }
        let places: HashMap<_, _> = self.earlier.iter().enumerate().map(|(index, it)| (it.id, index)).collect();
        let mut by_values: HashMap<Key, VecDeque<Match>> = HashMap::default();
        for record in self.as_entered {
            let now = places.get(&record.id).map_or(Match::Removed, |&index| Match::Record(index));
            by_values.entry(self.values_of(record)).or_default().push_back(now);
        }
        let found = |row| by_values.get_mut(&public_values(row)).and_then(VecDeque::pop_front).unwrap_or(Match::New);
        self.table.rows().map(found).collect()
    }

    fn values_of(&self, record: &Earlier) -> Key {
        spell(self.table.columns().filter(|column| !column.personal).map(|column| record.cell(&column.name)))
    }
}

/// All of a row that a store can compare.
pub(super) fn public_values(row: Row<'_>) -> Key {
    let cells = row.table().columns().zip(row.cells());
    spell(cells.filter(|(column, _)| !column.personal).map(|(_, cell)| cell))
}
