//! Peat cores and their sections.

use super::{bag, confirmed, date, depth_interval, soil_laboratory_values};
use crate::{Column, Kind, Role};

pub(super) fn kinds() -> Vec<Kind> {
    let core = || Column::text("core").required().about("the coring point's name");
    vec![
        Kind::new("peat_cores", Role::Field, "a coring point")
            .keyed_by(&["core"])
            .with([core(), date(), Column::stratum()])
            .with(Column::position())
            .with([
                Column::between("peat_depth_cm", 0.0, 5000.0).about("the depth from the surface to mineral soil"),
                Column::between("water_table_depth_cm", -1000.0, 5000.0)
                    .about("the water table's depth below the surface, negative when flooded"),
                Column::between("burn_depth_cm", 0.0, 1000.0).about("the depth of peat that a fire took"),
                Column::note(),
                Column::yes_no("reached_mineral_soil")
                    .about("whether the corer did; if not, the depth is a lower bound"),
            ]),
        Kind::new("peat_samples", Role::Field, "a section of a core")
            .within("peat_cores")
            .keyed_by(&["core", "top_cm"])
            .with([core()])
            .with(depth_interval())
            .with([
                Column::positive("volume_cm3").about("the sample's volume"),
                Column::positive("dry_mass_g").about("the laboratory's oven-dry mass of the sample"),
            ])
            .with(soil_laboratory_values())
            .with([
                Column::note(),
                bag(),
                Column::choice("corer_takes", &["half_cylinder", "cylinder"]).about("the shape that the corer cuts"),
                Column::positive_to("corer_bore_cm", 100.0).about("the corer's inner diameter"),
                Column::positive_to("cut_length_cm", 5000.0)
                    .about("the sample's length, if it is not the whole section"),
                confirmed(),
            ]),
    ]
}
