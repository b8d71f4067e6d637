//! What a tablet shows beside shrubs, crowns and water tables.

use super::forest::{crown_area_m2, crown_tree_height_m, shrub_kg};
use crate::common::Groups;
use crate::inventory::Spot;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults};

pub(super) fn work_out(spot: &mut Spot<'_>) -> Result<(), Faults> {
    let (books, rows) = (spot.books, spot.rows);
    match (spot.kind, spot.visit) {
        ("shrubs", Some(visit)) => {
            let allometry = spot.allometry.clone()?;
            let dry_kg = |shrub| shrub_kg(books, &allometry, shrub);
            spot.each("dry_mass_kg", dry_kg);
            let all_kg: Result<Traced, Fault> = rows.iter().copied().map(dry_kg).sum();
            let area_ha = visit.needed("shrub_area_m2").map(|area_m2| area_m2 / 10_000.0);
            spot.total("dry_mass_t_ha", all_kg.and_then(|all_kg| Ok(all_kg / 1000.0 / area_ha?)));
        }
        ("crown_trees", _) => {
            spot.each("crown_area_m2", |tree| crown_area_m2(books, tree));
            spot.each("height_m", crown_tree_height_m);
        }
        ("proxy_water_tables", _) => {
            let land_uses = Groups::of(rows.iter().copied(), |reading| reading.label("land_use"));
            spot.each("land_use_mean_cm", |reading| {
                let readings = land_uses.get(&reading.label("land_use"));
                let depths_cm = readings.iter().filter_map(|it| it.measured("water_table_depth_cm"));
                Traced::mean(depths_cm).ok_or_else(|| reading.missing("water_table_depth_cm"))
            });
        }
        _ => {}
    }
    Ok(())
}
