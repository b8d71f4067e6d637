//! Opening, correcting and closing a visit to a plot.

use super::{
    AssignedPlot, Crew, PLOTS, PlotPosition, Refusal, TREES, choice, edits, filled, label, number, tags, typed,
};
use crate::Record;
use chrono::{Datelike, Local};
use serde::{Deserialize, Serialize};
use standbook_records::Value;
use standbook_records::changes::{Edits, RecordId};
use ts_rs::TS;

/// How far a visit's tally got. Only a complete visit enters a mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Progress {
    /// Every stem is recorded. With none, the plot counts as zero.
    #[default]
    Complete,
    /// The visit is open.
    InProgress,
    /// The crew could not get there, and its note says why.
    NotReached,
}

/// The scale that a slope was read on. Ten percent is 5.7°.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum SlopeUnit {
    /// The angle.
    #[default]
    Degrees,
    /// The rise over the run, times 100.
    Percent,
}

/// A visit's details, as typed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct VisitEntry {
    /// The plot's name.
    pub plot: String,
    /// The round of measurement.
    pub campaign: String,
    /// Year-month-day.
    pub date: String,
    /// One of the project's strata.
    pub stratum: String,
    /// One of the project's designs.
    pub design: String,
    /// Empty if the crew corrected the distances in the field.
    pub slope: String,
    /// The slope's scale.
    pub slope_unit: SlopeUnit,
    /// A remark.
    pub note: String,
    /// For a blind check, the campaign that is checked; empty for any other visit. With none, a new visit is what its
    /// assignment says, and a corrected one stays what it was.
    pub checks_campaign: Option<String>,
}

/// A visit as it is stored. A text that was left out is empty.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Visit {
    /// Its record.
    pub id: RecordId,
    /// The plot's name.
    pub plot: String,
    /// The round of measurement.
    pub campaign: String,
    /// Year-month-day.
    pub date: String,
    /// The stratum.
    pub stratum: String,
    /// The plot's layout.
    pub design: String,
    /// The slope that the nests' areas are corrected for.
    pub slope_deg: Option<f64>,
    /// A remark.
    pub note: String,
    /// How far the tally got.
    pub progress: Progress,
    /// Where the crew stood.
    pub position: Option<PlotPosition>,
    /// How many stems it has.
    pub stems: u32,
    /// Whether central has it and everything in it, as they stand.
    pub at_central: bool,
    /// For a blind check, the campaign that is checked.
    pub checks_campaign: String,
}

/// What a crew chooses from when it opens a visit.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ProjectLists {
    /// The project's name.
    pub name: String,
    /// The crew that the device joined as.
    pub crew: String,
    /// The strata.
    pub strata: Vec<String>,
    /// The plot designs.
    pub designs: Vec<String>,
    /// What can be filled in beforehand. The stratum is not carried over, since a wrong one would go unnoticed.
    pub next_visit: VisitEntry,
    /// The plots that this crew is asked to measure, and has not begun.
    pub assigned: Vec<AssignedPlot>,
}

impl Crew {
    /// The project, once the device has joined one.
    pub fn project(&mut self) -> Result<Option<ProjectLists>, Refusal> {
        let status = self.device.status()?;
        let Some((name, crew)) = status.project.zip(status.crew) else { return Ok(None) };
        let (strata, designs) = (self.strata()?, self.design_names()?);
        let mut latest = self.device.latest(PLOTS, 50)?.into_iter().map(|visit| visit.values);
        let last = latest.find(|visit| !visit.contains_key("checks_campaign")).unwrap_or_default();
        let only = |names: &[String]| if let [only] = names { only.clone() } else { String::new() };
        let today = Local::now().date_naive();
        let next_visit = VisitEntry {
            campaign: last.get("campaign").map_or_else(|| today.year().to_string(), Value::to_string),
            date: today.to_string(),
            stratum: only(&strata),
            design: Some(label(&last, "design")).filter(|it| designs.contains(it)).unwrap_or_else(|| only(&designs)),
            ..VisitEntry::default()
        };
        let assigned = self.assigned_plots(&crew)?;
        Ok(Some(ProjectLists { name, crew, strata, designs, next_visit, assigned }))
    }

    /// The device's visits: the open ones first, and the newest first among them.
    pub fn visits(&self) -> Result<Vec<Visit>, Refusal> {
        let records = self.device.list(PLOTS)?;
        let mut visits = records.iter().rev().map(|record| self.describe(record)).collect::<Result<Vec<_>, _>>()?;
        visits.sort_by_key(|visit| visit.progress != Progress::InProgress);
        Ok(visits)
    }

    /// Opens a visit. If the device has one to that plot in that campaign, it is given back as it stands instead,
    /// unless the coordinator has rejected it. That one is then kept under another campaign.
    pub fn open_visit(&mut self, entry: &VisitEntry) -> Result<Visit, Refusal> {
        let (entry, rejected) = (&self.as_spelt_before(entry)?, self.rejected()?);
        let making_way = match self.same_visit(entry)? {
            Some(earlier) if !rejected.contains(&earlier.id) => return self.describe(&earlier),
            Some(earlier) => {
                let others = self.device.list_where(PLOTS, "plot", &label(&earlier.values, "plot"))?;
                let is_taken = |campaign: &str| others.iter().any(|it| it.cell("campaign").text() == Some(campaign));
                Some((earlier.id, tags::distinct(&format!("{} rejected", entry.campaign.trim()), is_taken)))
            }
            None => None,
        };
        let mut values = self.read_visit(entry)?;
        if let Some(checked) = self.assigned_check(entry.plot.trim(), entry.campaign.trim())? {
            values.insert("checks_campaign".to_owned(), Some(Value::Text(checked)));
        }
        values.extend(edits([
            ("crew", self.device.status()?.crew.map(Value::Text)),
            ("progress", Some(Progress::InProgress.word().into())),
        ]));
        let record = self.device.write(|writer| {
            if let Some((rejected, campaign)) = making_way {
                writer.correct(rejected, &edits([("campaign", Some(Value::Text(campaign)))]))?;
            }
            writer.create(PLOTS, None, &filled(values))
        })?;
        self.describe(&record)
    }

    /// Gives the plot and the campaign the capitals that the assignments or this device's visits have for them.
    fn as_spelt_before(&self, entry: &VisitEntry) -> Result<VisitEntry, Refusal> {
        let (setup, visits, mut entry) = (self.device.setup()?, self.device.list(PLOTS)?, entry.clone());
        for (typed, assigned, column) in
            [(&mut entry.plot, "name", "plot"), (&mut entry.campaign, "campaign", "campaign")]
        {
            let planned = setup.tables.rows("assignments").filter(|row| row.label("measure") == "plot");
            let known =
                planned.map(|row| row.label(assigned)).chain(visits.iter().filter_map(|it| it.cell(column).text()));
            let alike: Vec<_> = known.filter(|known| typed::is_same_name(known, typed)).collect();
            if let Some(known) = alike.first().filter(|_| !alike.contains(&typed.trim())) {
                *typed = (*known).to_owned();
            }
        }
        Ok(entry)
    }

    /// Fills in what is known of a plot: whether it is to be checked blind, and last time's stratum and design.
    pub fn planned_visit(&self, entry: VisitEntry) -> Result<VisitEntry, Refusal> {
        let mut entry = self.as_spelt_before(&entry)?;
        entry.checks_campaign = self.assigned_check(&entry.plot, &entry.campaign)?;
        if let Some(earlier) = self.device.briefing()?.earlier_of("plot", &entry.plot, &entry.campaign) {
            if entry.stratum.is_empty() {
                entry.stratum = label(&earlier.record, "stratum");
            }
            entry.design = earlier.record.get("design").map_or(entry.design, Value::to_string);
        }
        Ok(entry)
    }

    fn assigned_check(&self, plot: &str, campaign: &str) -> Result<Option<String>, Refusal> {
        let setup = self.device.setup()?;
        let assignments = setup.tables.get("assignments").filter(|table| table.has_column("checks_campaign"));
        let mut rows = assignments.into_iter().flat_map(|table| table.rows());
        let own = rows.find(|row| ["measure", "name", "campaign"].map(|it| row.label(it)) == ["plot", plot, campaign]);
        Ok(own.and_then(|row| row.text("checks_campaign")).map(str::to_owned))
    }

    /// Corrects a visit's details. Its stems follow a change of name.
    pub fn correct_visit(&mut self, visit: RecordId, entry: &VisitEntry) -> Result<Visit, Refusal> {
        if self.same_visit(entry)?.is_some_and(|other| other.id != visit) {
            return Err(Refusal::VisitExists);
        }
        let edits = self.read_visit(entry)?;
        let record = self.edit_visit(visit, &edits)?;
        self.describe(&record)
    }

    /// Closes or reopens a visit, and sets its note.
    pub fn set_progress(&mut self, visit: RecordId, progress: Progress, note: &str) -> Result<(), Refusal> {
        if progress == Progress::NotReached {
            if self.device.count_children(visit, TREES)? > 0 {
                return Err(Refusal::HasStems);
            }
            typed::needed("note", typed::text(note))?;
        }
        let edits = edits([("progress", Some(progress.word().into())), ("note", typed::text(note))]);
        self.edit_visit(visit, &edits).map(drop)
    }

    pub(super) fn edit_visit(&mut self, visit: RecordId, edits: &Edits) -> Result<Record, Refusal> {
        self.record(PLOTS, visit)?;
        Ok(self.device.write(|writer| writer.correct(visit, edits))?)
    }

    pub(super) fn describe(&self, record: &Record) -> Result<Visit, Refusal> {
        self.describe_with(record, self.device.count_children(record.id, TREES)?)
    }

    pub(super) fn describe_with(&self, record: &Record, stems: u32) -> Result<Visit, Refusal> {
        let values = &record.values;
        Ok(Visit {
            id: record.id,
            plot: label(values, "plot"),
            campaign: label(values, "campaign"),
            date: label(values, "date"),
            stratum: label(values, "stratum"),
            design: label(values, "design"),
            slope_deg: number(values, "slope_deg"),
            note: label(values, "note"),
            progress: choice(values, "progress"),
            position: PlotPosition::of(values),
            stems,
            checks_campaign: label(values, "checks_campaign"),
            at_central: record.synced && self.device.are_children_synced(record.id)?,
        })
    }

    fn same_visit(&self, entry: &VisitEntry) -> Result<Option<Record>, Refusal> {
        let key = [("plot", entry.plot.trim()), ("campaign", entry.campaign.trim())];
        let is_same =
            |visit: &Record| key.iter().all(|(column, name)| typed::is_same_name(&label(&visit.values, column), name));
        Ok(self.device.list(PLOTS)?.into_iter().find(is_same))
    }

    fn strata(&self) -> Result<Vec<String>, Refusal> {
        let setup = self.device.setup()?;
        let rows = setup.tables.rows("strata");
        Ok(rows.map(|row| row.label("stratum").to_owned()).collect())
    }

    fn read_visit(&mut self, entry: &VisitEntry) -> Result<Edits, Refusal> {
        let listed = |field, typed: &str, names: &[String]| match typed::needed(field, typed::text(typed))? {
            _ if names.iter().any(|name| name == typed) => Ok(Value::from(typed)),
            unknown => Err(Refusal::NotListed { field, text: unknown.to_string() }),
        };
        let (plots, designs) = (self.kind(PLOTS)?, self.design_names()?);
        let design = match designs.as_slice() {
            [] => typed::text(&entry.design),
            designs => Some(listed("design", &entry.design, designs)?),
        };
        let slope_deg = typed::number("slope_deg", &entry.slope)?.map(|slope| match entry.slope_unit {
            SlopeUnit::Degrees => slope,
            SlopeUnit::Percent => ((slope / 100.0).atan().to_degrees() * 100.0).round() / 100.0,
        });
        // A clinometer reads downhill as negative, and the area is the same either way.
        let slope_deg = slope_deg.map(|degrees| typed::within(&plots, "slope_deg", degrees.abs())).transpose()?;
        let checked = entry.checks_campaign.as_deref().map(typed::text);
        if checked.as_ref().is_some_and(|checked| checked.is_some() && *checked == typed::text(&entry.campaign)) {
            return Err(Refusal::ChecksItself);
        }
        let mut read = edits([
            ("plot", Some(typed::needed("plot", typed::text(&entry.plot))?)),
            ("campaign", Some(typed::needed("campaign", typed::text(&entry.campaign))?)),
            ("date", Some(typed::date(&entry.date)?)),
            ("stratum", Some(listed("stratum", &entry.stratum, &self.strata()?)?)),
            ("design", design),
            ("slope_deg", slope_deg.map(Value::Number)),
            ("note", typed::text(&entry.note)),
        ]);
        read.extend(checked.map(|checked| ("checks_campaign".to_owned(), checked)));
        Ok(read)
    }
}

impl Progress {
    pub(super) fn word(self) -> &'static str {
        match self {
            Progress::Complete => "complete",
            Progress::InProgress => "in_progress",
            Progress::NotReached => "not_reached",
        }
    }
}
