//! The records that the coordinator has rejected, which a file that is imported again must not bring back.

use super::row::{OwnValues, spell};
use super::{Assembly, Change, Ledger, RecordId, Values};
use crate::{Cell, Kind, Schema, Value};
use foldhash::HashSet;

impl Ledger {
    /// The rejected records of a kind, with no personal values. One whose place a record that counts has taken, as when
    /// a plot was measured anew, is left out with all that belongs to it.
    pub fn rejected(&self, schema: &Schema, assembly: &Assembly, kind: &Kind) -> Vec<(RecordId, Values)> {
        let is_of_kind = |index: &usize| Change::kind_of(self.bytes(*index)) == Ok(&kind.name);
        let mut creations: Vec<_> =
            assembly.rejected.iter().filter_map(|&id| self.creation(id).filter(is_of_kind)).collect();
        if creations.is_empty() {
            return Vec::new();
        }
        creations.sort_unstable();
        let counted = assembly.tables.rows(&kind.name).filter(|_| !kind.key.is_empty());
        let counted: HashSet<_> = counted.map(|row| spell(kind.key.iter().map(|name| row.cell(name)))).collect();
        let parents = schema.linked_parent(kind).map(|parent| self.rejected(schema, assembly, parent));
        let parents: HashSet<_> = parents.into_iter().flatten().map(|(id, _)| id).collect();
        let records = creations.into_iter().filter_map(|creation| {
            let id = self.id(creation).into();
            let (values, parent) = self.values_with_inherited(schema, kind, id)?;
            let key = kind.key.iter().map(|name| values.get(name).map_or(Cell::Empty, Value::as_cell));
            let is_replaced = counted.contains(&spell(key))
                || parent.is_some_and(|parent| assembly.is_rejected(parent) && !parents.contains(&parent));
            (!is_replaced).then_some((id, values))
        });
        records.collect()
    }

    fn values_with_inherited(&self, schema: &Schema, kind: &Kind, id: RecordId) -> Option<(Values, Option<RecordId>)> {
        let state = self.state(id, kind.role.is_recorded_by_crews()).filter(|state| !state.is_removed())?;
        let own = OwnValues::of(&state, kind, None).values;
        let mut values: Values =
            own.iter().filter_map(|(name, held)| Some(((*name).to_owned(), held.cell().to_value()?))).collect();
        let parent = schema.linked_parent(kind).zip(state.parent());
        if let Some((parent_kind, parent)) = parent {
            let (of_parent, _) = self.values_with_inherited(schema, parent_kind, parent)?;
            values.extend(of_parent.into_iter().filter(|(name, _)| schema.inherited_columns(kind).contains(name)));
        }
        Some((values, parent.map(|(_, parent)| parent)))
    }
}
