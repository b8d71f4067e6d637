//! The state of one record, from all the changes to it in any order.

use super::{Action, Change, ChangeId, Field, RecordId};
use foldhash::HashSet;

/// A value that a change put in a field, and that no change has replaced.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Write<'a> {
    pub(super) column: &'a str,
    pub(super) field: Field<'a>,
    pub(super) change: ChangeId,
}

/// What a record holds after merging.
///
/// A value stands until a change that sets the same column names the change that set it. Where several stand, they
/// clash, and the one with the greatest change id counts until a person chooses. A removal takes effect only if it had
/// seen every value that stands; otherwise the record stays, and the removal clashes with the edit.
#[derive(Clone, Debug, PartialEq)]
pub struct State<'a> {
    /// By column, the provisional winner first.
    writes: Vec<Write<'a>>,
    pub(super) removals: Vec<ChangeId>,
    /// The edits that the removals had not seen.
    pub(super) unseen: Vec<ChangeId>,
}

impl<'a> State<'a> {
    /// Merges the changes to one record.
    pub fn merge(history: &[(ChangeId, Change<'a>)]) -> Self {
        let changes = || history.iter().map(|(_, change)| change);
        let mut state = State { writes: Vec::new(), removals: Vec::new(), unseen: Vec::new() };
        state.writes.reserve(history.first().map_or(0, |(_, creation)| creation.fields.len()));
        // Most records are never changed.
        if let [(id, Change { action: Action::Create, fields, replaces, .. })] = history
            && replaces.is_empty()
        {
            state.writes.extend(fields.iter().map(|&(column, field)| Write { column, field, change: *id }));
            state.writes.sort_by_key(|write| write.column);
            return state;
        }
        let is_removal = |change: &Change<'_>| matches!(change.action, Action::Remove(_));
        let mut seen_by_removals: HashSet<ChangeId> = HashSet::default();
        for (id, change) in history {
            let later: Vec<_> = changes().filter(|other| !is_removal(other) && other.replaces.contains(id)).collect();
            if !is_removal(change) {
                let is_replaced = |column| later.iter().any(|other| other.fields.iter().any(|(set, _)| *set == column));
                let standing = change.fields.iter().filter(|(column, _)| !is_replaced(*column));
                state.writes.extend(standing.map(|&(column, field)| Write { column, field, change: *id }));
            } else if later.is_empty() {
                state.removals.push(*id);
                seen_by_removals.extend(&change.replaces);
            }
        }
        state.writes.sort_by(|a, b| a.column.cmp(b.column).then(b.change.cmp(&a.change)));
        if !state.removals.is_empty() {
            state.removals.sort_unstable();
            state.unseen = distinct(state.writes.iter().map(|write| write.change));
            state.unseen.retain(|change| !seen_by_removals.contains(change));
        }
        state
    }

    /// Whether it is removed, beyond dispute.
    pub fn is_removed(&self) -> bool {
        !self.removals.is_empty() && self.unseen.is_empty()
    }

    /// The value that counts in each column that has one, by name.
    pub fn fields(&self) -> impl Iterator<Item = (&'a str, Field<'a>)> {
        let winners = self.columns().map(|writes| (writes[0].column, writes[0].field));
        winners.filter(|&(column, field)| column != Change::PARENT && field != Field::Empty)
    }

    /// The record that it belongs to.
    pub fn parent(&self) -> Option<RecordId> {
        match self.writes.first() {
            Some(&Write { column: Change::PARENT, field: Field::Record(parent), .. }) => Some(parent),
            _ => None,
        }
    }

    /// What a correction of these fields has to name: the changes whose values stand in them, and any removal.
    pub fn replaced_by_setting(&self, fields: &[(&str, Field<'_>)]) -> Vec<ChangeId> {
        let replaced = self.writes.iter().filter(|write| fields.iter().any(|(column, _)| *column == write.column));
        distinct(replaced.map(|write| write.change).chain(self.removals.iter().copied()))
    }

    /// What a removal has to name: every change of which a value stands.
    pub fn replaced_by_removing(&self) -> Vec<ChangeId> {
        distinct(self.writes.iter().map(|write| write.change))
    }

    /// The values of each column in which different ones stand, the provisional winner first.
    pub(super) fn disputes(&self) -> impl Iterator<Item = &[Write<'a>]> {
        self.columns().filter(|writes| writes[1..].iter().any(|write| write.field != writes[0].field))
    }

    fn columns(&self) -> impl Iterator<Item = &[Write<'a>]> {
        self.writes.chunk_by(|a, b| a.column == b.column)
    }
}

fn distinct(changes: impl Iterator<Item = ChangeId>) -> Vec<ChangeId> {
    let mut changes: Vec<_> = changes.collect();
    changes.sort_unstable();
    changes.dedup();
    changes
}
