//! The leakage circles and sample squares of `local-redd`, and each stratum's area in them (section III.2).

use crate::job::description::{Task, Zone, needed, within};
use crate::job::{CLOUD, Land, Methodology, Replaces, Sheet, Study, ha, row};
use crate::system::System;
use crate::vector::{Feature, area_ha, crossing, dissolve};
use geo::{
    BooleanOps, BoundingRect, Contains, Coord, Destination, Geodesic, LineString, MapCoords, MultiPolygon, Point,
    Polygon,
};
use standbook_records::{Fault, Faults, Row, Table};
use std::collections::BTreeMap;

/// Along a meridian of the Earth's mean sphere. The accounting places the squares' centres by the same.
const DEGREE_M: f64 = 6_371_008.8 * std::f64::consts::PI / 180.0;
const SIDE_M: f64 = 1000.0;
/// Each square's direction from its circle's centre, and the distance that the methodology suggests.
const DIRECTIONS: [(&str, [f64; 2], f64); 4] = [
    ("north", [0.0, 1.0], 4500.0),
    ("east", [1.0, 0.0], 3500.0),
    ("south", [0.0, -1.0], 2500.0),
    ("west", [-1.0, 0.0], 1500.0),
];
const MOST_UNITS: usize = 20_000;

/// A parcel or a square.
struct Unit {
    zone: &'static str,
    name: String,
    ground: MultiPolygon,
}

pub(crate) fn squares(study: &mut Study<'_>, land: Option<&Land>) -> Result<(), Faults> {
    study.require(Methodology::LocalRedd, Task::Squares, "local-redd")?;
    let corners = study.table("parcel_corners").ok_or_else(|| {
        Fault::new("the project has no parcel_corners.csv", "Take the corners of the participants' parcels first")
    })?;
    let (mut units, centres) = parcels(corners)?;
    let project = dissolve(&units.iter().flat_map(|unit| unit.ground.clone()).collect::<Vec<_>>());
    let radius_m = study.setting("local-redd.leakage_radius_m")?.unwrap_or(5000.0);
    let mean_latitude = centres.iter().map(|(_, at)| at.y).sum::<f64>() / centres.len() as f64;
    let mut circles = Vec::new();
    for (participant, centre) in &centres {
        let rim = (0..720).map(|step| Geodesic.destination(Point(*centre), f64::from(step) / 2.0, radius_m));
        let circle = Polygon::new(rim.collect(), Vec::new());
        circles.push(Feature {
            properties: vec![("participant".to_owned(), participant.clone())],
            polygons: vec![circle],
            ..Feature::default()
        });
        for (direction, [east, north], suggested_m) in DIRECTIONS {
            let away_m =
                study.setting(&format!("local-redd.leakage_square_distance_m.{direction}"))?.unwrap_or(suggested_m);
            let at = *centre + Coord { x: east / mean_latitude.to_radians().cos(), y: north } * (away_m / DEGREE_M);
            units.push(Unit {
                zone: "leakage_belt",
                name: format!("{participant}-{direction}"),
                ground: square(at).difference(&project),
            });
        }
    }
    let within_circles = dissolve(&circles.iter().flat_map(|circle| circle.polygons.clone()).collect::<Vec<_>>());
    let belt = within_circles.difference(&project);
    let mut areas = vec![row!["project_area", ha(area_ha(&project))], row!["leakage_belt", ha(area_ha(&belt))]];
    let mut zones = vec!["project_area", "leakage_belt"];
    if let Some(outlined) = study.zone(Zone::ReferenceRegion)? {
        let excluded = study.zone(Zone::Excluded)?.unwrap_or_else(MultiPolygon::empty);
        let region = outlined.difference(&within_circles).difference(&project).difference(&excluded);
        units.extend(reference_squares(study, &region)?);
        areas.push(row!["reference_region", ha(area_ha(&region))]);
        study.set("local-redd.reference_region_area_ha", ha(area_ha(&region)));
        zones.push("reference_region");
    }
    study.out.report(Sheet::new("zone_areas", "zone area_ha", areas));
    study.out.layer("circles", &circles);
    let properties = vec![("zone".to_owned(), "leakage_belt".to_owned())];
    study.out.layer("leakage_belt", &[Feature { properties, polygons: belt.0, ..Feature::default() }]);
    let feature = |unit: &Unit| {
        let properties = vec![("map_unit".to_owned(), unit.name.clone()), ("zone".to_owned(), unit.zone.to_owned())];
        Feature { properties, polygons: unit.ground.0.clone(), ..Feature::default() }
    };
    study.out.layer("map_units", &units.iter().map(feature).collect::<Vec<_>>());
    land.map_or(Ok(()), |land| Ok(mapped_areas(study, land, &units, &zones)?))
}

/// For each participant, the centre of the north-aligned rectangle round their parcels.
type Centres = Vec<(String, Coord)>;

fn parcels(corners: &Table) -> Result<(Vec<Unit>, Centres), Faults> {
    let mut by_parcel: BTreeMap<(&str, &str), Vec<Row<'_>>> = BTreeMap::new();
    corners
        .rows()
        .for_each(|row| by_parcel.entry((row.label("participant"), row.label("parcel"))).or_default().push(row));
    let (mut units, mut by_participant) = (Vec::new(), BTreeMap::<&str, LineString>::new());
    for (&(participant, parcel), rows) in &by_parcel {
        let mut rows = rows.clone();
        if rows.iter().all(|row| row.label("corner").parse::<u32>().is_ok()) {
            rows.sort_by_key(|row| row.label("corner").parse::<u32>().ok());
        }
        let ring = Faults::all(rows.iter().map(|row| {
            let degrees = |name: &str| row.number(name).ok_or_else(|| row.missing(name));
            Ok::<_, Fault>(Coord { x: degrees("longitude")?, y: degrees("latitude")? })
        }))?;
        by_participant.entry(participant).or_insert_with(LineString::empty).0.extend(&ring);
        let is_shared = by_parcel.keys().filter(|(_, other)| *other == parcel).count() > 1;
        let name = if is_shared { format!("{participant}-{parcel}") } else { parcel.to_owned() };
        let polygon = Polygon::new(LineString(ring), Vec::new());
        if rows.len() < 3 || crossing(&polygon).is_some() {
            let problem = format!("the corners of `{name}` are too few, or its sides cross");
            return Err(rows[0].fault("corner", problem, "Number three or more in order round the parcel").into());
        }
        units.push(Unit { zone: "project_area", name, ground: polygon.into() });
    }
    let centres =
        by_participant.into_iter().filter_map(|(name, it)| Some((name.to_owned(), it.bounding_rect()?.center())));
    Ok((units, centres.collect()))
}

/// A square kilometre with its sides along the compass.
fn square(centre: Coord) -> Polygon {
    let corner = |bearing| Geodesic.destination(Point(centre), bearing, SIDE_M / 2.0_f64.sqrt());
    Polygon::new([45.0, 315.0, 225.0, 135.0].map(corner).into_iter().collect(), Vec::new())
}

/// Squares on a regular grid with a random start: those whose centre is in the region, cut to it.
fn reference_squares(study: &Study<'_>, region: &MultiPolygon) -> Result<Vec<Unit>, Fault> {
    let given = &study.job.squares;
    let spacing_m = within(*needed(&given.spacing_m, "squares.spacing_m")?, SIDE_M..=1e6, "squares.spacing_m")?;
    let none =
        || Fault::new("no sample square falls in the reference region", "Check its boundary and squares.spacing_m");
    let utm = System::utm_at(region.bounding_rect().ok_or_else(none)?.center())?;
    let bounds = region.try_map_coords(|at| utm.project(at).ok_or_else(none))?.bounding_rect().ok_or_else(none)?;
    let [columns, rows] = [bounds.width(), bounds.height()].map(|span_m| (span_m / spacing_m).ceil() as usize);
    if columns * rows > MOST_UNITS {
        return Err(Fault::new("the grid has more than the limit of 20,000 squares", "Widen squares.spacing_m"));
    }
    let mut random = fastrand::Rng::with_seed(given.seed.unwrap_or(1).into());
    let first = bounds.min() + Coord { x: random.f64(), y: random.f64() } * spacing_m;
    let centres =
        (0..columns * rows).map(|at| first + Coord { x: (at % columns) as f64, y: (at / columns) as f64 } * spacing_m);
    let centres = centres.filter_map(|at| utm.to_degrees(at)).filter(|at| region.contains(at));
    let unit = |(at, number): (Coord, usize)| Unit {
        zone: "reference_region",
        name: format!("R{number}"),
        ground: square(at).intersection(region),
    };
    Some(centres.zip(1..).map(unit).collect::<Vec<_>>()).filter(|units| !units.is_empty()).ok_or_else(none)
}

/// Every map must cover the same ground, so a cell that any of them hides is left out of all. Ground that two units
/// share goes to the first.
fn mapped_areas(study: &mut Study<'_>, land: &Land, units: &[Unit], zones: &[&str]) -> Result<(), Fault> {
    let (mut unit_of, mut unseen_ha) = (vec![u32::MAX; land.grid.len()], BTreeMap::<&str, f64>::new());
    for (unit, place) in units.iter().zip(0..) {
        let (mut drawn_ha, mut hidden_ha) = (0.0, 0.0);
        land.grid.fill(&unit.ground, |cell| {
            drawn_ha += land.area_of(cell);
            match land.maps.iter().all(|map| map[cell] < CLOUD) {
                true => unit_of[cell] = unit_of[cell].min(place),
                false => hidden_ha += land.area_of(cell),
            }
        });
        if drawn_ha < 0.9 * area_ha(&unit.ground) - land.cell_ha[0] * 10.0 {
            study.out.warn(format!("The maps cover only {drawn_ha:.1} ha of `{}`.", unit.name));
        }
        *unseen_ha.entry(unit.zone).or_default() += hidden_ha;
    }
    for (zone, hidden_ha) in unseen_ha.into_iter().filter(|&(_, hidden_ha)| hidden_ha > 0.0) {
        study
            .out
            .warn(format!("{hidden_ha:.1} ha of the {zone} are hidden on some map, and are left out of every year."));
    }
    let (mut rows, mut at_start_ha) = (Vec::new(), None);
    for (map, &year) in land.maps.iter().zip(&land.years) {
        let found = land.tally(|cell| (unit_of[cell] != u32::MAX).then(|| (unit_of[cell] as usize, map[cell])));
        rows.extend(
            found
                .iter()
                .map(|(&(unit, class), &it)| row![year, units[unit].zone, units[unit].name, land.name(class), ha(it)]),
        );
        // A map stands at its year's end.
        if year + 1 == land.start_year {
            at_start_ha = Some(found);
        }
    }
    if rows.is_empty() {
        return Err(Fault::new("no parcel or square is on it", "Check its coordinate system").in_file(&land.file));
    }
    if let Some(found) = at_start_ha {
        let strata = (0..land.classes.len() as u8).map(|class| {
            let own = found.iter().filter(|((unit, it), _)| *it == class && units[*unit].zone == "project_area");
            row![land.name(class), ha(own.map(|(_, area_ha)| area_ha).sum())]
        });
        study.out.table(Sheet::new("strata", "stratum area_ha", strata), Replaces::Cells);
    }
    study
        .out
        .table(Sheet::new("mapped_areas", "year zone map_unit stratum area_ha", rows), Replaces::rows("zone", zones));
    Ok(())
}
