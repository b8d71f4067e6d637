//! What is odd about a position. None of it stops the position being stored: the crew may know better.

use super::{Crew, PlotPosition, Refusal, label};
use crate::Record;
use chrono::NaiveDate;
use serde::Serialize;
use standbook_accounting::Settings;
use standbook_spatial::{Outlines, Slip, distance_m, distance_outside_m};
use standbook_sync::Setup;
use ts_rs::TS;

/// The settings under `[queries]`, each with its value where the project gives none.
const MOST_OFF_M: (&str, f64) = ("queries.position_off_m", 50.0);
const POOREST_ACCURACY_M: (&str, f64) = ("queries.position_accuracy_m", 15.0);
/// A large plot takes days, and a clock that has been reset is out by far more.
const MOST_DAYS_APART: i64 = 7;

/// Something to look into before a position is stored.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "doubt", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields' names say it all")]
pub enum PositionDoubt {
    /// It is outside the record's stratum, and perhaps in another.
    OutsideStratum { stratum: String, distance_m: f64, inside: Option<String> },
    /// The record has no outlined stratum, and the position is in none of the project's.
    OutsideProject { distance_m: f64 },
    /// It is far from where the record was planned.
    FarFromPlanned { distance_m: f64 },
    /// It would be in the right place with latitude and longitude exchanged.
    Swapped,
    /// It would be in the right place in another hemisphere.
    LostSign,
    /// It would be in the right place a UTM zone or two to the east or west.
    WrongZone,
    /// The receiver is unsure of it.
    Poor { accuracy_m: f64 },
    /// The receiver gave it on another date than the record's.
    OtherDate { recorded: String, receiver: String },
}

/// It casts doubt on the date and not on the place, so it is told only once the position is stored.
pub(super) fn date_doubt(record: &Record) -> Option<PositionDoubt> {
    let day = |column| label(&record.values, column).get(..10)?.parse::<NaiveDate>().ok();
    let (recorded, receiver) = (day("date")?, day("position_time")?);
    ((recorded - receiver).num_days().abs() > MOST_DAYS_APART)
        .then(|| PositionDoubt::OtherDate { recorded: recorded.to_string(), receiver: receiver.to_string() })
}

pub(super) fn strata_outlines(setup: &Setup) -> Option<Outlines> {
    Outlines::parse(setup.outlines.get("strata.geojson")?, "stratum").ok()
}

impl Crew {
    pub(super) fn doubts(&self, record: &Record, position: &PlotPosition) -> Result<Vec<PositionDoubt>, Refusal> {
        let setup = self.device.setup()?;
        let given = Settings::parse(&setup.settings).map(|settings| settings.given()).unwrap_or_default();
        let limit = |(key, usual): (&str, f64)| {
            given.iter().find(|setting| setting.key == key).and_then(|it| it.value.parse().ok()).unwrap_or(usual)
        };
        let outlines = strata_outlines(&setup);
        let strata = outlines.iter().flat_map(|outlines| {
            outlines.labels().into_iter().filter_map(|name| Some((name, outlines.polygons(name).ok()?)))
        });
        let strata: Vec<_> = strata.collect();
        let nearest = |at| {
            let distances = strata.iter().filter_map(|(name, outline)| Some((*name, distance_outside_m(outline, at)?)));
            distances.min_by(|a, b| a.1.total_cmp(&b.1))
        };
        let (at, stratum) = (position.coordinates(), label(&record.values, "stratum"));
        let own = strata.iter().find(|(name, _)| *name == stratum).and_then(|(_, it)| distance_outside_m(it, at));
        let planned = self.planned_position(record)?;

        let mut doubts = Vec::new();
        match (own, nearest(at)) {
            (Some(distance_m), nearest) if distance_m > 0.0 => {
                let inside = nearest.filter(|(_, metres)| *metres == 0.0).map(|(name, _)| name.to_owned());
                doubts.push(PositionDoubt::OutsideStratum { stratum, distance_m, inside });
            }
            (None, Some((_, distance_m))) if distance_m > 0.0 => {
                doubts.push(PositionDoubt::OutsideProject { distance_m });
            }
            _ => {}
        }
        let off_m = planned.map(|planned| distance_m(planned, at)).filter(|metres| *metres > limit(MOST_OFF_M));
        doubts.extend(off_m.map(|distance_m| PositionDoubt::FarFromPlanned { distance_m }));

        let astray_m = |at| planned.map(|planned| distance_m(planned, at)).or_else(|| Some(nearest(at)?.1));
        if position.source == "typed" {
            doubts.extend(Slip::explaining(at, astray_m).map(|slip| match slip {
                Slip::Swapped => PositionDoubt::Swapped,
                Slip::LostSign => PositionDoubt::LostSign,
                Slip::WrongZone => PositionDoubt::WrongZone,
            }));
        }
        let poor = position.accuracy_m.filter(|metres| *metres > limit(POOREST_ACCURACY_M));
        doubts.extend(poor.map(|accuracy_m| PositionDoubt::Poor { accuracy_m }));
        Ok(doubts)
    }
}
