//! Every plot, gap, core and interview that is planned or recorded, and how far it has got.

use crate::assignments::{MEASURES, Stage, name_and_campaign, stage_of};
use crate::{Merged, ReviewState};
use serde::Serialize;
use standbook_records::Row;
use standbook_records::changes::RecordId;
use std::collections::{HashMap, HashSet};
use ts_rs::TS;

/// How far a piece of work has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum WorkState {
    /// It is assigned, and central has no record of it that counts.
    Planned,
    Begun,
    /// It waits for the coordinator's review.
    Measured,
    /// It was sent back, and its crew has not answered.
    Queried,
    Approved,
    /// The plot was not reached, or the household gave no interview.
    Failed,
}

/// A plot, gap, core or interview.
#[derive(Serialize, TS)]
pub(crate) struct WorkUnit<'a> {
    pub(crate) measure: &'a str,
    pub(crate) name: &'a str,
    /// Empty for a gap or a core that was not assigned.
    pub(crate) campaign: &'a str,
    /// The stratum or community.
    pub(crate) place: Option<&'a str>,
    pub(crate) crew: Option<&'a str>,
    pub(crate) date: Option<&'a str>,
    /// Where it was recorded, or else planned. A house has none here.
    pub(crate) latitude: Option<f64>,
    pub(crate) longitude: Option<f64>,
    pub(crate) state: WorkState,
    pub(crate) record: Option<RecordId>,
    /// Whether it measures another crew's plot again, and so enters no mean.
    is_check: bool,
}

impl WorkUnit<'_> {
    /// Whether it is or will be in its stratum's mean.
    pub(crate) fn is_a_sample_plot(&self) -> bool {
        self.measure == "plot" && self.state != WorkState::Failed && !self.is_check
    }
}

/// A column that the row's kind may not have.
fn text<'a>(row: Option<Row<'a>>, column: &str) -> Option<&'a str> {
    row.filter(|row| row.table().has_column(column))?.text(column)
}

fn position(row: Option<Row<'_>>) -> Option<(f64, f64)> {
    let row = row.filter(|row| row.table().has_column("latitude"))?;
    row.number("latitude").zip(row.number("longitude"))
}

fn unit<'a>(
    merged: &Merged,
    (measure, name): (&'a str, &'a str),
    recorded: Option<(Row<'a>, RecordId)>,
    assigned: Option<Row<'a>>,
) -> WorkUnit<'a> {
    let record = recorded.map(|(row, _)| row);
    let either = |column| text(record, column).or_else(|| text(assigned, column));
    let at = position(record).or_else(|| position(assigned)).filter(|_| measure != "interview");
    let state = match recorded.map(|(row, id)| (stage_of(row), merged.review_of(id))) {
        None => WorkState::Planned,
        Some((_, ReviewState::Queried)) => WorkState::Queried,
        Some((Stage::Begun, _)) => WorkState::Begun,
        Some((Stage::Failed, _)) => WorkState::Failed,
        Some((_, ReviewState::Approved)) => WorkState::Approved,
        Some(_) => WorkState::Measured,
    };
    WorkUnit {
        measure,
        name,
        campaign: either("campaign").unwrap_or_default(),
        place: either("stratum").or_else(|| either("community")),
        crew: either("crew"),
        date: text(record, "date"),
        latitude: at.map(|at| at.0),
        longitude: at.map(|at| at.1),
        state,
        record: recorded.map(|(_, id)| id),
        is_check: either("checks_campaign").is_some(),
    }
}

/// The records of each measure, and then its assignments that have none. A reserve household is not planned.
pub(crate) fn units(merged: &Merged) -> impl Iterator<Item = WorkUnit<'_>> {
    MEASURES.into_iter().flat_map(move |(measure, table, _)| {
        let assignments =
            || merged.project.tables.rows("assignments").filter(move |row| row.label("measure") == measure);
        let has_campaigns = merged.project.settings.schema().kind(table).is_some_and(|kind| kind.key.len() > 1);
        let by_key: HashMap<_, _> =
            assignments().map(|row| ((row.label("name"), has_campaigns.then(|| row.label("campaign"))), row)).collect();
        let (mut units, mut met) = (Vec::new(), HashSet::new());
        for (row, &id) in merged.project.tables.rows(table).zip(merged.ids(table)) {
            let key = name_and_campaign(row);
            let assigned = by_key.get(&key).copied();
            met.extend(assigned.map(Row::index));
            units.push(unit(merged, (measure, key.0), Some((row, id)), assigned));
        }
        let open = assignments().filter(|row| !met.contains(&row.index()) && row.number("reserve").is_none());
        units.extend(open.map(|row| unit(merged, (measure, row.label("name")), None, Some(row))));
        units
    })
}
