//! Areas and transitions by zone and stratum.

mod vm0006;
mod vmd0007;

use super::zone_name;
use crate::job::description::Zone;
use crate::job::{CLOUD, Land, Methodology, Sheet, Study, ha, row};
use crate::raster::{NO_DATA, PALETTE, to_categories};
use standbook_records::{Faults, Row};

pub(crate) fn changes(study: &mut Study<'_>, land: &Land) -> Result<(), Faults> {
    // With no zone of the project's, the location region stands for all; unless it is given, it is the whole map.
    let whole = land.given.has(Zone::LocationRegion).then_some(Zone::LocationRegion);
    let zone_of = |cell: usize| match land.given.own() {
        Some(_) => land.zones[cell].own().map(Some),
        None => land.zones[cell].has(Zone::LocationRegion).then_some(whole),
    };
    let name = |zone: Option<Zone>| zone.map_or("whole_map".to_owned(), |zone| zone_name(study, zone));
    let (mut areas, mut transitions) = (Vec::new(), Vec::new());
    for (index, (map, year)) in land.maps.iter().zip(&land.years).enumerate() {
        let found = land.tally(|cell| Some((zone_of(cell)?, map[cell])));
        areas.extend(
            found.into_iter().map(|((zone, class), area_ha)| row![name(zone), year, land.name(class), ha(area_ha)]),
        );
        let Some(later) = land.maps.get(index + 1) else { break };
        let found = land.tally(|cell| Some((zone_of(cell)?, map[cell], later[cell])));
        transitions.extend(found.into_iter().map(|((zone, from, to), area_ha)| {
            row![name(zone), year, land.years[index + 1], land.name(from), land.name(to), ha(area_ha)]
        }));
    }
    study.out.report(Sheet::new("areas", "zone year class area_ha", areas));
    if land.maps.len() > 1 {
        study.out.report(Sheet::new("transitions", "zone from_year to_year from_class to_class area_ha", transitions));
        show_loss(study, land)?;
    }
    show_cover(study, land)?;
    match study.methodology {
        Methodology::Vm0006 => vm0006::tables(study, land),
        Methodology::Vmd0007 => vmd0007::tables(study, land),
        _ => Ok(()),
    }
}

/// The latest map, with classes numbered from 1 in the order of the job.
fn show_cover(study: &mut Study<'_>, land: &Land) -> Result<(), Faults> {
    let latest = land.maps.iter().last().into_iter().flatten();
    let cells: Vec<u8> = latest.map(|&class| if class < CLOUD { class + 1 } else { class }).collect();
    let shade_of = |at: usize| {
        PALETTE[at % PALETTE.len()].map(|part| (f64::from(part) * 0.65_f64.powi((at / PALETTE.len()) as i32)) as u8)
    };
    let legend = land.classes.iter().enumerate().map(|(at, class)| (class.name.clone(), shade_of(at)));
    let legend: Vec<_> = legend.chain([("cloud".to_owned(), [200; 3])]).collect();
    let shade = |at: usize| (cells[at] != NO_DATA).then(|| land.classes.len().min(usize::from(cells[at]) - 1));
    let numbered = (1..=land.classes.len() as u8).chain([CLOUD]).zip(&legend);
    study.out.files.insert("land_cover.tif.aux.xml".to_owned(), to_categories(numbered).into_bytes());
    Ok(study.out.raster("land_cover", (&land.grid, &cells), legend, shade)?)
}

/// The year of the first map on which forest is seen to be gone, or 0.
fn show_loss(study: &mut Study<'_>, land: &Land) -> Result<(), Faults> {
    let lost_in = |cell: usize| {
        let mut seen = land.maps.iter().zip(&land.years).filter(|(map, _)| map[cell] < CLOUD).peekable();
        let is_mapped = seen.peek().is_some();
        let mut since_forest = seen.skip_while(|(map, _)| !land.is_forest(map[cell]));
        let lost = since_forest.find(|(map, _)| !land.is_forest(map[cell]));
        if is_mapped { lost.map_or(0, |(_, &year)| year as u16) } else { u16::MAX }
    };
    let (cells, latest): (Vec<u16>, _) = ((0..land.grid.len()).map(lost_in).collect(), &land.maps[land.maps.len() - 1]);
    let is_forest = |cell: usize| land.is_forest(latest[cell]);
    Ok(study.out.years_of_loss("forest_loss", (&land.grid, &cells), &land.years[1..], is_forest)?)
}

/// Land that the start's map does not show is no part of the project or its belt.
fn warn_of_hidden_land(study: &mut Study<'_>, land: &Land, start: usize) {
    for zone in [Zone::ProjectArea, Zone::LeakageBelt] {
        let hidden_ha = land.area_ha(|cell| land.zones[cell].has(zone) && land.maps[start][cell] >= CLOUD);
        if hidden_ha > 0.0 {
            let (year, zone) = (land.years[start], crate::job::description::spelt(zone));
            study.out.warn(format!(
                "{hidden_ha:.1} ha of the {zone} are under cloud or have no data in {year}, and are left out."
            ));
        }
    }
}

/// The project's strata that have an area although the maps do not show them. Left so, their land would count twice.
fn unmapped_strata<'a>(study: &mut Study<'a>, is_mapped: impl Fn(&str) -> bool) -> Vec<Row<'a>> {
    let has_area = |row: &Row<'_>| {
        row.number("area_ha") != Some(0.0) || row.number("leakage_belt_area_ha").is_some_and(|it| it > 0.0)
    };
    let rows = study.table("strata").into_iter().flat_map(|table| table.rows());
    let rows: Vec<Row<'a>> = rows.filter(|row| !is_mapped(row.label("stratum")) && has_area(row)).collect();
    for row in &rows {
        study.out.warn(format!(
            "No class of the maps is the stratum `{}`, so its areas are set to 0.",
            row.label("stratum")
        ));
    }
    rows
}
