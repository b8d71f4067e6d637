//! Every other thing that a crew measures, read by its kind's declaration, with its results on the spot.

use super::{Crew, PLOTS, Progress, Refusal, TREES, choice, label, tags};
use crate::Record;
use chrono::Local;
use serde::Serialize;
use standbook_accounting::Outcome;
use standbook_records::changes::{Ledger, RecordId, Values};
use standbook_records::{Column, Fault, Faults, Holds, Kind, Schema, Value};
use std::collections::{BTreeMap, HashSet};
use ts_rs::TS;

/// Kinds with screens of their own. So have those that belong to them, but for a plot's samples.
const APART: [&str; 4] = [TREES, "households", "form_responses", "walks"];
/// What stays the same from one record to the next.
const CARRIED: [&str; 9] = [
    "pool",
    "frame_area_m2",
    "corer_takes",
    "corer_bore_cm",
    "cut_length_cm",
    "eye_height_m",
    "participant",
    "parcel",
    "fence",
];

/// A kind of record that a crew can make here.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Job {
    /// Its declaration.
    pub kind: Kind,
    /// How many there are.
    pub count: u32,
    /// Whether each record has a screen of its own, for its position or for what belongs to it.
    pub opens: bool,
}

/// A stored record, and what follows from it.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Entered {
    /// The record. It counts as synced only once all that belongs to it is too.
    pub record: Record,
    /// Its results.
    pub outcomes: Vec<Outcome>,
    /// How many photos it has.
    pub photos: u32,
    /// The records that belong to it, such as a felled tree's pieces. A visit's are left out.
    pub parts: Vec<Record>,
}

/// The records of one kind within a record, or on the whole device.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Worksheet {
    /// The kind, with only the columns that the crew fills in.
    pub job: Job,
    /// What they belong to.
    pub parent: Option<Record>,
    /// Oldest first.
    pub rows: Vec<Entered>,
    /// The results of the whole: the visit's samples of this kind, the gap or the core.
    pub totals: Vec<Outcome>,
    /// Why nothing could be worked out. Records are saved all the same.
    pub faults: Vec<Fault>,
    /// What the next record begins with.
    pub suggested: Values,
    /// The values that a column may take, where it names a row of one of the project's lists.
    pub listed: BTreeMap<String, Vec<String>>,
    /// Whether they belong to a visit that is closed.
    pub is_closed: bool,
}

/// One record with all that belongs to it, such as a gap or a core.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Subject {
    /// Its kind, with only the columns that the crew fills in.
    pub job: Job,
    /// The record.
    pub record: Record,
    /// Whether its kind has a position.
    pub is_placed: bool,
    /// A worksheet for each kind that belongs to it.
    pub parts: Vec<Worksheet>,
}

pub(super) fn is_measured(schema: &Schema, kind: &Kind) -> bool {
    let mut line = std::iter::successors(Some(kind), |kind| schema.linked_parent(kind).map(|parent| &**parent));
    kind.role.is_recorded_by_crews()
        && !line.any(|kind| APART.contains(&kind.name.as_str()))
        && !schema.is_about_a_person(&kind.name)
}

/// The columns that the crew fills in. A visit has a form of its own, and here only what a methodology adds to that.
pub(super) fn typed_columns(schema: &Schema, kind: &Kind) -> Vec<Column> {
    let mut elsewhere: Vec<String> = schema.inherited_columns(kind).to_vec();
    elsewhere.extend(Column::position().map(|column| column.name));
    elsewhere.push(super::queries::CONFIRMED.to_owned());
    let mut columns = kind.columns.clone();
    if kind.name == PLOTS {
        let standard = Schema::standard();
        elsewhere.extend(standard.kind(PLOTS).iter().flat_map(|it| &it.columns).map(|column| column.name.clone()));
    } else if kind.column("note").is_none() {
        columns.push(Column::note());
    }
    columns.retain(|column| !elsewhere.contains(&column.name) && !column.name.starts_with('*'));
    columns
}

impl Crew {
    /// What can be recorded within a record, or with none on its own. Stems, walks and interviews are not among it.
    pub fn jobs(&self, parent: Option<RecordId>) -> Result<Vec<Job>, Refusal> {
        let (setup, within) = (self.device.setup()?, parent.map(|id| self.device.record(id)).transpose()?);
        let kinds = setup.schema.kinds().iter().filter(|kind| {
            let belongs = setup.schema.linked_parent(kind).map(|it| &it.name) == within.as_ref().map(|it| &it.kind);
            belongs && kind.name != PLOTS && is_measured(&setup.schema, kind)
        });
        kinds.map(|kind| self.job(kind, parent)).collect()
    }

    /// A record with all that belongs to it.
    pub fn subject(&mut self, id: RecordId) -> Result<Subject, Refusal> {
        let record = self.device.record(id)?;
        let kind = self.measured_kind(&record.kind)?;
        let parts = self.jobs(Some(id))?.into_iter().map(|job| self.worksheet(&job.kind.name, Some(id)));
        let parts = parts.collect::<Result<_, _>>()?;
        Ok(Subject {
            job: self.job(&kind, record.parent)?,
            is_placed: kind.column("latitude").is_some(),
            record,
            parts,
        })
    }

    /// The records of a kind within a record, or with none all of them.
    pub fn worksheet(&mut self, kind: &str, parent: Option<RecordId>) -> Result<Worksheet, Refusal> {
        let (kind, setup) = (self.measured_kind(kind)?, self.device.setup()?);
        let within = parent.map(|id| self.device.record(id)).transpose()?;
        let visit = within.as_ref().filter(|it| it.kind == PLOTS);
        visit.map(|visit| self.check_not_hidden(visit)).transpose()?;
        let (job, records) = (self.job(&kind, parent)?, self.siblings(&kind.name, parent)?);
        let mut faults = Faults::default();
        let worked = match &within {
            Some(within) => self.work_out(within, &kind.name, &records)?,
            None => self.work_out_alone(&kind.name, &records)?,
        };
        let (mut worked, order) = faults.keep(worked).unwrap_or_default();
        let outcomes = worked.rows.remove(&kind.name).unwrap_or_default();
        let mut outcomes: Vec<_> = order.into_iter().zip(outcomes).collect();

        let mut listed = BTreeMap::new();
        for column in &job.kind.columns {
            let table = column.refers_to.as_ref().and_then(|target| setup.tables.get(target));
            if let Some((table, [key])) = table.map(|table| (table, table.kind().key.as_slice())) {
                listed.insert(column.name.clone(), table.rows().map(|row| row.cell(key).to_string()).collect());
            }
        }
        let suggested = self.suggest(&job.kind, parent, &records, &listed)?;
        let child_kinds = setup.schema.kinds().iter().filter(|it| it.parent.as_ref() == Some(&kind.name));
        let child_kinds: Vec<_> = child_kinds.filter(|_| kind.name != PLOTS).collect();
        let mut rows = Vec::new();
        for mut record in records {
            let own = outcomes.iter_mut().find(|(id, _)| *id == record.id).map(|(_, own)| std::mem::take(own));
            let mut parts = Vec::new();
            for child_kind in &child_kinds {
                parts.extend(self.device.children(record.id, &child_kind.name)?);
            }
            for id in parts.iter().map(|part| part.id).chain([record.id]) {
                record.synced &= self.device.are_children_synced(id)?;
            }
            let photos = self.device.count_children(record.id, Ledger::PHOTOS)?;
            rows.push(Entered { record, outcomes: own.unwrap_or_default(), photos, parts });
        }
        let is_closed = visit.is_some_and(|it| choice::<Progress>(&it.values, "progress") != Progress::InProgress);
        let faults = faults.iter().cloned().collect();
        Ok(Worksheet { job, parent: within, rows, totals: worked.totals, faults, suggested, listed, is_closed })
    }

    pub(super) fn measured_kind(&self, name: &str) -> Result<std::sync::Arc<Kind>, Refusal> {
        let (kind, setup) = (self.kind(name)?, self.device.setup()?);
        Some(kind).filter(|kind| is_measured(&setup.schema, kind)).ok_or(Refusal::Gone)
    }

    pub(super) fn siblings(&self, kind: &str, parent: Option<RecordId>) -> Result<Vec<Record>, Refusal> {
        Ok(parent.map_or_else(|| self.device.list(kind), |parent| self.device.children(parent, kind))?)
    }

    fn job(&self, kind: &Kind, parent: Option<RecordId>) -> Result<Job, Refusal> {
        let setup = self.device.setup()?;
        let count = match parent {
            Some(parent) => self.device.count_children(parent, &kind.name)?,
            None => self.device.status()?.records.get(&kind.name).map_or(0, |&count| count as u32),
        };
        let has_parts = setup.schema.kinds().iter().any(|other| other.parent.as_ref() == Some(&kind.name));
        let opens = kind.name != PLOTS && (has_parts || kind.column("latitude").is_some());
        Ok(Job { kind: Kind { columns: typed_columns(&setup.schema, kind), ..kind.clone() }, count, opens })
    }

    fn suggest(
        &self,
        kind: &Kind,
        parent: Option<RecordId>,
        records: &[Record],
        listed: &BTreeMap<String, Vec<String>>,
    ) -> Result<Values, Refusal> {
        let newest = self.device.newest(&kind.name)?.map(|record| record.values).unwrap_or_default();
        let deepest_cm = records.iter().filter_map(|it| it.cell("bottom_cm").number()).fold(0.0, f64::max);
        let mut suggested = Values::new();
        for column in &kind.columns {
            let name = column.name.as_str();
            let next = |last: Option<&str>, others: &[Record]| {
                let taken: HashSet<_> = others.iter().map(|other| label(&other.values, name)).collect();
                super::typed::text(&tags::next_tag(last, |tag| taken.contains(tag)))
            };
            let value = match (name, listed.get(name).map(Vec::as_slice)) {
                (_, Some([only])) if !column.is_number() => Some(only.as_str().into()),
                ("date", _) => Some(Value::Text(Local::now().date_naive().to_string())),
                ("top_cm", _) => Some(deepest_cm.into()),
                ("bag", _) => newest.get(name).and_then(|bag| next(Some(&bag.to_string()), records)),
                _ if CARRIED.contains(&name) => newest.get(name).cloned(),
                // Other crews name gaps and cores too, so the first name is the crew's to choose.
                _ if kind.key.last() == Some(&column.name) && column.holds == Holds::Text => {
                    let last = records.last().and_then(|last| last.cell(name).text());
                    next(last, records).filter(|_| parent.is_some() || last.is_some())
                }
                _ => None,
            };
            suggested.extend(value.map(|value| (column.name.clone(), value)));
        }
        Ok(suggested)
    }
}
