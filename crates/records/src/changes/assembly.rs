//! From a ledger to a project's tables, with what cannot be counted set apart.

use super::import::SOURCE_NOTE;
use super::row::{Held, OwnValues, spell};
use super::{Cause, Change, ChangeId, Clash, Earlier, Ledger, RecordId, Seal, Side, State, Values};
use crate::{Cell, Faults, Kind, Role, Schema, Table, Tables};
use foldhash::{HashMap, HashSet};
use std::cmp::Reverse;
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
    ids: BTreeMap<String, Vec<RecordId>>,
    empty_tables: Vec<Earlier>,
}

impl Assembly {
    /// The record in each row of a kind's table.
    pub fn ids(&self, kind: &str) -> &[RecordId] {
        self.ids.get(kind).map_or(&[], Vec::as_slice)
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
        let mut assembler = Assembler {
            ledger: self,
            schema,
            opened,
            children: HashMap::default(),
            with_removed_children: HashSet::default(),
            parents: HashMap::default(),
            out: Assembly::default(),
        };
        let undeclared = [Self::FILES, Self::EMPTY_TABLES, Self::PHOTOS, Self::LOCKS, Self::DISMISSED];
        let is_unknown = |name: &&str| schema.kind(name).is_none() && !undeclared.contains(name);
        let unknown = self.kinds().filter(is_unknown).map(|name| Arc::new(Kind::new(name, Role::Field, "")));
        let kinds: Vec<_> = schema.kinds().iter().cloned().chain(unknown).collect();
        let surveys: Vec<_> = kinds.iter().map(|kind| assembler.survey(kind)).collect();
        for (kind, survey) in kinds.iter().zip(surveys) {
            assembler.fill(kind, survey);
        }
        let mut assembly = assembler.out;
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
        let is_coordinators =
            |name: &str| name == Self::FILES || schema.kind(name).is_some_and(|it| !it.role.is_recorded_by_crews());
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

    fn side(&self, change: ChangeId) -> Side {
        Side { author: self.author_of(change), change, value: None }
    }
}

/// Goes over the records twice, since holding a million merged records at once would take far more than merging twice.
struct Assembler<'a> {
    ledger: &'a Ledger,
    schema: &'a Schema,
    opened: Option<&'a Opened>,
    /// How many records that are not removed belong to each record.
    children: HashMap<RecordId, usize>,
    with_removed_children: HashSet<RecordId>,
    parents: HashMap<RecordId, Parent<'a>>,
    out: Assembly,
}

struct Parent<'a> {
    kind: Arc<Kind>,
    key: Vec<(String, Held<'a>)>,
    standing: Standing,
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Counted,
    SetApart,
    Removed,
}

/// What has to be known of all the records of a kind before the first is placed.
struct Survey<'a> {
    records: Vec<Surveyed>,
    columns: HashSet<&'a str>,
}

struct Surveyed {
    creation: usize,
    /// A hash of its parent and its own key, if it has a whole key. It is as long as an id, and sorts quickly.
    key: Option<u128>,
    faults: Option<Box<Faults>>,
}

impl<'a> Assembler<'a> {
    fn survey(&mut self, kind: &Kind) -> Survey<'a> {
        let mut survey = Survey { records: Vec::new(), columns: HashSet::default() };
        let inherited = self.schema.inherited_columns(kind);
        for creation in self.ledger.created(&kind.name) {
            let history = self.ledger.history(creation, kind.role.is_recorded_by_crews());
            let Some((_, created)) = history.first() else { continue };
            let state = State::merge(&history);
            let mut surveyed = Surveyed { creation, key: None, faults: None };
            if state.is_removed() {
                self.with_removed_children.extend(state.parent());
            } else {
                let own = OwnValues::of(&state, kind, self.opened);
                let parent = state.parent().filter(|_| !inherited.is_empty());
                let inherited = if parent.is_some() { inherited } else { &[] };
                if let Some(parent) = parent {
                    *self.children.entry(parent).or_default() += 1;
                }
                survey.columns.extend(own.values.iter().map(|(name, _)| *name));
                surveyed.faults = own.check(kind, inherited).err().map(Box::new);
                let key: Option<Vec<Cell<'_>>> = if kind.key.is_empty() {
                    created.notes.iter().find(|(name, _)| *name == SOURCE_NOTE).map(|note| vec![Cell::Text(note.1)])
                } else {
                    let own_key = kind.key.iter().filter(|name| !inherited.contains(name));
                    own_key.map(|name| own.get(name).map(Held::cell)).collect()
                };
                surveyed.key = key.filter(|_| surveyed.faults.is_none()).map(|key| {
                    let mut bytes = spell(key);
                    bytes.extend(parent.iter().flat_map(|parent| parent.0));
                    let hash = blake3::hash(&bytes);
                    u128::from_le_bytes(std::array::from_fn(|index| hash.as_bytes()[index]))
                });
            }
            survey.records.push(surveyed);
        }
        survey
    }

    /// For each record that shares its key, the one that counts: the one with the most records in it, so that an empty
    /// visit does not hide a full one, and then the one with the greatest id.
    fn losers(&self, records: &[Surveyed]) -> HashMap<usize, ChangeId> {
        let mut keyed: Vec<_> = records.iter().filter_map(|it| Some((it.key?, it.creation))).collect();
        keyed.sort_unstable_by_key(|&(key, _)| key);
        let mut losers = HashMap::default();
        for rivals in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|rivals| rivals.len() > 1) {
            rivals.sort_by_key(|&(_, creation)| {
                let id = self.ledger.id(creation);
                Reverse((self.children.get(&id.into()).copied(), id))
            });
            losers.extend(rivals[1..].iter().map(|&(_, creation)| (creation, self.ledger.id(rivals[0].1))));
        }
        losers
    }

    fn fill(&mut self, kind: &Arc<Kind>, survey: Survey<'a>) {
        let (ledger, schema) = (self.ledger, self.schema);
        let mut names = survey.columns;
        names.extend(schema.inherited_columns(kind).iter().map(String::as_str));
        let mut names: Vec<&str> = names.into_iter().collect();
        kind.sort_columns(&mut names);
        let mut counted = Table::new(kind.clone(), names.iter().copied());
        let is_declared = schema.kind(&kind.name).is_some();
        let apart_name = if is_declared { kind.name.clone() } else { name_for_unknown(&kind.name) };
        let as_text = Arc::new(Kind::new(&apart_name, kind.role, &kind.about));
        let mut apart = Table::new(as_text, names.iter().copied().chain(["set_apart_record", "set_apart_author"]));
        let mut ids = Vec::new();
        let losers = self.losers(&survey.records);
        let linked_kind = schema.linked_parent(kind);
        let is_parent = schema.kinds().iter().any(|other| other.parent.as_ref() == Some(&kind.name));

        for Surveyed { creation, faults, .. } in survey.records {
            let id = ledger.id(creation);
            let state = State::merge(&ledger.history(creation, kind.role.is_recorded_by_crews()));
            let own = OwnValues::of(&state, kind, self.opened);
            let link = linked_kind.and(state.parent());
            let parent = link.and_then(|link| self.parents.get(&link));
            let parent = parent.filter(|parent| linked_kind.is_some_and(|linked| Arc::ptr_eq(linked, &parent.kind)));
            let held = |column: &str| {
                let inherited = parent.and_then(|parent| parent.key.iter().find(|(name, _)| name == column));
                inherited.map(|(_, held)| held).or_else(|| own.get(column))
            };
            let cell = |column: &str| held(column).map_or(Cell::Empty, Held::cell);
            let clash = |cause, sides, problem: String| {
                let (label, record) = (label(kind, id, cell), id.into());
                Clash { cause, kind: kind.name.clone(), record, label, column: None, sides, problem }
            };
            // A visit that outlived its removal while its stems did not would count as a plot with too little in it.
            let is_hollow = !state.unseen.is_empty() && self.with_removed_children.contains(&id.into());
            let mut set_apart = |cause, winner: Option<ChangeId>, why: &str| {
                let sides = winner.into_iter().chain([id]).map(|change| ledger.side(change)).collect();
                self.out.clashes.push(clash(cause, sides, format!("the record is set apart, as {why}")));
                Standing::SetApart
            };
            let standing = if state.is_removed() {
                Standing::Removed
            } else if !is_declared {
                set_apart(Cause::Invalid, None, "the project has no such table")
            } else if let Some(faults) = faults {
                let faults: Vec<_> = faults.iter().map(|fault| fault.to_string()).collect();
                set_apart(Cause::Invalid, None, &format!("it has faults: {}", faults.join(" ").trim_end_matches('.')))
            } else if link.is_some() && parent.is_none_or(|parent| parent.standing == Standing::Removed) {
                set_apart(Cause::NoParent, None, "the record that it belongs to is removed or has not arrived")
            } else if parent.is_some_and(|parent| parent.standing == Standing::SetApart) {
                Standing::SetApart
            } else if let Some(&winner) = losers.get(&creation) {
                set_apart(Cause::SameKey, Some(winner), "it was recorded twice, and the other record counts for now")
            } else if is_hollow {
                Standing::SetApart
            } else {
                Standing::Counted
            };

            if standing != Standing::Removed {
                self.out.clashes.extend(disputes(ledger, kind, &state, is_hollow, clash));
            }
            // The survey checked the values. What `push` can still refuse is the lack of a withheld one.
            if standing == Standing::Counted {
                let cells: Vec<_> = names.iter().map(|name| cell(name)).collect();
                let _ = counted.push(counted.len() as u32 + 2, &cells);
                ids.push(id.into());
            } else if standing == Standing::SetApart {
                let texts = names.iter().map(|name| cell(name).to_string());
                let texts: Vec<_> = texts.chain([id.to_string(), ledger.author(creation).to_string()]).collect();
                let cells: Vec<_> =
                    texts.iter().map(|it| if it.is_empty() { Cell::Empty } else { Cell::Text(it) }).collect();
                let _ = apart.push(apart.len() as u32 + 2, &cells);
            }
            if is_parent {
                let key = kind.key.iter().filter_map(|name| Some((name.clone(), held(name)?.clone()))).collect();
                self.parents.insert(id.into(), Parent { kind: kind.clone(), key, standing });
            }
        }
        if !counted.is_empty() {
            self.out.tables.insert(counted);
            self.out.ids.insert(kind.name.clone(), ids);
        }
        if !apart.is_empty() {
            self.out.set_apart.insert(apart);
        }
    }
}

/// A device may call a kind anything, and a table's name becomes a file's.
fn name_for_unknown(kind: &str) -> String {
    let is_plain = kind.len() <= 60 && kind.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'));
    format!("unknown_{}", if is_plain { kind.to_owned() } else { blake3::hash(kind.as_bytes()).to_string() })
}

fn label<'a>(kind: &Kind, id: ChangeId, cell: impl Fn(&str) -> Cell<'a>) -> String {
    let filled = kind.key.iter().filter(|name| cell(name) != Cell::Empty);
    let parts: Vec<_> = filled.map(|name| format!("{name} {}", cell(name))).collect();
    if parts.is_empty() { format!("record {id}") } else { parts.join(", ") }
}

/// The clashes within one record.
fn disputes(
    ledger: &Ledger,
    kind: &Kind,
    state: &State<'_>,
    is_hollow: bool,
    clash: impl Fn(Cause, Vec<Side>, String) -> Clash,
) -> Vec<Clash> {
    let mut clashes = Vec::new();
    for writes in state.disputes() {
        let column = writes[0].column;
        let is_hidden = column == Change::PARENT || kind.is_personal(column);
        let sides = writes
            .iter()
            .map(|write| Side { value: write.field.to_value().filter(|_| !is_hidden), ..ledger.side(write.change) });
        let sides: Vec<_> = sides.collect();
        let values: Vec<_> =
            sides.iter().map(|side| side.value.as_ref().map_or("nothing".to_owned(), |it| format!("`{it}`"))).collect();
        let problem = match column {
            Change::PARENT => "it was moved to different records, and one move counts for now".to_owned(),
            _ if is_hidden => format!("{column} was entered more than once, and one entry counts for now"),
            _ => format!("{column} was set to {}, and the first counts for now", values.join(" and to ")),
        };
        clashes.push(Clash { column: Some(column.to_owned()), ..clash(Cause::SameField, sides, problem) });
    }
    if !state.unseen.is_empty() {
        let sides = state.unseen.iter().chain(&state.removals).map(|&change| ledger.side(change)).collect();
        let meanwhile = if is_hollow { "is set apart, as records in it are removed" } else { "still counts for now" };
        let problem = format!("it was both edited and removed, and {meanwhile}");
        clashes.push(clash(Cause::EditedAndRemoved, sides, problem));
    }
    clashes
}
