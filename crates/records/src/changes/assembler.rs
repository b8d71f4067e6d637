//! Places each record of a ledger: counted, set apart, removed or rejected.

use super::memo::{Plain, Reusable};
use super::row::{Held, OwnValues};
use super::survey::{Survey, Surveyed};
use super::{Assembly, Cause, Change, ChangeId, Clash, Ledger, Opened, RecordId, Ruling, Side, State};
use crate::{Cell, Kind, Position, Schema, Table};
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::sync::Arc;

/// Goes over the records twice, since holding a million merged records at once would take far more than merging twice.
pub(super) struct Assembler<'a> {
    pub(super) ledger: &'a Ledger,
    pub(super) schema: &'a Schema,
    pub(super) opened: Option<&'a Opened>,
    pub(super) reusable: Option<&'a Reusable<'a>>,
    /// How many records that are not removed belong to each record.
    pub(super) children: HashMap<RecordId, usize>,
    pub(super) with_removed_children: HashSet<RecordId>,
    parents: HashMap<RecordId, Parent<'a>>,
    pub(super) out: Assembly,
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

        let opened = self.opened;
        let merge = |creation| {
            let state = State::merge(&ledger.history(creation, kind.role.is_recorded_by_crews()));
            (OwnValues::of(&state, kind, opened), state)
        };
        let fresh: Vec<_> = survey.records.iter().filter(|it| it.plain.is_none()).map(|it| it.creation).collect();
        let mut merged = on_all_cores(&fresh, merge);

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
            let (own, state) = plain.is_none().then(|| merged.next()).flatten().unwrap_or_else(|| merge(creation));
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

/// Works on records a batch ahead of whoever takes the results, which come in order. A few stay on this thread.
pub(super) fn on_all_cores<T: Send>(creations: &[usize], work: impl Fn(usize) -> T + Sync) -> impl Iterator<Item = T> {
    creations
        .chunks(2048)
        .flat_map(move |batch| batch.par_iter().with_min_len(128).map(|&creation| work(creation)).collect::<Vec<_>>())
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
