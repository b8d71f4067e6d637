//! What a tablet draws on its map, with tiles or without.

use super::doubts::strata_outlines;
use super::{Along, Crew, PLOTS, PlotPosition, Refusal, label};
use crate::Map;
use serde::Serialize;
use standbook_records::changes::RecordId;
use standbook_spatial::{bearing_deg, distance_m};
use ts_rs::TS;

/// The project's ground, and what this device has recorded on it.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct FieldMap {
    /// The strata that are outlined.
    pub strata: Vec<StratumOutline>,
    /// The plots, gaps and cores that have a position.
    pub marks: Vec<Mark>,
    /// Each walk's latitudes and longitudes.
    pub walks: Vec<(Along, Vec<(f64, f64)>)>,
}

/// A stratum's ground.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct StratumOutline {
    /// Its name.
    pub stratum: String,
    /// The coordinates of a GeoJSON MultiPolygon, longitude first.
    pub polygons: Vec<Vec<Vec<[f64; 2]>>>,
}

/// A record with a position.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "MapMark")]
#[non_exhaustive]
pub struct Mark {
    /// The record.
    pub id: RecordId,
    /// Its kind.
    pub kind: &'static str,
    /// Its name.
    pub name: String,
    /// Latitude and longitude.
    pub position: (f64, f64),
}

/// The straight way from one position to another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Leg {
    /// On the ellipsoid, so level.
    pub distance_m: f64,
    /// Clockwise from true north.
    pub bearing_deg: f64,
}

impl Leg {
    /// Between two latitudes and longitudes.
    pub fn between(from: (f64, f64), to: (f64, f64)) -> Self {
        Leg { distance_m: distance_m(from, to), bearing_deg: bearing_deg(from, to) }
    }
}

impl Crew {
    /// All that the map shows but assignments, tiles and the crew itself.
    pub fn field_map(&self) -> Result<FieldMap, Refusal> {
        let mut map = FieldMap { strata: Vec::new(), marks: Vec::new(), walks: Vec::new() };
        if let Some(outlines) = strata_outlines(&*self.device.setup()?) {
            for stratum in outlines.labels() {
                let polygons = outlines.polygons(stratum).unwrap_or_default();
                let polygons = polygons.iter().map(|polygon| {
                    let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
                    rings.map(|ring| ring.coords().map(|at| [at.x, at.y]).collect()).collect()
                });
                map.strata.push(StratumOutline { stratum: stratum.to_owned(), polygons: polygons.collect() });
            }
        }
        for (kind, name) in [(PLOTS, "plot"), ("logging_gaps", "gap"), ("peat_cores", "core")] {
            map.marks.extend(self.device.list(kind)?.iter().filter_map(|record| {
                let position = PlotPosition::of(&record.values)?.coordinates();
                Some(Mark { id: record.id, kind, name: label(&record.values, name), position })
            }));
        }
        for walk in self.walks()? {
            map.walks.push((walk.along, self.walk_points(walk.id)?.iter().map(PlotPosition::coordinates).collect()));
        }
        Ok(map)
    }

    /// The files of tiles that have arrived whole.
    pub fn maps(&self) -> Result<Vec<Map>, Refusal> {
        Ok(self.device.maps()?)
    }
}
