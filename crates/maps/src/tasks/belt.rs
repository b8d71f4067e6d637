//! A leakage belt by travel time from the project's edge (VM0006, section 8.3.2.2).

use crate::job::description::{Zone, needed, setting_fault, within};
use crate::job::{Land, Sheet, Study, ha, row};
use crate::raster::{NO_DATA, travel_hours};
use crate::vector::{Outline, outlines_geojson};
use standbook_records::Faults;

/// The belt reaches this many times the extra time that the most mobile forest user accepts.
const TIME_FACTOR: f64 = 1.5;

pub(crate) fn belt(study: &mut Study<'_>, land: &mut Land) -> Result<(), Faults> {
    land.require(Zone::ProjectArea)?;
    if land.given.has(Zone::LeakageBelt) {
        return Err(setting_fault("zones", "it has a leakage_belt already", "Remove that, or the task `belt`").into());
    }
    let (given, landscape) = (&study.job.belt, &study.job.landscape);
    let number = |value: &Option<f64>, key: &str| within(*needed(value, key)?, 0.0..=200.0, key);
    let most_hours = TIME_FACTOR * number(&given.extra_hours, "belt.extra_hours")?;
    let usual_km_h = number(&given.speed_km_h, "belt.speed_km_h")?;
    let start = &land.maps[land.start()?];
    let of_class = |class: u8| land.classes.get(usize::from(class)).and_then(|it| it.speed_km_h).unwrap_or(usual_km_h);
    let mut speeds_km_h: Vec<f32> = start.iter().map(|&class| of_class(class) as f32).collect();
    // Roads come last, since they cross rivers by bridges.
    let ways = [
        (&landscape.rivers, &given.river_speed_km_h, ["landscape.rivers", "belt.river_speed_km_h"]),
        (&landscape.roads, &given.road_speed_km_h, ["landscape.roads", "belt.road_speed_km_h"]),
    ];
    for (file, speed_km_h, [file_key, speed_key]) in
        ways.into_iter().filter(|(file, speed, _)| file.is_some() || speed.is_some())
    {
        let (speed_km_h, layer) = (number(speed_km_h, speed_key)?, study.layer(needed(file, file_key)?)?);
        let touched = land.grid.touched_by(&layer.features);
        speeds_km_h.iter_mut().zip(touched).filter(|(_, is_on)| *is_on).for_each(|(it, _)| *it = speed_km_h as f32);
    }

    let sources: Vec<bool> = land.zones.iter().map(|zones| zones.has(Zone::ProjectArea)).collect();
    let mut hours = travel_hours(&land.grid, &sources, &speeds_km_h, most_hours as f32);
    let (columns, rows, mut is_cut_off) = (land.grid.columns, land.grid.rows, false);
    for (cell, hours) in hours.iter_mut().enumerate() {
        let is_reached = hours.is_finite() && !sources[cell];
        let is_at_edge = [0, columns - 1].contains(&(cell % columns)) || [0, rows - 1].contains(&(cell / columns));
        is_cut_off |= is_reached && (is_at_edge || start[cell] == NO_DATA);
        if is_reached && start[cell] != NO_DATA {
            land.zones[cell].set(Zone::LeakageBelt, true);
            land.zones[cell].settle();
        } else {
            *hours = f32::NAN;
        }
    }
    land.given.set(Zone::LeakageBelt, true);
    let is_belt = |cell: usize| land.zones[cell].has(Zone::LeakageBelt);
    let belt_ha = land.area_ha(is_belt);
    if belt_ha == 0.0 {
        return Err(setting_fault("belt", "no cell is reached in that time", "Check the hours and speeds").into());
    }
    if is_cut_off {
        study.out.warn("The leakage belt runs off the map, and so is too small. Use a wider map.");
    }
    let forest_ha = land.area_ha(|cell| is_belt(cell) && land.is_forest(start[cell]));
    study.out.report(Sheet::new(
        "belt",
        "travel_hours area_ha forest_ha",
        [row![most_hours, ha(belt_ha), ha(forest_ha)]],
    ));
    let outline = Outline { label: "leakage_belt".to_owned(), ground: land.grid.outline(is_belt) };
    study.out.geojson("leakage_belt", outlines_geojson(&[outline], "zone"));
    Ok(study.out.graded("travel_hours", &land.grid, &hours)?)
}
