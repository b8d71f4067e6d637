//! Places each record of a ledger: counted, set apart, removed or rejected.

use super::import::SOURCE_NOTE;
use super::memo::{Plain, Reusable};
use super::row::{Held, OwnValues, spell};
use super::{Assembly, Cause, Change, ChangeId, Clash, Ledger, Opened, RecordId, Ruling, Side, State};
use crate::{Cell, Faults, Kind, Position, Schema, Table};
use foldhash::{HashMap, HashSet};
use std::cmp::Reverse;
use std::sync::Arc;

/// Goes over the records twice, since holding a million merged records at once would take far more than merging twice.
pub(super) struct Assembler<'a> {
    ledger: &'a Ledger,
    schema: &'a Schema,
    opened: Option<&'a Opened>,
    reusable: Option<&'a Reusable<'a>>,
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
    records: Vec<Surveyed<'a>>,
    columns: HashSet<&'a str>,
}

struct Surveyed<'a> {
    creation: usize,
    /// A hash of its parent and its own key, if it has a whole key. It is as long as an id, and sorts quickly.
    key: Option<u128>,
    faults: Option<Box<Faults>>,
    /// What the assembly before made of it, if that still holds.
    plain: Option<&'a Plain>,
}

impl<'a> Assembler<'a> {
    pub(super) fn new(
        ledger: &'a Ledger,
        schema: &'a Schema,
        opened: Option<&'a Opened>,
        reusable: Option<&'a Reusable<'a>>,
    ) -> Self {
        let mut out = Assembly::default();
        let rejections = ledger.standing_rulings().into_values().filter(|ruled| ruled.ruling == Ruling::Reject);
        out.rejected.extend(rejections.map(|ruled| ruled.record));
        let (children, with_removed_children, parents) = Default::default();
        Assembler { ledger, schema, opened, reusable, children, with_removed_children, parents, out }
    }

    /// Parents come before their children in `kinds`.
    pub(super) fn place(mut self, kinds: &[Arc<Kind>]) -> Assembly {
        let surveys: Vec<_> = kinds.iter().map(|kind| self.survey(kind)).collect();
        for (kind, survey) in kinds.iter().zip(surveys) {
            self.fill(kind, survey);
        }
        self.out
    }

    /// A record that belongs to a rejected one is rejected with it.
    fn is_rejected(&mut self, creation: usize, parent: Option<RecordId>) -> bool {
        let (record, rejected) = (self.ledger.id(creation).into(), &mut self.out.rejected);
        if parent.is_some_and(|parent| rejected.contains(&parent)) {
            rejected.insert(record);
        }
        rejected.contains(&record)
    }

    fn survey(&mut self, kind: &Kind) -> Survey<'a> {
        let mut survey = Survey { records: Vec::new(), columns: HashSet::default() };
        let (inherited, reusable) = (self.schema.inherited_columns(kind), self.reusable);
        let mut unchanged = reusable.into_iter().flat_map(|it| it.unchanged(kind)).peekable();
        let earlier = reusable.and_then(|it| it.table(kind));
        let mut not_met: Vec<(&str, Position)> =
            earlier.iter().flat_map(|table| table.columns().map(|it| (&*it.name, table.position(&it.name)))).collect();
        for creation in self.ledger.created(&kind.name) {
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
            let history = self.ledger.history(creation, kind.role.is_recorded_by_crews());
            let Some((_, created)) = history.first() else { continue };
            let state = State::merge(&history);
            let parent = state.parent().filter(|_| !inherited.is_empty());
            if self.is_rejected(creation, parent) {
                continue;
            }
            let mut surveyed = Surveyed { creation, key: None, faults: None, plain: None };
            if state.is_removed() {
                self.with_removed_children.extend(state.parent());
            } else {
                let own = OwnValues::of(&state, kind, self.opened);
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
    fn losers(&self, records: &[Surveyed<'_>]) -> HashMap<usize, ChangeId> {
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

        let earlier = self.reusable.and_then(|it| it.table(kind));
        let (copier, mut memo) = (earlier.map(|table| Copier::new(table, &names)), Vec::new());
        let inherited = schema.inherited_columns(kind);

        for Surveyed { creation, faults, key, plain } in survey.records {
            let (id, row) = (ledger.id(creation), counted.len());
            if let (Some(plain), Some(copier)) = (plain, &copier) {
                let parent = plain.parent.and_then(|link| self.parents.get(&link));
                let parent = parent.filter(|parent| parent.standing == Standing::Counted);
                if parent.is_some() == plain.parent.is_some() && !losers.contains_key(&creation) {
                    copier.copy(plain.row, parent, inherited, &mut counted);
                    ids.push(id.into());
                    memo.push(Plain { row, ..*plain });
                    continue;
                }
            }
            let clashes_before = self.out.clashes.len();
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
                let repeats_parent = link.is_some() && inherited.iter().any(|name| own.get(name).is_some());
                if !is_parent && !repeats_parent && self.out.clashes.len() == clashes_before {
                    memo.push(Plain { creation, row, key, parent: link });
                }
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
            self.out.memo.plain.insert(kind.name.clone(), memo);
        }
        if !apart.is_empty() {
            self.out.set_apart.insert(apart);
        }
    }
}

/// Carries rows over from an earlier table, whose columns may be others.
struct Copier<'a> {
    earlier: &'a Table,
    columns: Vec<(&'a str, Position)>,
}

impl<'a> Copier<'a> {
    fn new(earlier: &'a Table, names: &[&'a str]) -> Self {
        let position = |name| if earlier.has_column(name) { earlier.position(name) } else { Position::default() };
        Copier { earlier, columns: names.iter().map(|&name| (name, position(name))).collect() }
    }

    /// The parent may have been renamed since, so its key is taken anew.
    fn copy(&self, row: usize, parent: Option<&Parent<'_>>, inherited: &[String], to: &mut Table) {
        let row = self.earlier.row(row);
        let cells = self.columns.iter().map(|&(column, at)| match parent {
            Some(parent) if inherited.iter().any(|name| name == column) => {
                parent.key.iter().find(|(name, _)| name == column).map_or(Cell::Empty, |(_, held)| held.cell())
            }
            _ => row.cell_at(at),
        });
        let _ = to.push(to.len() as u32 + 2, &cells.collect::<Vec<_>>());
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
