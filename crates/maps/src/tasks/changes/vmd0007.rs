//! VMD0007's past clearing, and its strata's areas.

use super::{unmapped_strata, warn_of_hidden_land};
use crate::job::description::Zone;
use crate::job::{CLOUD, Land, Replaces, Sheet, Study, ha, row};
use crate::raster::NO_DATA;
use standbook_records::Faults;
use std::collections::BTreeMap;

pub(super) fn tables(study: &mut Study<'_>, land: &Land) -> Result<(), Faults> {
    land.require(Zone::ProjectArea)?;
    let start = land.start()?;
    warn_of_hidden_land(study, land, start);
    study.set("vmd0007.map_resolution_m", (land.coarsest_m * 10.0).round() / 10.0);
    let became_ha = land.given.has(Zone::ReferenceRegion).then(|| past_clearing(study, land, start));

    let areas_ha = land.tally(|cell| {
        let zone = [Zone::ProjectArea, Zone::LeakageBelt].into_iter().find(|&zone| land.zones[cell].has(zone))?;
        Some((zone, land.maps[start][cell]))
    });
    let open_ha: f64 =
        areas_ha.iter().filter(|((zone, it), _)| *zone == Zone::ProjectArea && land.is_open(*it)).map(|it| it.1).sum();
    if open_ha > 0.0 {
        study.out.warn(format!("{open_ha:.1} ha of the project_area are not forest at the start, and are left out."));
    }
    let strata = (0..land.classes.len() as u8).map(|class| {
        let area_ha = |zone| areas_ha.get(&(zone, class)).filter(|_| land.is_forest(class)).map_or(0.0, |&it| ha(it));
        let cleared_ha =
            became_ha.as_ref().filter(|_| land.is_open(class)).map(|it| it.get(&class).map_or(0.0, |&it| ha(it)));
        let cover = if land.is_forest(class) { "forest" } else { "non_forest" };
        row![land.name(class), area_ha(Zone::ProjectArea), cover, area_ha(Zone::LeakageBelt), cleared_ha]
    });
    let unmapped = unmapped_strata(study, |name| land.classes.iter().any(|class| class.name == name));
    let unmapped = unmapped
        .into_iter()
        .map(|it| row![it.label("stratum"), 0.0, it.label("land_cover"), 0.0, it.number("historic_cleared_area_ha")]);
    let columns = "stratum area_ha land_cover leakage_belt_area_ha historic_cleared_area_ha";
    let mut strata = Sheet::new("strata", columns, strata.chain(unmapped));
    if became_ha.is_none() {
        strata.columns.pop();
        strata.rows.iter_mut().for_each(|row| row.truncate(strata.columns.len()));
    }
    study.out.table(strata, Replaces::Cells);
    Ok(())
}

/// Gives the area that became each later land use.
///
/// The reference region is the forest on the first map. An interval counts the land that is forest on its earlier map
/// and open on its later one. A cell counts once, even if it regrows and is cleared again.
fn past_clearing(study: &mut Study<'_>, land: &Land, start: usize) -> BTreeMap<u8, f64> {
    let is_outlined = |cell: usize| land.zones[cell].has(Zone::ReferenceRegion);
    let is_region = |cell: usize| is_outlined(cell) && land.is_forest(land.maps[0][cell]);
    study.set("vmd0007.reference_region_area_ha", ha(land.area_ha(is_region)));
    let cleared_ha = land.tally(|cell| {
        let later = (1..=start).filter(|_| is_region(cell)).find(|&at| land.is_open(land.maps[at][cell]))?;
        land.is_forest(land.maps[later - 1][cell]).then_some((later, land.maps[later][cell]))
    });
    let cloud_fraction = |map: &[u8]| {
        let areas_ha = land.tally(|cell| (is_outlined(cell) && map[cell] != NO_DATA).then_some(map[cell] == CLOUD));
        areas_ha.get(&true).map_or(0.0, |cloud_ha| cloud_ha / areas_ha.values().sum::<f64>())
    };
    let clouds: Vec<f64> = land.maps[..=start].iter().map(|map| cloud_fraction(map)).collect();
    let intervals = (1..=start).map(|later| {
        let area_ha: f64 = cleared_ha.range((later, 0)..=(later, u8::MAX)).map(|(_, area_ha)| area_ha).sum();
        row![
            land.years[later - 1],
            land.years[later],
            ha(area_ha),
            (clouds[later - 1].max(clouds[later]) * 1e6).ceil() / 1e6
        ]
    });
    let columns = "from_year to_year unplanned_cleared_area_ha cloud_fraction";
    if start > 0 {
        study.out.table(Sheet::new("historic_deforestation", columns, intervals), Replaces::All);
    }
    let mut became_ha = BTreeMap::new();
    cleared_ha.iter().for_each(|(&(_, class), area_ha)| *became_ha.entry(class).or_default() += area_ha);
    became_ha
}
