//! VM0006's changes between maps, its clouds, and its strata's areas.

use super::{unmapped_strata, warn_of_hidden_land};
use crate::job::description::{Zone, setting_fault, spelt};
use crate::job::{CLOUD, Land, Replaces, Sheet, Study, ha, row};
use crate::tasks::zone_name;
use standbook_records::{Fault, Faults};

pub(super) fn tables(study: &mut Study<'_>, land: &Land) -> Result<(), Faults> {
    let (mut changes, mut clouds, mut zones) = (Vec::new(), Vec::new(), Vec::new());
    if land.given.has(Zone::ReferenceRegion) && land.maps.len() > 1 {
        let (zone, is_in) = ("reference_region", |cell: usize| land.zones[cell].has(Zone::ReferenceRegion));
        for (maps, years) in land.maps.windows(2).zip(land.years.windows(2)) {
            let found = land
                .tally(|cell| Some((maps[0][cell], maps[1][cell])).filter(|it| is_in(cell) && it.0.max(it.1) < CLOUD));
            changes.extend(
                found
                    .into_iter()
                    .map(|((from, to), it)| row![zone, years[0], years[1], land.name(from), land.name(to), ha(it)]),
            );
        }
        let cloud_ha = |map: &[u8]| ha(land.area_ha(|cell| is_in(cell) && map[cell] == CLOUD));
        clouds
            .extend(land.maps.iter().zip(&land.years).map(|(map, year)| row![zone, year, cloud_ha(map), None::<f64>]));
        zones.push(zone.to_owned());
    }
    if land.given.has(Zone::ProjectArea) {
        let start = land.start()?;
        warn_of_hidden_land(study, land, start);
        strata(study, land, start)?;
        for zone in [Zone::ProjectArea, Zone::LeakageBelt]
            .into_iter()
            .filter(|&it| land.given.has(it) && start + 1 < land.maps.len())
        {
            let name = zone_name(study, zone);
            let is_in = |cell: usize| land.zones[cell].own() == Some(zone) && land.maps[start][cell] < CLOUD;
            // Hidden land waits, and its change is listed with the map on which it is seen again (section 9.3.2).
            let mut last_seen = land.maps[start].clone();
            for later in start + 1..land.maps.len() {
                let (before, map, years) = (&land.maps[later - 1], &land.maps[later], &land.years[later - 1..]);
                let found =
                    land.tally(|cell| (is_in(cell) && map[cell] < CLOUD).then_some((last_seen[cell], map[cell])));
                changes.extend(
                    found
                        .into_iter()
                        .map(|((from, to), it)| row![name, years[0], years[1], land.name(from), land.name(to), ha(it)]),
                );
                let hidden_ha = ha(land.area_ha(|cell| is_in(cell) && map[cell] >= CLOUD));
                let still_ha = ha(land.area_ha(|cell| is_in(cell) && map[cell].min(before[cell]) >= CLOUD));
                clouds.extend((hidden_ha > 0.0).then(|| row![name, years[1], hidden_ha, still_ha]));
                last_seen
                    .iter_mut()
                    .zip(map)
                    .filter(|(_, class)| **class < CLOUD)
                    .for_each(|(seen, class)| *seen = *class);
            }
            zones.push(name);
        }
    } else {
        land.require(Zone::ReferenceRegion)?;
    }
    if !zones.is_empty() {
        let columns = "zone from_year to_year from_stratum to_stratum area_ha";
        study.out.table(Sheet::new("map_changes", columns, changes), Replaces::rows("zone", &zones));
        study.out.table(
            Sheet::new("clouds", "zone map_year area_ha still_hidden_ha", clouds),
            Replaces::rows("zone", &zones),
        );
    }
    Ok(())
}

/// Each class is a stratum. Managed land is a stratum of its own for each class that it is mapped as.
fn strata(study: &mut Study<'_>, land: &Land, start: usize) -> Result<(), Fault> {
    let areas_ha = land.tally(|cell| Some((land.zones[cell].own()?, land.maps[start][cell])).filter(|it| it.1 < CLOUD));
    let listed: Vec<_> = study.table("strata").into_iter().flat_map(|table| table.rows()).collect();
    let (mut rows, mut names) = (Vec::new(), Vec::new());
    for (class, place) in land.classes.iter().zip(0..) {
        let area_ha = |zone| areas_ha.get(&(zone, place)).map(|&area_ha| ha(area_ha));
        let known = listed.iter().find(|row| row.label("stratum") == class.name);
        let belt_ha = match land.given.has(Zone::LeakageBelt) {
            true => area_ha(Zone::LeakageBelt).or(Some(0.0)),
            false => known.and_then(|row| row.number("leakage_belt_area_ha")),
        };
        let cover = spelt(class.cover);
        rows.push(row![class.name, area_ha(Zone::ProjectArea).unwrap_or(0.0), cover, "", "", belt_ha]);
        names.push(class.name.clone());
        for zone in [Zone::AssistedRegeneration, Zone::Harvest] {
            let (Some(area_ha), management) = (area_ha(zone), spelt(zone)) else { continue };
            let mut known =
                listed.iter().filter(|it| it.label("management") == management && it.label("mapped_as") == class.name);
            let name =
                known.next().map_or(format!("{}_{management}", class.name), |row| row.label("stratum").to_owned());
            if known.next().is_some() {
                let problem = format!(
                    "the maps cannot tell apart the strata under {management} that are mapped as `{}`",
                    class.name
                );
                return Err(setting_fault("zones", problem, "Join them in strata.csv"));
            }
            rows.push(row![name, area_ha, cover, management, class.name, None::<f64>]);
            names.push(name);
        }
    }
    for it in unmapped_strata(study, |name| names.iter().any(|known| known == name)) {
        let [name, cover, management, mapped_as] =
            ["stratum", "land_cover", "management", "mapped_as"].map(|at| it.label(at));
        rows.push(row![name, 0.0, cover, management, mapped_as, 0.0]);
    }
    let columns = "stratum area_ha land_cover management mapped_as leakage_belt_area_ha";
    study.out.table(Sheet::new("strata", columns, rows), Replaces::Cells);
    Ok(())
}
