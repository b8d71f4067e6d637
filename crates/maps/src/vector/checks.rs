//! What is commonly wrong with boundaries: self-crossings, overlaps, gaps, and plots on the wrong side.

use super::{Layer, Outline, area_ha, dissolve};
use geo::line_intersection::LineIntersection;
use geo::sweep::Intersections;
use geo::{Area, BooleanOps, BoundingRect, InteriorPoint, Intersects, LinesIter, MultiPolygon, Point, Polygon};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{RTree, RTreeObject};
use serde::Serialize;
use standbook_records::Table;
use ts_rs::TS;

/// A square metre. Less is the rounding of coordinates.
const SMALLEST_HA: f64 = 1e-4;
/// Of each kind. By then the mistake is plain.
const MOST_FLAWS: usize = 500;

/// A kind of flaw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "MapFlawKind")]
#[non_exhaustive]
pub enum FlawKind {
    /// A polygon's edges cross.
    SelfCrossing,
    /// Two polygons share ground.
    Overlap,
    /// Polygons enclose ground that none of them covers or leaves out as a hole.
    Gap,
    /// The plots lie within the outlines only if latitude and longitude change places.
    SwappedAxes,
    /// A plot is not within the outline of its stratum.
    PlotOutside,
    /// The offset of the file's datum from WGS 84 is not known.
    Datum,
}

/// Something that may be wrong with boundaries.
#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "MapFlaw")]
#[non_exhaustive]
pub struct Flaw {
    /// Its kind.
    pub kind: FlawKind,
    /// What it is and where, as a clause.
    pub text: String,
    /// Where it is, in degrees.
    pub lon_lat: Option<[f64; 2]>,
    /// The ground concerned.
    pub area_ha: Option<f64>,
}

impl Flaw {
    fn new(kind: FlawKind, what: String, at: Option<Point>, area_ha: Option<f64>) -> Self {
        let text = at.map_or(what.clone(), |at| format!("{what}, at latitude {:.6}, longitude {:.6}", at.y(), at.x()));
        Flaw { kind, text, lon_lat: at.map(Into::into), area_ha }
    }
}

/// One polygon of a feature.
pub(super) struct Part {
    pub feature: usize,
    pub polygon: Polygon,
}

pub(super) struct Checked {
    /// With each that crosses itself replaced by its loops.
    pub polygons: Vec<Polygon>,
    /// The feature that each is of.
    pub features: Vec<usize>,
    pub flaws: Vec<Flaw>,
    pub has_overlaps: bool,
}

/// Where a polygon crosses itself, and its loops, if it does.
pub(crate) fn crossing(polygon: &Polygon) -> Option<(Option<Point>, MultiPolygon)> {
    let mut meetings = polygon.lines_iter().collect::<Intersections<_>>();
    let at = meetings.find_map(|(.., meeting)| match meeting {
        LineIntersection::SinglePoint { intersection, is_proper: true } => Some(Point(intersection)),
        _ => None,
    });
    // Edges that cross at a vertex, or a hole outside its ring, show only in the area. It is compared in the plane.
    let (loops, drawn) = (polygon.union(&MultiPolygon::empty()), polygon.unsigned_area());
    let is_miscounted = (loops.unsigned_area() - drawn).abs() > 1e-4 * drawn + 1e-10;
    (at.is_some() || is_miscounted).then(|| (at.or(polygon.exterior().points().next()), loops))
}

pub(super) fn mended(parts: &[Part]) -> Vec<Polygon> {
    parts
        .iter()
        .flat_map(|part| crossing(&part.polygon).map_or(vec![part.polygon.clone()], |(_, loops)| loops.0))
        .collect()
}

/// With `labels`, polygons of one label may overlap, since they are dissolved.
pub(super) fn check(layer: &Layer, parts: &[Part], labels: Option<&[&str]>) -> Checked {
    let name = |feature: usize| match labels.map(|labels| labels[feature]).or(layer.features[feature].property("name"))
    {
        Some(label) => format!("feature {} (`{label}`)", feature + 1),
        None => format!("feature {}", feature + 1),
    };
    let (mut polygons, mut features, mut flaws) = (Vec::new(), Vec::new(), Vec::new());
    for Part { feature, polygon } in parts {
        match crossing(polygon) {
            Some((at, loops)) => {
                let flaw = Flaw::new(FlawKind::SelfCrossing, format!("{} crosses itself", name(*feature)), at, None);
                flaws.extend((flaws.len() < MOST_FLAWS).then_some(flaw));
                polygons.extend(loops);
            }
            None => polygons.push(polygon.clone()),
        }
        features.resize(polygons.len(), *feature);
    }

    let boxed = |(index, polygon): (usize, &Polygon)| {
        let bounds = polygon.bounding_rect()?;
        Some(GeomWithData::new(Rectangle::<[f64; 2]>::from_corners(bounds.min().into(), bounds.max().into()), index))
    };
    let boxes: Vec<_> = polygons.iter().enumerate().filter_map(boxed).collect();
    let tree = RTree::bulk_load(boxes.clone());
    let pairs = boxes.iter().flat_map(|a| tree.locate_in_envelope_intersecting(a.envelope()).map(|b| (a.data, b.data)));
    let is_apart = |a: usize, b: usize| labels.is_none_or(|labels| labels[features[a]] != labels[features[b]]);
    let overlaps = pairs.filter(|&(a, b)| a < b && is_apart(a, b)).filter_map(|(a, b)| {
        let shared = polygons[a].intersection(&polygons[b]);
        let shared_ha = Some(area_ha(&shared)).filter(|&ha| ha >= SMALLEST_HA)?;
        let what = format!("{} and {} overlap by {shared_ha:.4} ha", name(features[a]), name(features[b]));
        Some(Flaw::new(FlawKind::Overlap, what, shared.interior_point(), Some(shared_ha)))
    });
    flaws.extend(overlaps.take(MOST_FLAWS));
    let has_overlaps = flaws.iter().any(|flaw| flaw.kind == FlawKind::Overlap);

    flaws.extend(gaps(&polygons));
    if layer.lacks_datum_shift {
        let what = format!("the offset of {} from WGS 84 is not known, so positions may be some way off", layer.system);
        flaws.push(Flaw::new(FlawKind::Datum, what, None, None));
    }
    Checked { polygons, features, flaws, has_overlaps }
}

/// A hole that was drawn in a polygon is meant. One that appears only when polygons are joined is a gap.
fn gaps(polygons: &[Polygon]) -> Vec<Flaw> {
    let filled = |ring: &geo::LineString| Polygon::new(ring.clone(), Vec::new());
    let covered = dissolve(&polygons.iter().map(|polygon| filled(polygon.exterior())).collect::<Vec<_>>());
    let holes = covered.iter().flat_map(Polygon::interiors).map(filled).filter(|hole| area_ha([hole]) >= SMALLEST_HA);
    let flaws = holes.filter_map(|hole| {
        let open = hole.difference(&covered);
        let open_ha = Some(area_ha(&open)).filter(|&ha| ha >= SMALLEST_HA)?;
        let what = format!("the polygons leave a gap of {open_ha:.4} ha");
        Some(Flaw::new(FlawKind::Gap, what, open.interior_point(), Some(open_ha)))
    });
    flaws.take(MOST_FLAWS).collect()
}

/// The rows of a table of plots or cores that lie outside the outline which their `column` names.
pub(crate) fn plots_outside(outlines: &[Outline], plots: &Table, column: &str) -> Vec<Flaw> {
    let noun = plots.kind().key.first().map_or("", String::as_str);
    let mut placed: Vec<(&str, &str, Point)> = Vec::new();
    for row in plots.rows() {
        let at = row.number("longitude").zip(row.number("latitude"));
        placed.extend(at.zip(row.text(column)).map(|(at, stratum)| (row.label(noun), stratum, at.into())));
    }
    let mut seen = std::collections::HashSet::new();
    placed.retain(|&(name, stratum, at)| seen.insert((name, stratum, at.x().to_bits(), at.y().to_bits())));
    let round = |at: Point| {
        let places = [at, Point::new(at.x() + 360.0, at.y())];
        outlines.iter().filter(move |outline| places.iter().any(|at| outline.ground.intersects(at)))
    };
    let is_inside = |at: Point| round(at).next().is_some();
    if !placed.iter().any(|it| is_inside(it.2)) && placed.iter().any(|it| is_inside(Point::new(it.2.y(), it.2.x()))) {
        let what = format!("the {noun}s lie within the outlines only if latitude and longitude change places");
        return vec![Flaw::new(FlawKind::SwappedAxes, what, None, None)];
    }
    let is_outlined = |stratum: &str| outlines.iter().any(|outline| outline.label == stratum);
    let strays =
        placed.into_iter().filter(|&(_, stratum, at)| is_outlined(stratum) && !round(at).any(|it| it.label == stratum));
    let flaws = strays.map(|(name, stratum, at)| {
        let found =
            round(at).next().map_or("outside every outline".to_owned(), |outline| format!("in `{}`", outline.label));
        Flaw::new(
            FlawKind::PlotOutside,
            format!("{noun} {name} is recorded in `{stratum}` but lies {found}"),
            Some(at),
            None,
        )
    });
    flaws.take(MOST_FLAWS).collect()
}
