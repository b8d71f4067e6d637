//! From a ledger to a project's tables, with what cannot be counted set apart.

use super::assembler::Assembler;
use super::memo::{Memo, Reusable};
use super::{Cause, Change, ChangeId, Clash, Earlier, Ledger, RecordId, Seal, Side, Values};
use crate::{Kind, Role, Schema, Table, Tables};
use foldhash::HashSet;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Personal values that were decrypted, by the seal that stands for them in the log.
pub type Opened = BTreeMap<Seal, Values>;

/// A project's records, merged.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Assembly {
    /// The records that count.
    pub tables: Tables,
    /// The records that are kept but not counted, as text, with the columns `set_apart_record` and `set_apart_author`.
    pub set_apart: Tables,
    /// What waits for a person.
    pub clashes: Vec<Clash>,
    pub(super) ids: BTreeMap<String, Vec<RecordId>>,
    pub(super) rejected: HashSet<RecordId>,
    pub(super) memo: Memo,
    empty_tables: Vec<Earlier>,
}

impl Assembly {
    /// The record in each row of a kind's table.
    pub fn ids(&self, kind: &str) -> &[RecordId] {
        self.ids.get(kind).map_or(&[], Vec::as_slice)
    }

    /// Whether the coordinator has rejected a record, or one that it belongs to. It is then in no table at all.
    pub fn is_rejected(&self, record: RecordId) -> bool {
        self.rejected.contains(&record)
    }

    /// The counted records of a kind, for an import to compare its rows with. Fields that clash are left out, so that
    /// importing any value for one settles it.
    pub fn earlier(&self, kind: &Kind) -> Vec<Earlier> {
        if kind.name == Ledger::EMPTY_TABLES {
            return self.empty_tables.clone();
        }
        let Some(table) = self.tables.get(&kind.name) else { return Vec::new() };
        let disputed: HashSet<_> =
            self.clashes.iter().filter_map(|it| Some((it.record, it.column.as_ref()?))).collect();
        let records = table.rows().zip(self.ids(&kind.name)).map(|(row, &id)| {
            let cells = table.columns().map(|column| &column.name).zip(row.cells());
            let settled = cells.filter(|&(name, _)| kind.key.contains(name) || !disputed.contains(&(id, name)));
            Earlier::new(
                id,
                settled.filter_map(|(name, cell)| Some((name.clone(), cell.to_value()?))).collect(),
                vec![],
            )
        });
        records.collect()
    }
}

impl Ledger {
    /// Merges every record. Personal columns are left out unless `opened` is given.
    pub fn assemble(&self, schema: &Schema, opened: Option<&Opened>) -> Assembly {
        self.assemble_with(schema, opened, None)
    }

    /// As [`Ledger::assemble`] without personal data, but quicker, given an earlier assembly of this very ledger.
    pub fn assemble_after(&self, schema: &Schema, earlier: &Assembly) -> Assembly {
        self.assemble_with(schema, None, Reusable::of(self, schema, earlier))
    }

    fn assemble_with(&self, schema: &Schema, opened: Option<&Opened>, reusable: Option<Reusable<'_>>) -> Assembly {
        let undeclared =
            [Self::FILES, Self::EMPTY_TABLES, Self::PHOTOS, Self::LOCKS, Self::DISMISSED, Self::RULINGS, Self::PERIODS];
        let is_unknown = |name: &&str| schema.kind(name).is_none() && !undeclared.contains(name);
        let unknown = self.kinds().filter(is_unknown).map(|name| Arc::new(Kind::new(name, Role::Field, "")));
        let kinds: Vec<_> = schema.kinds().iter().cloned().chain(unknown).collect();
        let mut assembly = Assembler::new(self, schema, opened, reusable.as_ref()).place(&kinds);
        assembly.memo.changes = self.change_count();
        assembly.memo.schema = opened.is_none().then(|| schema.clone());
        for (id, name, columns) in self.text_pairs(Self::EMPTY_TABLES, ["table", "columns"], true) {
            assembly.empty_tables.push(Earlier::new(id, [("table".to_owned(), name.into())].into(), Vec::new()));
            let may_say_so = |kind: &&Arc<Kind>| {
                kind.role.is_recorded_by_crews() || self.author_of(ChangeId(id.0)) == self.coordinator
            };
            if let (Some(kind), None) = (schema.kind(name).filter(may_say_so), assembly.tables.get(name)) {
                let shown = columns.lines().filter(|column| opened.is_some() || !kind.is_personal(column));
                assembly.tables.insert(Table::new(kind.clone(), shown));
            }
        }
        assembly.clashes.extend(self.not_applied(schema));
        assembly
    }

    fn not_applied(&self, schema: &Schema) -> Vec<Clash> {
        let mut left_out: Vec<(usize, String)> =
            self.unreadable.iter().map(|(index, why)| (*index, format!("it cannot be read, as {why}"))).collect();
        let is_coordinators = |name: &str| {
            [Self::FILES, Self::RULINGS, Self::PERIODS].contains(&name)
                || schema.kind(name).is_some_and(|it| !it.role.is_recorded_by_crews())
        };
        let created = self.kinds().filter(|name| is_coordinators(name)).flat_map(|name| self.created(name));
        for index in created.chain(self.later.values().flatten().copied()) {
            let Some(change) = self.change(index) else { continue };
            let creation = self.creation(change.record(self.id(index)));
            if is_coordinators(change.kind) && self.author(index) != self.coordinator {
                left_out.push((index, "only a coordinator may change this table".to_owned()));
            } else if creation.is_none_or(|creation| Change::kind_of(self.bytes(creation)) != Ok(change.kind)) {
                left_out.push((index, "its record has not arrived".to_owned()));
            }
        }
        let dismissed = self.dismissed();
        left_out.retain(|(index, _)| !dismissed.contains(&self.id(*index).into()));
        left_out.sort_by_key(|(index, _)| self.id(*index));
        let clash = |(index, why): (usize, String)| {
            let id = self.id(index);
            Clash {
                cause: Cause::NotApplied,
                kind: Change::kind_of(self.bytes(index)).unwrap_or_default().to_owned(),
                record: self.change(index).map_or(id.into(), |change| change.record(id)),
                label: format!("change {id}"),
                column: None,
                sides: vec![self.side(id)],
                problem: format!("the change is kept but not applied: {why}"),
            }
        };
        left_out.into_iter().map(clash).collect()
    }

    pub(super) fn side(&self, change: ChangeId) -> Side {
        Side { author: self.author_of(change), change, value: None }
    }
}
