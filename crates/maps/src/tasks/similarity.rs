//! How like the project area the reference region and the belt are (VMD0007, step 1.1; VM0006, table 3).

use crate::job::description::{Zone, spelt};
use crate::job::{Land, Methodology, Replaces, Sheet, Study, ha, row};
use crate::raster::{distances_m, slopes_percent};
use crate::vector::{Layer, length_m};
use geo::{Centroid, LineString};
use standbook_records::{Fault, Faults};
use std::collections::{BTreeMap, BTreeSet};

const ELEVATION_CLASS_M: f32 = 500.0;
/// VM0006's width of class, and VMD0007's limit between gentle and steep.
const SLOPE_CLASS_PERCENT: f32 = 5.0;
const STEEP_PERCENT: f32 = 15.0;
const BUFFER_M: f32 = 1000.0;

/// A zone, and the map that shows its forest.
type Compared<'a> = (Zone, &'a [u8]);

pub(crate) fn similarity(study: &mut Study<'_>, land: &Land) -> Result<(), Faults> {
    land.require(Zone::ProjectArea)?;
    land.require(Zone::ReferenceRegion)?;
    let (start, is_vm0006) = (&land.maps[land.start()?][..], study.methodology == Methodology::Vm0006);
    // VMD0007's zones are forest alone, and its reference region is the forest on the first map.
    let mut zones =
        vec![(Zone::ProjectArea, start), (Zone::ReferenceRegion, if is_vm0006 { start } else { &land.maps[0] })];
    zones.extend((!is_vm0006 && land.given.has(Zone::LeakageBelt)).then_some((Zone::LeakageBelt, start)));
    let is_in =
        |(zone, map): Compared<'_>, cell: usize| land.zones[cell].has(zone) && (is_vm0006 || land.is_forest(map[cell]));

    // By factor and class, with the class's name, the area in each zone.
    let mut areas_ha: BTreeMap<(&str, i32, String), BTreeMap<Zone, f64>> = BTreeMap::new();
    let mut add = |factor, class_of: &dyn Fn(&[u8], usize) -> Option<i32>, name: &dyn Fn(i32) -> String| {
        for &compared in &zones {
            for (class, area_ha) in land.tally(|cell| class_of(compared.1, cell).filter(|_| is_in(compared, cell))) {
                areas_ha.entry((factor, class, name(class))).or_default().insert(compared.0, area_ha);
            }
        }
    };
    let forest = if is_vm0006 { "forest_type" } else { "forest_class" };
    add(forest, &|map, cell| land.is_forest(map[cell]).then_some(map[cell].into()), &|class| {
        land.name(class as u8).to_owned()
    });
    let band = |value: f32, width: f32| value.is_finite().then(|| (value / width).floor().clamp(-1e6, 1e6) as i32);
    let span = |class: i32, width: f32, unit: &str| {
        format!("{} to {}{unit}", class as f32 * width, (class + 1) as f32 * width)
    };
    let landscape = &study.job.landscape;
    if let Some(file) = &landscape.elevation {
        let heights_m = study.numbers(file, land, |_, heights_m| heights_m)?;
        check_covers(study, land, file, &heights_m);
        add("elevation", &|_, cell| band(heights_m[cell], ELEVATION_CLASS_M), &|class| {
            span(class, ELEVATION_CLASS_M, " m")
        });
        let slopes = study.numbers(file, land, |grid, heights_m| slopes_percent(grid, &heights_m))?;
        if is_vm0006 {
            add("slope", &|_, cell| band(slopes[cell], SLOPE_CLASS_PERCENT), &|class| {
                span(class, SLOPE_CLASS_PERCENT, "%")
            });
        } else {
            let name = |class| if class == 0 { "gentle" } else { "steep" }.to_owned();
            add("slope", &|_, cell| band(slopes[cell], STEEP_PERCENT).map(|class| class.min(1)), &name);
        }
    }
    if let Some(file) = landscape.soil.as_ref().filter(|_| !is_vm0006) {
        let soils = study.numbers(file, land, |_, soils| soils)?;
        check_covers(study, land, file, &soils);
        add("soil", &|_, cell| band(soils[cell], 1.0), &|class| format!("soil {class}"));
    }

    let factors: BTreeSet<&str> = areas_ha.keys().map(|key| key.0).collect();
    let shares = areas_ha.iter().map(|((factor, _, class), own_ha)| {
        let share = |zone: Zone| {
            let all_ha: f64 =
                areas_ha.iter().filter(|(key, _)| key.0 == *factor).filter_map(|(_, it)| it.get(&zone)).sum();
            (own_ha.get(&zone).unwrap_or(&0.0) / all_ha * 1e6).round() / 1e6
        };
        row![factor, class, share(Zone::ProjectArea), share(Zone::ReferenceRegion)]
    });
    let shares = Sheet::new("similarity", "variable class project_fraction reference_fraction", shares);
    if is_vm0006 {
        study.out.table(shares, Replaces::rows("variable", factors));
        return Ok(());
    }
    study.out.report(shares);
    if study.methodology == Methodology::Vmd0007 {
        let classes = areas_ha.iter().flat_map(|((factor, _, class), own_ha)| {
            own_ha.iter().map(move |(zone, &area_ha)| row![spelt(zone), factor, class, ha(area_ha)])
        });
        study.out.table(
            Sheet::new("landscape_classes", "zone factor class area_ha", classes),
            Replaces::rows("factor", factors),
        );
    }
    Ok(access(study, land, &zones)?)
}

fn check_covers(study: &mut Study<'_>, land: &Land, file: &str, cells: &[f32]) {
    let lacking_ha = land.area_ha(|cell| land.zones[cell].own().is_some() && cells[cell].is_nan());
    if lacking_ha > 0.0 {
        study.out.warn(format!("{file} has no data on {lacking_ha:.1} ha of the zones, which its shares leave out."));
    }
}

/// Roads and rivers within a kilometre of a zone's forest, and settlements on the open land there at the first date.
fn access(study: &mut Study<'_>, land: &Land, zones: &[Compared<'_>]) -> Result<(), Fault> {
    let landscape = &study.job.landscape;
    let [roads, rivers, settlements] = [&landscape.roads, &landscape.rivers, &landscape.settlements]
        .map(|file| file.as_ref().map(|file| study.layer(file)).transpose());
    let (roads, rivers, settlements) = (roads?, rivers?, settlements?);
    if [&roads, &rivers, &settlements].iter().all(|layer| layer.is_none()) {
        return Ok(());
    }
    let rows = zones.iter().map(|&(zone, map)| {
        let away_m = distances_m(&land.grid, |cell| land.zones[cell].has(zone) && land.is_forest(map[cell]));
        let is_near = |cell: usize| away_m[cell] <= BUFFER_M;
        let is_open = |cell: usize| is_near(cell) && land.is_open(land.maps[0][cell]);
        let length_km = |layer: &Layer| {
            let mut near_m = 0.0;
            for line in layer.features.iter().flat_map(|feature| &feature.lines) {
                let edges_m: Vec<f64> = line.lines().map(|edge| length_m([&LineString::from(edge)])).collect();
                land.grid.follow(line, |cell, share, edge| {
                    near_m += if is_near(cell) { share * edges_m[edge] } else { 0.0 }
                });
            }
            near_m.round() / 1000.0
        };
        let count = |layer: &Layer| {
            let of_polygons = layer.features.iter().flat_map(|it| &it.polygons).filter_map(Centroid::centroid);
            let places = layer.features.iter().flat_map(|it| it.points.iter().copied()).chain(of_polygons);
            places.filter_map(|at| land.grid.cell(land.grid.locate(at.0)?)).filter(|&cell| is_open(cell)).count()
        };
        let [near_ha, open_ha] =
            [land.area_ha(is_near), land.area_ha(is_open)].map(|it| Some(ha(it)).filter(|&it| it > 0.0));
        row![
            spelt(zone),
            near_ha,
            roads.as_ref().map(length_km),
            rivers.as_ref().map(length_km),
            open_ha,
            settlements.as_ref().map(count)
        ]
    });
    let columns =
        "zone assessed_area_ha road_length_km navigable_river_length_km non_forest_buffer_area_ha settlements";
    let access = Sheet::new("access", columns, rows);
    for layer in [&roads, &rivers].into_iter().flatten().filter(|it| it.features.iter().all(|it| it.lines.is_empty())) {
        study.out.warn(format!("{} has no lines, so its length is 0.", layer.file));
    }
    match study.methodology {
        Methodology::Vmd0007 => study.out.table(access, Replaces::All),
        _ => study.out.report(access),
    }
    Ok(())
}
