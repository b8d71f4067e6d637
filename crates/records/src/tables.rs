//! A project's tables together, and the rules that hold between rows and tables.

use crate::{Faults, Position, Row, Schema, Table, closest};
use foldhash::{HashSet, HashSetExt};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Tables by the name of their kind. Cloning shares them.
#[derive(Clone, Debug, Default)]
pub struct Tables(BTreeMap<String, Arc<Table>>);

impl Tables {
    /// Adds a table, in place of any of its kind.
    pub fn insert(&mut self, table: impl Into<Arc<Table>>) {
        let table = table.into();
        self.0.insert(table.kind().name.clone(), table);
    }

    /// The table of a kind.
    pub fn get(&self, kind: &str) -> Option<&Arc<Table>> {
        self.0.get(kind)
    }

    /// The rows of a kind; none if it has no table.
    pub fn rows<'a>(&'a self, kind: &str) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        self.get(kind).into_iter().flat_map(|table| table.rows())
    }

    /// Every table, by name.
    pub fn iter(&self) -> impl Iterator<Item = &Arc<Table>> {
        self.0.values()
    }

    /// Finds required columns that are left out, keys that repeat, and references that lead nowhere.
    pub fn check(&self, schema: &Schema) -> Result<(), Faults> {
        let mut faults = Faults::default();
        for table in schema.kinds().iter().filter_map(|kind| self.get(&kind.name)).filter(|table| !table.is_empty()) {
            let kind = table.kind();
            check_alone(table, &mut faults);
            if let Some(parent) = kind.parent.as_deref().and_then(|name| schema.kind(name)) {
                self.check_reference(table, &parent.key, &parent.name, &mut faults);
            }
            for column in table.columns() {
                if let Some(target) = &column.refers_to {
                    self.check_reference(table, std::slice::from_ref(&column.name), target, &mut faults);
                }
            }
        }
        faults.or(())
    }

    fn check_reference(&self, table: &Table, columns: &[String], target: &str, faults: &mut Faults) {
        let target_table = self.get(target);
        // A key column that is left out is one fault already, not one more for each row that refers to it.
        if target_table.is_some_and(|to| !to.is_empty() && to.kind().key.iter().any(|name| !to.has_column(name))) {
            return;
        }
        let known: HashSet<String> = target_table.map_or_else(HashSet::new, |to| {
            let key = positions(to, &to.kind().key);
            to.rows().map(|row| spell(row, &key)).collect()
        });
        let at = positions(table, columns);
        let mut suggestions_left = 20;
        for_each_key(table, &at, |row, first_with_key| {
            if first_with_key.is_some() || known.contains(&spell(row, &at)) {
                return;
            }
            let named: Vec<String> = columns.iter().map(|name| format!("{name} `{}`", row.cell(name))).collect();
            suggestions_left -= 1;
            let meant = (suggestions_left > 0).then(|| closest(&spell(row, &at), known.iter().map(String::as_str)));
            let cure = match meant.flatten() {
                Some(meant) => format!("Add it there, or correct it here (`{}` is there)", meant.replace(JOINT, ", ")),
                None => "Add it there, or correct it here".to_owned(),
            };
            faults.push(row.fault(&columns[0], format!("{target}.csv has no row for {}", named.join(", ")), cure));
        });
    }
}

/// Finds the faults that need no other table: required columns that are left out, and keys that repeat.
pub(crate) fn check_alone(table: &Table, faults: &mut Faults) {
    let required = table.kind().columns.iter().filter(|column| column.required && !table.is_empty());
    for column in required.filter(|column| !table.has_column(&column.name)) {
        faults.push(table.fault("the column is missing", column.how_to_supply()).in_column(&column.name));
    }
    check_key(table, faults);
}

fn check_key(table: &Table, faults: &mut Faults) {
    let key = &table.kind().key;
    let Some(last) = key.last() else { return };
    for_each_key(table, &positions(table, key), |row, first_with_key| {
        if let Some(first) = first_with_key {
            let problem = format!("{} is in row {} too", row.describe(), first.row_number());
            faults.push(row.fault(last, problem, format!("Remove the repeated row, or give it its own {last}")));
        }
    });
}

fn positions(table: &Table, columns: &[String]) -> Vec<Position> {
    columns.iter().map(|name| table.position(name)).collect()
}

const JOINT: &str = "\u{1f}";

fn spell(row: Row<'_>, at: &[Position]) -> String {
    at.iter().map(|&position| row.cell_at(position).to_string()).collect::<Vec<_>>().join(JOINT)
}

/// Visits each row that fills all these columns, with the first earlier row that holds the same in them.
fn for_each_key<'a>(table: &'a Table, at: &[Position], mut visit: impl FnMut(Row<'a>, Option<Row<'a>>)) {
    let mut rows: Vec<(u64, u32)> = (0..table.len() as u32).map(|index| (0, index)).collect();
    let mut firsts = vec![None; table.len()];
    find_firsts(table, at, &mut rows, &mut firsts);
    for (row, first) in table.rows().zip(firsts) {
        if let Some(first) = first.map(|first| first as usize) {
            visit(row, (first != row.index()).then(|| table.row(first)));
        }
    }
}

/// Sorts rows into ever smaller groups, a column at a time. A hash map of a million keys spends its time on cache
/// misses, while rows mostly come grouped already.
fn find_firsts(table: &Table, at: &[Position], rows: &mut [(u64, u32)], firsts: &mut [Option<u32>]) {
    const EMPTY: u64 = u64::MAX;
    let Some((&position, later)) = at.split_first() else {
        return rows.iter().for_each(|&(_, index)| firsts[index as usize] = Some(rows[0].1));
    };
    for (code, index) in rows.iter_mut() {
        let row = table.row(*index as usize);
        *code = match row.code_at(position) {
            Some(text_code) => text_code as u64,
            None => row.cell_at(position).number().map_or(EMPTY, f64::to_bits),
        };
    }
    rows.sort_unstable();
    for alike in rows.chunk_by_mut(|a, b| a.0 == b.0).filter(|alike| alike[0].0 != EMPTY) {
        find_firsts(table, later, alike, firsts);
    }
}
