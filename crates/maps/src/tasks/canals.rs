//! The peat within reach of canals, with overlaps counted once (VM0004, equation 102).

use crate::job::description::{DatedLayer, Task, needed, setting_fault};
use crate::job::{Methodology, Replaces, Sheet, Study, ha, row};
use crate::system::System;
use crate::vector::{Feature, area_ha, length_m};
use geo::algorithm::buffer::{BufferStyle, LineCap, LineJoin};
use geo::{BooleanOps, BoundingRect, Buffer, Coord, MapCoords, MultiLineString, MultiPolygon};
use standbook_records::{Fault, Faults};
use std::collections::BTreeMap;

const REACH: &str = "vm0004.canal_impact_distance_m";
/// Round ends are drawn in steps of this angle, which loses under a ten-thousandth of their area.
const ARC_STEP_RAD: f64 = 0.02;

pub(crate) fn canals(study: &mut Study<'_>) -> Result<(), Faults> {
    study.require(Methodology::Vm0004, Task::Canals, "vm0004")?;
    let reach_m = study.setting(REACH)?.filter(|reach_m| (1.0..=100_000.0).contains(reach_m)).ok_or_else(|| {
        Fault::new("a canal's reach is not given", "Give it in metres").in_file("project.toml").in_column(REACH)
    })?;
    let lacking =
        || Fault::new("the peat strata have no outlines", "Add the task `peat`, or outline them with `boundaries`");
    let (strata, _) = study.outlines("peat_strata.geojson")?.ok_or_else(lacking)?.labelled(Some("peat_stratum"))?;
    let utm = System::utm_at(strata.iter().find_map(|it| it.ground.bounding_rect()).ok_or_else(lacking)?.center())?;

    let mut tracks: BTreeMap<(i32, String), MultiLineString> = BTreeMap::new();
    for DatedLayer { year, file, label } in &study.job.canals {
        let (year, file) = (*needed(year, "canals.year")?, needed(file, "canals.file")?);
        let mut layer = study.layer(file)?;
        layer.features.retain(|feature| !feature.lines.is_empty());
        if layer.features.is_empty() {
            return Err(Fault::new("it has no lines", "Give the canals' tracks").in_file(file).into());
        }
        for (feature, name) in layer.features.iter().zip(layer.labels(label.as_deref().unwrap_or("name"))?) {
            tracks
                .entry((year, name.to_owned()))
                .or_insert_with(MultiLineString::empty)
                .0
                .extend(feature.lines.clone());
        }
    }
    if tracks.is_empty() {
        return Err(setting_fault("canals", "there are none", "List each year's tracks").into());
    }

    // Ground stays with the canal that reached it first, and a canal keeps what it has drained.
    let (mut drained, mut by_canal) = (MultiPolygon::empty(), BTreeMap::<&str, MultiPolygon>::new());
    let (mut rows, mut features) = (Vec::new(), Vec::new());
    for ((year, canal), lines) in &tracks {
        let far = || Fault::new(format!("the canal `{canal}` is far from the peat"), "Check its coordinate system");
        let planar = lines.try_map_coords(|at| utm.project(at).ok_or_else(far))?;
        let style = BufferStyle::new(reach_m * scale(&utm, lines).ok_or_else(far)?);
        let reached = planar
            .buffer_with_style(style.line_cap(LineCap::Round(ARC_STEP_RAD)).line_join(LineJoin::Round(ARC_STEP_RAD)));
        let reached = reached.try_map_coords(|at| utm.to_degrees(at).ok_or_else(far))?;
        let own = by_canal.entry(canal).or_insert_with(MultiPolygon::empty);
        *own = own.union(&reached.difference(&drained));
        drained = drained.union(&reached);
        let before = rows.len();
        for stratum in &strata {
            let ground = own.intersection(&stratum.ground);
            let Some(area_ha) = Some(ha(area_ha(&ground))).filter(|&area_ha| area_ha >= 0.001) else { continue };
            rows.push(row![year, canal, stratum.label, Some(length_m(lines).round()).filter(|&it| it > 0.0), area_ha]);
            let properties =
                [("canal", canal.clone()), ("year", year.to_string()), ("peat_stratum", stratum.label.clone())];
            features.push(Feature {
                properties: properties.map(|(name, it)| (name.to_owned(), it)).into(),
                polygons: ground.0,
                ..Feature::default()
            });
        }
        if rows.len() == before {
            study
                .out
                .warn(format!("In {year} the canal `{canal}` reaches no peat stratum that another does not drain."));
        }
    }
    study.out.layer("drained", &features);
    study.out.table(Sheet::new("canals", "year canal peat_stratum length_m impact_area_ha", rows), Replaces::All);
    Ok(())
}

/// The plane's metres to one on the ground, where some lines are.
fn scale(plane: &System, lines: &MultiLineString) -> Option<f64> {
    let from = lines.bounding_rect()?.center();
    let to = from + Coord { x: 0.0, y: 0.001 };
    let span = plane.project(to)? - plane.project(from)?;
    Some(span.x.hypot(span.y) / length_m([&vec![from, to].into()]))
}
