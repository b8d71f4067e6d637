//! Walking a boundary, a canal or a trail.

use super::{Crew, PlotPosition, Progress, Refusal, choice, edits, filled, label, number, typed};
use crate::Record;
use crate::receiver::Reception;
use chrono::Local;
use serde::{Deserialize, Serialize};
use standbook_records::Value;
use standbook_records::changes::RecordId;
use standbook_spatial::{distance_m, enclosed_area_ha};
use ts_rs::TS;

const WALKS: &str = "walks";
const POINTS: &str = "walk_points";
/// Closer points, or points within their own accuracy, would add the receiver's error to the length.
const LEAST_STEP_M: f64 = 5.0;
/// A phone that has lost the satellites falls back on masts, and would put a spike in the line.
const POOREST_STEP_M: f64 = 30.0;

/// What is walked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Along {
    /// A line that closes on itself, and so has an area.
    Boundary,
    /// A canal.
    Canal,
    /// A skid trail, a road or a path.
    #[default]
    Trail,
}

/// A walk as it is stored.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Walk {
    /// Its record.
    pub id: RecordId,
    /// Its name.
    pub name: String,
    /// What is walked.
    pub along: Along,
    /// Year-month-day.
    pub date: String,
    /// Whether points can be added.
    pub is_open: bool,
    /// How many it has.
    pub points: u32,
    /// Whether central has it and all its points, as they stand.
    pub at_central: bool,
}

/// The points that a crew has walked past since it last asked.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "WalkSteps")]
#[non_exhaustive]
pub struct Steps {
    /// In the order walked.
    pub points: Vec<PlotPosition>,
    /// Whether the latest fix was too poor to be a point, if any has come.
    pub is_too_poor: Option<bool>,
}

/// What a walk's points come to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct WalkShape {
    /// From the first point to the last, by way of all.
    pub length_m: f64,
    /// From the last point straight back to the first.
    pub closing_m: f64,
    /// What they enclose, unless they are too few or cross their own line.
    pub area_ha: Option<f64>,
}

impl WalkShape {
    /// Of latitudes and longitudes in the order walked.
    pub fn of(points: &[(f64, f64)]) -> Self {
        WalkShape {
            length_m: points.windows(2).fold(0.0, |sum, leg| sum + distance_m(leg[0], leg[1])),
            closing_m: points.first().zip(points.last()).map_or(0.0, |(first, last)| distance_m(*last, *first)),
            area_ha: enclosed_area_ha(points),
        }
    }
}

impl Crew {
    /// The device's walks: the open ones first, and the newest first among them.
    pub fn walks(&self) -> Result<Vec<Walk>, Refusal> {
        let records = self.device.list(WALKS)?;
        let mut walks = records.iter().rev().map(|walk| self.describe_walk(walk)).collect::<Result<Vec<_>, _>>()?;
        walks.sort_by_key(|walk| !walk.is_open);
        Ok(walks)
    }

    /// Begins a walk today.
    pub fn begin_walk(&mut self, name: &str, along: Along, note: &str) -> Result<RecordId, Refusal> {
        let name = typed::needed("walk", typed::text(name))?;
        if self.device.list(WALKS)?.iter().any(|walk| walk.values.get("walk") == Some(&name)) {
            return Err(Refusal::WalkExists);
        }
        let along = match along {
            Along::Boundary => "boundary",
            Along::Canal => "canal",
            Along::Trail => "trail",
        };
        let values = filled(edits([
            ("walk", Some(name)),
            ("date", Some(Value::Text(Local::now().date_naive().to_string()))),
            ("along", Some(along.into())),
            ("crew", self.device.status()?.crew.map(Value::Text)),
            ("progress", Some("in_progress".into())),
            ("note", typed::text(note)),
        ]));
        Ok(self.device.write(|writer| writer.create(WALKS, None, &values))?.id)
    }

    /// A walk's points, in the order walked.
    pub fn walk_points(&self, walk: RecordId) -> Result<Vec<PlotPosition>, Refusal> {
        Ok(self.points_in_order(walk)?.iter().filter_map(|point| PlotPosition::of(&point.values)).collect())
    }

    /// Turns the fixes since the last call into points that go on from `last`. Nothing is stored, since the outline of
    /// a household's parcel is personal.
    pub fn steps(&self, mut last: Option<(f64, f64)>) -> Steps {
        let mut steps = Steps { points: Vec::new(), is_too_poor: None };
        for point in self.receiver.take_track().into_iter().map(|fix| PlotPosition::of_fixes(fix, 1)) {
            let accuracy_m = point.accuracy_m.unwrap_or(0.0);
            let is_further = |last| distance_m(last, point.coordinates()) >= LEAST_STEP_M.max(accuracy_m);
            steps.is_too_poor = Some(accuracy_m > POOREST_STEP_M);
            if accuracy_m <= POOREST_STEP_M && last.is_none_or(is_further) {
                last = Some(point.coordinates());
                steps.points.push(point);
            }
        }
        steps
    }

    /// The receiver's averaged position, if it is fresh.
    pub fn averaged_position(&self) -> Result<PlotPosition, Refusal> {
        let Reception::Fixed { average } = self.receiver.reception() else { return Err(Refusal::NoFix) };
        Ok(PlotPosition::of_fixes(average.mean, average.fixes))
    }

    /// Adds points to the end of an open walk, all or none.
    pub fn extend_walk(&mut self, walk: RecordId, points: &[PlotPosition]) -> Result<(), Refusal> {
        let last = self.last_point_of_open(walk)?.and_then(|point| number(&point.values, "point")).unwrap_or(0.0);
        self.device.write(|writer| {
            for (step, point) in (1_u32..).zip(points) {
                let mut values = filled(point.clone().edits()?);
                values.insert("point".to_owned(), (last + f64::from(step)).into());
                writer.create(POINTS, Some(walk), &values)?;
            }
            Ok(())
        })
    }

    /// Takes an open walk's last point back.
    pub fn shorten_walk(&mut self, walk: RecordId) -> Result<(), Refusal> {
        let last = self.last_point_of_open(walk)?.ok_or(Refusal::Gone)?;
        Ok(self.device.write(|writer| writer.remove(last.id))?)
    }

    /// Finishes a walk. One with no points is removed.
    pub fn finish_walk(&mut self, walk: RecordId) -> Result<(), Refusal> {
        match self.last_point_of_open(walk)? {
            Some(_) => self.set_walk_progress(walk, "complete"),
            None => Ok(self.device.write(|writer| writer.remove(walk))?),
        }
    }

    /// Lets a finished walk go on.
    pub fn reopen_walk(&mut self, walk: RecordId) -> Result<(), Refusal> {
        self.set_walk_progress(self.record(WALKS, walk)?.id, "in_progress")
    }

    fn set_walk_progress(&mut self, walk: RecordId, progress: &str) -> Result<(), Refusal> {
        self.device.write(|writer| writer.correct(walk, &edits([("progress", Some(progress.into()))])))?;
        Ok(())
    }

    fn describe_walk(&self, walk: &Record) -> Result<Walk, Refusal> {
        Ok(Walk {
            id: walk.id,
            name: label(&walk.values, "walk"),
            along: choice(&walk.values, "along"),
            date: label(&walk.values, "date"),
            is_open: choice::<Progress>(&walk.values, "progress") == Progress::InProgress,
            points: self.device.count_children(walk.id, POINTS)?,
            at_central: walk.synced && self.device.are_children_synced(walk.id)?,
        })
    }

    fn points_in_order(&self, walk: RecordId) -> Result<Vec<Record>, Refusal> {
        let mut points = self.device.children(walk, POINTS)?;
        points.sort_by_key(|point| number(&point.values, "point").map(|place| place as u64));
        Ok(points)
    }

    fn last_point_of_open(&self, walk: RecordId) -> Result<Option<Record>, Refusal> {
        match choice(&self.record(WALKS, walk)?.values, "progress") {
            Progress::InProgress => Ok(self.points_in_order(walk)?.pop()),
            _ => Err(Refusal::WalkFinished),
        }
    }
}
