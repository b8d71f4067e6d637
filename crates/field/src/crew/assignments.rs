//! The plots, gaps and cores that the coordinator asks this crew to measure.

use super::{Crew, PLOTS, PlotPosition, Refusal, label};
use crate::Record;
use serde::Serialize;
use standbook_records::Row;
use standbook_sync::Briefing;
use std::collections::HashSet;
use ts_rs::TS;

/// Each thing to measure, the kind of its records, and the column that names one.
const MEASURES: [(&str, &str, &str); 3] =
    [("plot", PLOTS, "plot"), ("logging_gap", "logging_gaps", "gap"), ("peat_core", "peat_cores", "core")];

/// A plot to visit. A text that was left out is empty.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct AssignedPlot {
    /// The plot's name.
    pub plot: String,
    /// The round of measurement.
    pub campaign: String,
    /// The stratum.
    pub stratum: String,
    /// Where it is planned: latitude and longitude.
    pub position: Option<(f64, f64)>,
    /// The coordinator's remark.
    pub note: String,
}

/// An assignment that is still to do. A text that was left out is empty.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Errand {
    /// What to measure.
    #[ts(type = r#""plot" | "logging_gap" | "peat_core""#)]
    pub measure: &'static str,
    /// The name to record it under.
    pub name: String,
    /// The round of measurement.
    pub campaign: String,
    /// The stratum.
    pub stratum: String,
    /// The latitude and longitude at which it was last measured, or else is planned.
    pub position: Option<(f64, f64)>,
    /// The coordinator's remark.
    pub note: String,
    /// Whether it was measured in an earlier campaign.
    pub is_revisit: bool,
    /// Whether it checks another crew's work.
    pub is_check: bool,
    /// Whether central has a record of it that another crew began, or could not make.
    pub was_tried: bool,
}

/// A permanent plot is where its stake is, however far that is from the plan.
fn destination(assignment: Row<'_>, briefing: &Briefing) -> Option<(f64, f64)> {
    let [measure, name, campaign] = ["measure", "name", "campaign"].map(|column| assignment.label(column));
    let measured = briefing.earlier_of(measure, name, campaign).and_then(|earlier| PlotPosition::of(&earlier.record));
    let planned = assignment.number("latitude").zip(assignment.number("longitude"));
    measured.map(|position| position.coordinates()).or(planned)
}

impl Crew {
    /// What is assigned to this crew or to any, less what this device has begun and what central knows to be done.
    pub fn errands(&self) -> Result<Vec<Errand>, Refusal> {
        self.errands_of(&self.device.status()?.crew.unwrap_or_default())
    }

    pub(super) fn assigned_plots(&self, crew: &str) -> Result<Vec<AssignedPlot>, Refusal> {
        let plots = self.errands_of(crew)?.into_iter().filter(|errand| errand.measure == "plot");
        let plots = plots.map(|Errand { name, campaign, stratum, position, note, .. }| AssignedPlot {
            plot: name,
            campaign,
            stratum,
            position,
            note,
        });
        Ok(plots.collect())
    }

    /// Where the assignment that a record answers led the crew.
    pub(super) fn planned_position(&self, record: &Record) -> Result<Option<(f64, f64)>, Refusal> {
        let Some((measure, _, name)) = MEASURES.iter().find(|(_, kind, _)| *kind == record.kind) else {
            return Ok(None);
        };
        let (setup, name) = (self.device.setup()?, label(&record.values, name));
        let mut assignments = setup.tables.rows("assignments");
        let assignment = assignments.find(|row| {
            (row.label("measure"), row.label("name")) == (measure, &name)
                && (record.kind != PLOTS || row.label("campaign") == label(&record.values, "campaign"))
        });
        let briefing = self.device.briefing()?;
        Ok(assignment.and_then(|assignment| destination(assignment, &briefing)))
    }

    fn errands_of(&self, crew: &str) -> Result<Vec<Errand>, Refusal> {
        let setup = self.device.setup()?;
        let Some(assignments) = setup.tables.get("assignments") else { return Ok(Vec::new()) };
        let (briefing, rejected, mut errands) = (self.device.briefing()?, self.rejected()?, Vec::new());
        for (measure, kind, name) in MEASURES {
            // Only plots have campaigns; a gap or a core is measured once.
            let key = |name: String, campaign: String| (name, (kind == PLOTS).then_some(campaign));
            let mut records = self.device.list(kind)?;
            records.retain(|record| kind != PLOTS || !rejected.contains(&record.id));
            let begun: HashSet<_> =
                records.iter().map(|it| key(label(&it.values, name), label(&it.values, "campaign"))).collect();
            for row in assignments.rows().filter(|row| row.label("measure") == measure) {
                let [name, campaign, stratum, note] =
                    ["name", "campaign", "stratum", "note"].map(|column| row.label(column).to_owned());
                let stage = briefing.stage_of(measure, &name, &campaign);
                let is_ours = row.text("crew").is_none_or(|named| named.to_lowercase() == crew.to_lowercase());
                if is_ours && stage != Some("done") && !begun.contains(&key(name.clone(), campaign.clone())) {
                    errands.push(Errand {
                        position: destination(row, &briefing),
                        is_revisit: briefing.earlier_of(measure, &name, &campaign).is_some(),
                        is_check: row.text("checks_campaign").is_some(),
                        was_tried: stage.is_some(),
                        measure,
                        name,
                        campaign,
                        stratum,
                        note,
                    });
                }
            }
        }
        Ok(errands)
    }
}
