//! A layer's polygons as the outlines of strata or zones.

use super::checks::{self, Part};
use super::{Feature, Flaw, FlawKind, Layer, area_ha, length_m, to_geojson};
use geo::orient::Direction;
use geo::{Distance, Geodesic, LineString, LinesIter, MapCoordsInPlace, MultiPolygon, Orient, Polygon, unary_union};
use standbook_records::{Fault, Faults};

/// Overlaps that together are under this share of the area come from digitising, and move no figure.
const SLIVER_FRACTION: f64 = 1e-4;

/// All the ground that has one label, in degrees.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub label: String,
    pub ground: MultiPolygon,
}

/// The ground that some polygons cover, counted once.
pub(crate) fn dissolve(polygons: &[Polygon]) -> MultiPolygon {
    let oriented: Vec<Polygon> = polygons.iter().map(|polygon| polygon.orient(Direction::Default)).collect();
    if oriented.len() < 2 { MultiPolygon(oriented) } else { unary_union(&oriented) }
}

/// The ground within a line that ends near its start, as a boundary walked with a GPS does.
pub(super) fn enclosed_by(line: &LineString) -> Option<Polygon> {
    const WIDEST_GAP_FRACTION: f64 = 0.05;
    let gap_m = Geodesic.distance(line.points().next()?, line.points().next_back()?);
    (line.0.len() > 3 && gap_m <= WIDEST_GAP_FRACTION * length_m([line]))
        .then(|| Polygon::new(line.clone(), Vec::new()))
}

pub(crate) fn outlines_geojson(outlines: &[Outline], property: &str) -> String {
    let feature = |outline: &Outline| Feature {
        properties: vec![(property.to_owned(), outline.label.clone())],
        polygons: outline.ground.0.clone(),
        ..Feature::default()
    };
    to_geojson(&outlines.iter().map(feature).collect::<Vec<_>>())
}

impl Layer {
    /// Its features' polygons one by one. Where one crosses the 180th meridian, longitudes run on past it.
    pub(super) fn parts(&self, polygons_of: impl Fn(&Feature) -> Vec<Polygon>) -> Vec<Part> {
        let of_feature = |(feature, it)| polygons_of(it).into_iter().map(move |polygon| Part { feature, polygon });
        let mut parts: Vec<Part> = self.features.iter().enumerate().flat_map(of_feature).collect();
        if parts.iter().flat_map(|part| part.polygon.lines_iter()).any(|edge| edge.dx().abs() > 180.0) {
            let eastwards = |at: geo::Coord| geo::Coord { x: at.x.rem_euclid(360.0), y: at.y };
            parts.iter_mut().for_each(|part| part.polygon.map_coords_in_place(eastwards));
        }
        parts
    }

    /// Its polygons or, in a file that has none, the ground within its lines.
    fn ground(&self) -> Result<Vec<Part>, Fault> {
        let drawn = self.parts(|feature| feature.polygons.clone());
        if !drawn.is_empty() {
            return Ok(drawn);
        }
        let fault = |problem: String| {
            Fault::new(problem, "Give polygons, or tracks that end where they began").in_file(&self.file)
        };
        let is_open = |feature: &Feature| feature.lines.iter().any(|line| enclosed_by(line).is_none());
        if let Some(index) = self.features.iter().position(is_open) {
            return Err(fault(format!("feature {} is a line that does not return to its start", index + 1)));
        }
        let walked = self.parts(|feature| feature.lines.iter().filter_map(enclosed_by).collect());
        if walked.is_empty() { Err(fault("it has only points".to_owned())) } else { Ok(walked) }
    }

    /// The ground of each value of a property, or of the whole layer, with the flaws found on the way.
    pub(crate) fn labelled(&self, property: Option<&str>) -> Result<(Vec<Outline>, Vec<Flaw>), Fault> {
        let parts = self.ground()?;
        let mut shaped = self.clone();
        let has_ground: std::collections::HashSet<usize> = parts.iter().map(|part| part.feature).collect();
        // A waypoint beside the polygons needs no label.
        for (_, feature) in shaped.features.iter_mut().enumerate().filter(|(index, _)| !has_ground.contains(index)) {
            feature.properties.insert(0, (property.unwrap_or_default().to_owned(), "-".to_owned()));
        }
        let labels = property.map(|property| shaped.labels(property)).transpose()?;
        let checked = checks::check(self, &parts, labels.as_deref());
        let mut groups: Vec<(&str, Vec<Polygon>)> = Vec::new();
        for (polygon, feature) in checked.polygons.into_iter().zip(checked.features) {
            let label = labels.as_ref().map_or("", |labels| labels[feature]);
            match groups.iter_mut().find(|(known, _)| *known == label) {
                Some((_, polygons)) => polygons.push(polygon),
                None => groups.push((label, vec![polygon])),
            }
        }
        let outline =
            |(label, polygons): (&str, Vec<Polygon>)| Outline { label: label.to_owned(), ground: dissolve(&polygons) };
        Ok((groups.into_iter().map(outline).collect(), checked.flaws))
    }

    /// Refuses outlines by which ground would be counted twice, or whose inside is in doubt.
    pub(crate) fn check_countable(&self, outlines: &[Outline], flaws: &[Flaw]) -> Result<(), Faults> {
        let overlaps = flaws.iter().filter(|flaw| flaw.kind == FlawKind::Overlap);
        let all_ha = area_ha(outlines.iter().flat_map(|outline| &outline.ground));
        let is_overlapping = overlaps.filter_map(|flaw| flaw.area_ha).sum::<f64>() > SLIVER_FRACTION * all_ha;
        let faults = flaws.iter().filter_map(|flaw| match flaw.kind {
            FlawKind::SelfCrossing => Some((flaw, "Repair it; in QGIS, use Fix geometries")),
            FlawKind::Overlap if is_overlapping => Some((flaw, "Give that ground to one of them")),
            _ => None,
        });
        Faults::all(faults.map(|(flaw, cure)| Err::<(), _>(Fault::new(&flaw.text, cure).in_file(&self.file)))).map(drop)
    }

    /// The text of a project's outlines, such as `strata.geojson`: a feature for each value of the file's `label`, under
    /// the name `property`. Overlaps and self-crossings are refused.
    pub fn outlines(&self, label: &str, property: &str) -> Result<String, Faults> {
        let (outlines, flaws) = self.labelled(Some(label))?;
        self.check_countable(&outlines, &flaws)?;
        Ok(outlines_geojson(&outlines, property))
    }
}
