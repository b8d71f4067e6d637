//! What one assembly leaves for the next, so that a sync of ten stems does not merge a million again.

use super::{Assembly, Ledger, RecordId};
use crate::{Kind, Row, Schema, Table};
use foldhash::HashSet;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    /// How many changes the ledger had.
    pub(super) changes: usize,
    /// None where personal data was opened, which is never carried over.
    pub(super) schema: Option<Schema>,
    /// For each kind that has no children, in the order of its table.
    pub(super) plain: BTreeMap<String, Vec<Plain>>,
}

/// A record that counted and had no clash. Until it is changed, its row holds all of its own values.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plain {
    pub(super) creation: usize,
    pub(super) row: usize,
    pub(super) key: Option<u128>,
    pub(super) parent: Option<RecordId>,
}

/// An earlier assembly of the same ledger under the same schema.
pub(super) struct Reusable<'a> {
    earlier: &'a Assembly,
    /// The creations of the records that were changed since.
    changed: HashSet<usize>,
}

impl<'a> Reusable<'a> {
    pub(super) fn of(ledger: &Ledger, schema: &Schema, earlier: &'a Assembly) -> Option<Self> {
        let changed = ledger.changed_since(earlier.memo.changes).into_iter().filter_map(|it| ledger.creation(it));
        (earlier.memo.schema.as_ref() == Some(schema)).then(|| Reusable { earlier, changed: changed.collect() })
    }

    pub(super) fn table(&self, kind: &Kind) -> Option<&'a Table> {
        self.earlier.tables.get(&kind.name).map(|table| &**table)
    }

    /// The plain records of a kind that nobody has changed, in the order of [`Ledger::created`].
    pub(super) fn unchanged(&self, kind: &Kind) -> impl Iterator<Item = (&'a Plain, Row<'a>)> {
        let (table, plain) = (self.table(kind), self.earlier.memo.plain.get(&kind.name));
        let unchanged = plain.into_iter().flatten().filter(|plain| !self.changed.contains(&plain.creation));
        unchanged.filter_map(move |plain| Some((plain, table?.row(plain.row))))
    }
}
