//! The first pass over a kind's records: their columns, keys and faults.

use super::assembler::{Assembler, on_all_cores};
use super::import::SOURCE_NOTE;
use super::memo::Plain;
use super::row::{Held, OwnValues, spell, spell_in_lower_case};
use super::{Ledger, Opened, RecordId, State};
use crate::{Cell, Faults, Kind, Position, Schema};
use foldhash::HashSet;

/// What has to be known of all the records of a kind before the first is placed.
pub(super) struct Survey<'a> {
    pub(super) records: Vec<Surveyed<'a>>,
    pub(super) columns: HashSet<&'a str>,
}

pub(super) struct Surveyed<'a> {
    pub(super) creation: usize,
    /// A hash of its parent and its own key, if it has a whole key. It is as long as an id, and sorts quickly.
    pub(super) key: Option<u128>,
    pub(super) faults: Option<Box<Faults>>,
    /// What the assembly before made of it, if that still holds.
    pub(super) plain: Option<&'a Plain>,
}

/// What a record tells without the others.
struct Examined<'a> {
    parent: Option<RecordId>,
    /// None if it is removed.
    own: Option<OwnValues<'a>>,
    surveyed: Surveyed<'a>,
}

impl<'a> Assembler<'a> {
    /// A record that belongs to a rejected one is rejected with it.
    fn is_rejected(&mut self, creation: usize, parent: Option<RecordId>) -> bool {
        let (record, rejected) = (self.ledger.id(creation).into(), &mut self.out.rejected);
        if parent.is_some_and(|parent| rejected.contains(&parent)) {
            rejected.insert(record);
        }
        rejected.contains(&record)
    }

    pub(super) fn survey(&mut self, kind: &Kind) -> Survey<'a> {
        let mut survey = Survey { records: Vec::new(), columns: HashSet::default() };
        let (ledger, schema, opened, reusable) = (self.ledger, self.schema, self.opened, self.reusable);
        let [mut passed_over, mut unchanged] =
            [(); 2].map(|()| reusable.into_iter().flat_map(|it| it.unchanged(kind)).peekable());
        let created = ledger.created(&kind.name);
        let fresh = created.iter().filter(|&&it| passed_over.next_if(|(plain, _)| plain.creation == it).is_none());
        let fresh: Vec<usize> = fresh.copied().collect();
        let mut examined = on_all_cores(&fresh, |creation| examine(ledger, schema, kind, creation, opened));
        let earlier = reusable.and_then(|it| it.table(kind));
        let mut not_met: Vec<(&str, Position)> =
            earlier.iter().flat_map(|table| table.columns().map(|it| (&*it.name, table.position(&it.name)))).collect();
        for creation in created {
            if let Some((plain, row)) = unchanged.next_if(|(plain, _)| plain.creation == creation) {
                if self.is_rejected(creation, plain.parent) {
                    continue;
                }
                if let Some(parent) = plain.parent {
                    *self.children.entry(parent).or_default() += 1;
                }
                let filled = not_met.extract_if(.., |(_, at)| row.cell_at(*at) != Cell::Empty);
                survey.columns.extend(filled.map(|(name, _)| name));
                survey.records.push(Surveyed { creation, key: plain.key, faults: None, plain: Some(plain) });
                continue;
            }
            let Some(Examined { parent, own, surveyed }) = examined.next().flatten() else { continue };
            let linked = parent.filter(|_| !schema.inherited_columns(kind).is_empty());
            if self.is_rejected(creation, linked) {
                continue;
            }
            match own {
                None => self.with_removed_children.extend(parent),
                Some(own) => {
                    linked.into_iter().for_each(|parent| *self.children.entry(parent).or_default() += 1);
                    survey.columns.extend(own.values.iter().map(|(name, _)| *name));
                }
            }
            survey.records.push(surveyed);
        }
        survey
    }
}

/// None if the record's author may not make one of its kind.
fn examine<'a>(
    ledger: &'a Ledger,
    schema: &Schema,
    kind: &Kind,
    creation: usize,
    opened: Option<&'a Opened>,
) -> Option<Examined<'a>> {
    let history = ledger.history(creation, kind.role.is_recorded_by_crews());
    let (_, created) = history.first()?;
    let state = State::merge(&history);
    let mut surveyed = Surveyed { creation, key: None, faults: None, plain: None };
    if state.is_removed() {
        return Some(Examined { parent: state.parent(), own: None, surveyed });
    }
    let (own, inherited) = (OwnValues::of(&state, kind, opened), schema.inherited_columns(kind));
    // Crews type a plot's name, and `p1` is `P1` measured again.
    let ignores_case = kind.role.is_recorded_by_crews() && inherited.is_empty();
    let parent = state.parent().filter(|_| !inherited.is_empty());
    let inherited = if parent.is_some() { inherited } else { &[] };
    surveyed.faults = own.check(kind, inherited).err().map(Box::new);
    let key: Option<Vec<Cell<'_>>> = if kind.key.is_empty() {
        created.note(SOURCE_NOTE).map(|source| vec![Cell::Text(source)])
    } else {
        let own_key = kind.key.iter().filter(|name| !inherited.contains(name));
        own_key.map(|name| own.get(name).map(Held::cell)).collect()
    };
    surveyed.key = key.filter(|_| surveyed.faults.is_none()).map(|key| {
        let mut bytes = if ignores_case { spell_in_lower_case(&key) } else { spell(key) };
        bytes.extend(parent.iter().flat_map(|parent| parent.0));
        let hash = blake3::hash(&bytes);
        u128::from_le_bytes(std::array::from_fn(|index| hash.as_bytes()[index]))
    });
    Some(Examined { parent: state.parent(), own: Some(own), surveyed })
}
