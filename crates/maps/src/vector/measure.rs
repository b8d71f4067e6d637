//! Areas and lengths on the WGS 84 ellipsoid.

use super::outlines::{dissolve, enclosed_by};
use super::{Feature, Flaw, Layer, checks};
use geo::{Geodesic, GeodesicArea, Length, LineString, Polygon};
use serde::Serialize;
use ts_rs::TS;

/// What a layer holds, measured on the ellipsoid.
#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "MapMeasures")]
#[non_exhaustive]
pub struct Measures {
    /// The sum of its polygons' areas.
    pub area_ha: f64,
    /// The same with overlaps counted once.
    pub covered_ha: f64,
    /// The area within those of its lines that return to their start, as a walked boundary does.
    pub enclosed_by_lines_ha: f64,
    /// The sum of its lines' lengths.
    pub length_m: f64,
    /// The length of its polygons' rings.
    pub perimeter_m: f64,
    /// The coordinate system that the file is in.
    pub system: String,
    /// How many features it has.
    pub features: usize,
    /// How many vertices they have, counting both ends of a ring.
    pub vertices: usize,
    /// West, south, east and north, in degrees.
    pub bbox_lon_lat: [f64; 4],
    /// What may be wrong with it.
    pub flaws: Vec<Flaw>,
}

/// Whichever way their rings are drawn.
pub(crate) fn area_ha<'a>(polygons: impl IntoIterator<Item = &'a Polygon>) -> f64 {
    let ring_m2 = |ring: &LineString| Polygon::new(ring.clone(), Vec::new()).geodesic_area_signed().abs();
    let area_m2 =
        |polygon: &Polygon| ring_m2(polygon.exterior()) - polygon.interiors().iter().map(ring_m2).sum::<f64>();
    total(polygons.into_iter().map(area_m2)) / 10_000.0
}

pub(crate) fn length_m<'a>(lines: impl IntoIterator<Item = &'a LineString>) -> f64 {
    total(lines.into_iter().map(|line| Geodesic.length(line)))
}

/// `sum` gives -0 for nothing.
fn total(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, |sum, value| sum + value)
}

impl Layer {
    /// Measures it, and looks for flaws.
    pub fn measure(&self) -> Measures {
        let coords = || self.features.iter().flat_map(Feature::coords);
        let bbox_lon_lat = coords().fold([f64::MAX, f64::MAX, f64::MIN, f64::MIN], |[west, south, east, north], at| {
            [west.min(at.x), south.min(at.y), east.max(at.x), north.max(at.y)]
        });
        let lines = || self.features.iter().flat_map(|feature| &feature.lines);
        let drawn = self.features.iter().flat_map(|feature| &feature.polygons);
        let checked = checks::check(self, &self.parts(|feature| feature.polygons.clone()), None);
        let area_ha = area_ha(&checked.polygons);
        let walked = checks::mended(&self.parts(|feature| feature.lines.iter().filter_map(enclosed_by).collect()));
        Measures {
            area_ha,
            covered_ha: if checked.has_overlaps { self::area_ha(&dissolve(&checked.polygons)) } else { area_ha },
            enclosed_by_lines_ha: self::area_ha(&walked),
            length_m: length_m(lines()),
            perimeter_m: length_m(
                drawn.flat_map(|polygon| [polygon.exterior()].into_iter().chain(polygon.interiors())),
            ),
            system: self.system.clone(),
            features: self.features.len(),
            vertices: coords().count(),
            bbox_lon_lat,
            flaws: checked.flaws,
        }
    }
}
