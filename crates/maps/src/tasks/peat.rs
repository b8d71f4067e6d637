//! Peat depth between the cores, by inverse distance, and its strata (VM0004).

use crate::job::description::{DepthStratum, Task, Zone, needed, setting_fault, within};
use crate::job::{Land, Methodology, Replaces, Sheet, Study, ha, row};
use crate::raster::{Alignment, Grid, NO_DATA};
use crate::system::System;
use crate::vector::{Outline, dissolve, outlines_geojson};
use geo::{BoundingRect, Coord, MapCoords, MultiPolygon};
use rstar::RTree;
use rstar::primitives::GeomWithData;
use standbook_records::{Fault, Faults, Row};
use std::collections::BTreeMap;

const MOST_CELLS: usize = 20_000_000;
/// The depth map's table has a row for each class of this width.
const DEPTH_CLASS_CM: f32 = 10.0;

/// The surveyed cores in a plane, each with its place in `depths_cm`.
struct Survey {
    places: RTree<GeomWithData<[f64; 2], usize>>,
    depths_cm: Vec<f64>,
    power: f64,
    neighbours: usize,
}

impl Survey {
    /// Shepard's (1968) weighted mean of the nearest cores, leaving one out if asked.
    fn depth_cm(&self, at: Coord, without: Option<usize>) -> f64 {
        let nearest = self.places.nearest_neighbor_iter_with_distance_2([at.x, at.y]);
        let nearest = nearest.filter(|(core, _)| Some(core.data) != without).take(self.neighbours);
        let (sum, weights) = nearest.fold((0.0, 0.0), |(sum, weights), (core, squared_m)| {
            let weight = squared_m.max(1e-6).powf(-self.power / 2.0);
            (sum + weight * self.depths_cm[core.data], weights + weight)
        });
        sum / weights
    }
}

pub(crate) fn peat(study: &mut Study<'_>, land: Option<&Land>) -> Result<(), Faults> {
    study.require(Methodology::Vm0004, Task::Peat, "vm0004")?;
    let (strata, (grid, project)) = (depth_strata(study)?, project_grid(study)?);
    let stratum_of = |depth_cm: f64| strata.partition_point(|(_, least_cm)| *least_cm <= depth_cm).saturating_sub(1);
    let cores: Vec<Row<'_>> = study.table("peat_cores").into_iter().flat_map(|table| table.rows()).collect();
    let place =
        |core: &Row<'_>| grid.system.project(Coord { x: core.number("longitude")?, y: core.number("latitude")? });
    // Cores taken for a fire or a canal are from after the start.
    let surveyed = cores.iter().filter(|core| core.text("event").is_none());
    let measured: Vec<(&Row<'_>, Coord, f64)> =
        surveyed.clone().filter_map(|it| Some((it, place(it)?, it.number("peat_depth_cm")?))).collect();
    if measured.len() < 3 {
        let problem = format!("{} cores have a position and a peat depth", measured.len());
        return Err(Fault::new(problem, "Take three at least").in_file("peat_cores.csv").into());
    }
    if measured.len() < surveyed.clone().count() {
        let left = surveyed.clone().count() - measured.len();
        study.out.warn(format!("{left} cores of the survey lack a position or a depth, and are left out of the map."));
    }
    let given = &study.job.peat;
    let survey = Survey {
        places: RTree::bulk_load(
            measured.iter().enumerate().map(|(at, it)| GeomWithData::new(it.1.into(), at)).collect(),
        ),
        depths_cm: measured.iter().map(|core| core.2).collect(),
        power: within(given.power.unwrap_or(2.0), 0.5..=6.0, "peat.power")?,
        neighbours: within(given.neighbours.unwrap_or(12).into(), 1.0..=100.0, "peat.neighbours")? as usize,
    };
    cross_validate(study, &survey, &measured);

    let (mut depths_cm, cell_ha) = (vec![f32::NAN; grid.len()], grid.cell_areas_ha()?);
    grid.fill(&project, |cell| {
        let centre = grid.place((cell % grid.columns) as f64 + 0.5, (cell / grid.columns) as f64 + 0.5);
        depths_cm[cell] = survey.depth_cm(centre, None) as f32;
    });
    let cover = land
        .map(|land| Ok::<_, Fault>(Alignment::new(&land.grid, &grid).all(&land.maps[land.start()?], NO_DATA)))
        .transpose()?;
    let (mut classes, mut overlay) = (BTreeMap::<(usize, i32), (f64, f64)>::new(), BTreeMap::<(u8, usize), f64>::new());
    for (cell, &depth_cm) in depths_cm.iter().enumerate().filter(|(_, depth_cm)| !depth_cm.is_nan()) {
        let (stratum, area_ha) = (stratum_of(depth_cm.into()), cell_ha[cell / grid.columns]);
        let (class_ha, volume) = classes.entry((stratum, (depth_cm / DEPTH_CLASS_CM) as i32)).or_default();
        (*class_ha, *volume) = (*class_ha + area_ha, *volume + area_ha * f64::from(depth_cm));
        cover.iter().for_each(|cover| *overlay.entry((cover[cell], stratum)).or_default() += area_ha);
    }
    if classes.is_empty() {
        return Err(
            setting_fault("peat.cell_m", "no cell's centre is in the project area", "Make the cells smaller").into()
        );
    }

    // A core that has no depth of its own, or was taken later, is in the stratum that the map shows there.
    let own = |core: &Row<'_>| core.number("peat_depth_cm").filter(|_| core.text("event").is_none());
    let assigned = cores
        .iter()
        .filter_map(|core| Some((core, stratum_of(own(core).or_else(|| Some(survey.depth_cm(place(core)?, None)))?))));
    let assigned: Vec<_> =
        assigned.filter(|(core, _)| core.text("event").is_none() || core.text("peat_stratum").is_some()).collect();
    let area_ha = |stratum: usize| classes.range((stratum, 0)..(stratum + 1, 0)).map(|(_, it)| it.0).sum::<f64>();
    let is_found = |&stratum: &usize| area_ha(stratum) > 0.0 || assigned.iter().any(|it| it.1 == stratum);
    let found: Vec<usize> = (0..strata.len()).filter(is_found).collect();
    let rows = found
        .iter()
        .map(|&at| row![strata[at].0, ha(area_ha(at)), strata[at].1, strata.get(at + 1).map(|next| next.1)]);
    study.out.table(Sheet::new("peat_strata", "peat_stratum area_ha min_depth_cm max_depth_cm", rows), Replaces::List);
    let rows =
        classes.iter().map(|(&(at, _), &(area_ha, volume))| row![strata[at].0, ha(volume / area_ha), ha(area_ha)]);
    study.out.table(Sheet::new("peat_depth_map", "peat_stratum depth_cm area_ha", rows), Replaces::All);
    let moved = assigned.iter().filter(|(core, at)| core.label("peat_stratum") != strata[*at].0);
    let moved =
        Sheet::new("peat_cores", "core peat_stratum", moved.map(|(core, at)| row![core.label("core"), strata[*at].0]));
    if !moved.rows.is_empty() {
        study.out.table(moved, Replaces::Cells);
    }
    if let Some(land) = land {
        let rows = overlay.into_iter().map(|((class, at), area_ha)| row![land.name(class), strata[at].0, ha(area_ha)]);
        study.out.report(Sheet::new("peat_overlay", "stratum peat_stratum area_ha", rows));
    }

    let outline = |&at: &usize| {
        let ground = grid.outline(|cell| !depths_cm[cell].is_nan() && stratum_of(depths_cm[cell].into()) == at);
        (!ground.0.is_empty()).then(|| Outline { label: strata[at].0.clone(), ground })
    };
    let text = outlines_geojson(&found.iter().filter_map(outline).collect::<Vec<_>>(), "peat_stratum");
    study.out.graded("peat_depth_cm", &grid, &depths_cm)?;
    study.out.geojson("peat_strata", text.clone());
    study.out.delivery.outlines.insert("peat_strata.geojson".to_owned(), text);
    Ok(())
}

/// Each stratum's name and least depth, from the shallowest: the job's, or else the project's.
fn depth_strata(study: &mut Study<'_>) -> Result<Vec<(String, f64)>, Faults> {
    let mut strata = Faults::all(study.job.depth_strata.iter().map(|DepthStratum { name, min_depth_cm }| {
        let least_cm =
            within(*needed(min_depth_cm, "depth_strata.min_depth_cm")?, 0.0..=5000.0, "depth_strata.min_depth_cm")?;
        Ok::<_, Fault>((needed(name, "depth_strata.name")?.clone(), least_cm))
    }))?;
    if strata.is_empty() {
        strata = Faults::all(study.table("peat_strata").into_iter().flat_map(|table| table.rows()).map(|row| {
            let least_cm = row.number("min_depth_cm").ok_or_else(|| row.missing("min_depth_cm"))?;
            Ok::<_, Fault>((row.label("peat_stratum").to_owned(), least_cm))
        }))?;
    }
    strata.sort_by(|a, b| a.1.total_cmp(&b.1));
    let is_repeated = |at: usize| strata[..at].iter().any(|other| other.0 == strata[at].0 || other.1 == strata[at].1);
    if strata.first().is_none_or(|first| first.1 != 0.0) || (0..strata.len()).any(is_repeated) {
        let cure = "Give each stratum its own name and least depth, the first 0 cm";
        return Err(setting_fault("depth_strata", "they do not part all depths", cure).into());
    }
    Ok(strata)
}

/// A grid in UTM over the project area, which is the job's or else the outlines of the strata.
fn project_grid(study: &mut Study<'_>) -> Result<(Grid, MultiPolygon), Faults> {
    let lacking = || setting_fault("zones", "there is no project_area, nor has the project strata.geojson", "Add one");
    let project = match study.zone(Zone::ProjectArea)? {
        Some(ground) => ground,
        None => dissolve(
            &study
                .outlines("strata.geojson")?
                .ok_or_else(lacking)?
                .features
                .into_iter()
                .flat_map(|it| it.polygons)
                .collect::<Vec<_>>(),
        ),
    };
    let utm = System::utm_at(project.bounding_rect().ok_or_else(lacking)?.center())?;
    let too_wide = || setting_fault("peat.cell_m", "the map would have over 20 million cells", "Make them larger");
    let bounds =
        project.try_map_coords(|at| utm.project(at).ok_or_else(too_wide))?.bounding_rect().ok_or_else(lacking)?;
    let cell_m = within(study.job.peat.cell_m.unwrap_or(30.0), 1.0..=1000.0, "peat.cell_m")?;
    if cell_m > 30.0 {
        study.out.warn("VM0004 asks for a peat map with cells of 30 m or finer.");
    }
    let grid = Grid::over(utm, bounds, cell_m);
    if grid.len() > MOST_CELLS { Err(too_wide().into()) } else { Ok((grid, project)) }
}

/// Predicts each core from the others.
fn cross_validate(study: &mut Study<'_>, survey: &Survey, cores: &[(&Row<'_>, Coord, f64)]) {
    let count = cores.len() as f64;
    let errors_cm: Vec<f64> =
        cores.iter().enumerate().map(|(at, core)| survey.depth_cm(core.1, Some(at)) - core.2).collect();
    let mean = |of: fn(f64) -> f64| errors_cm.iter().map(|&error_cm| of(error_cm)).sum::<f64>() / count;
    let all_cm: f64 = survey.depths_cm.iter().sum();
    let by_mean =
        survey.depths_cm.iter().map(|depth_cm| ((all_cm - depth_cm) / (count - 1.0) - depth_cm).powi(2)).sum::<f64>()
            / count;
    let (rmse_cm, by_mean_cm) = (mean(|error| error * error).sqrt(), by_mean.sqrt());
    if rmse_cm > by_mean_cm {
        study.out.warn("The peat map predicts cores no better than their mean does. They may be too far apart.");
    }
    let columns = "cores bias_cm mean_absolute_error_cm root_mean_square_error_cm error_of_plain_mean_cm";
    let row = row![cores.len(), mean(|error| error), mean(f64::abs), rmse_cm, by_mean_cm];
    study.out.report(Sheet::new("peat_cross_validation", columns, [row]));
    let rows = cores
        .iter()
        .zip(errors_cm)
        .map(|((core, _, depth_cm), error_cm)| row![core.label("core"), depth_cm, depth_cm + error_cm]);
    study.out.report(Sheet::new("peat_predictions", "core peat_depth_cm predicted_depth_cm", rows));
}
