//! The coordinator's lists.

use crate::{Column, Kind, Role};

fn density_deviation() -> Column {
    Column::between("wood_density_sd_g_cm3", 0.0, 1.5).about("the density's standard deviation")
}

pub(super) fn kinds() -> Vec<Kind> {
    vec![
        Kind::new("strata", Role::Setup, "a stratum").keyed_by(&["stratum"]).outlined().with([
            Column::text("stratum").required().about("a short name for the stratum"),
            Column::amount("area_ha").about("the stratum's area, or outline it in strata.geojson"),
            Column::text("description").about("what grows there"),
        ]),
        Kind::new("species", Role::Setup, "a species; an empty cell takes the project's value")
            .keyed_by(&["species"])
            .with([
                Column::text("species").required().about("the name that crews record"),
                Column::text("family").about("the botanical family, to find a wood density by"),
                Column::text("local_names").about("other names for it, separated by semicolons"),
                Column::wood_density("wood_density_g_cm3"),
                density_deviation(),
                Column::text("equation").about("a built-in equation, or one under [equations] in project.toml"),
                Column::positive_to("bef", 50.0).about("the above-ground mass over the bole's mass"),
                Column::positive_to("bcef_t_m3", 50.0).about("the above-ground dry mass per bole volume"),
                Column::between("root_shoot_ratio", 0.0, 20.0).about("the root mass over the above-ground mass"),
                Column::positive_to("carbon_fraction", 1.0).about("the carbon share of the dry mass"),
                Column::yes_no("commercial").about("whether its timber is sold"),
            ]),
        Kind::new("wood_densities", Role::Setup, "the wood density of a species, a genus or a family").with([
            Column::text("family").about("the botanical family"),
            Column::text("genus").about("the genus; empty in a family's row"),
            Column::text("species").about("the full binomial; empty in a genus's or a family's row"),
            Column::wood_density("wood_density_g_cm3").required(),
            density_deviation(),
        ]),
        Kind::new("communities", Role::Setup, "a community").keyed_by(&["community"]).with([
            Column::text("community").required().about("a short name for the community"),
            Column::count("households").about("how many households live there, from a census or the village register"),
        ]),
        Kind::new("assignments", Role::Setup, "something that a crew is asked to measure")
            .keyed_by(&["measure", "name", "campaign"])
            .with([
                Column::choice("measure", &["plot", "logging_gap", "peat_core", "interview"])
                    .required()
                    .about("what to measure: plot, logging_gap, peat_core or interview"),
                Column::text("name").required().about("the name to record the plot, gap, core or household under"),
                super::campaign(),
                Column::stratum(),
                Column::text("community").refers_to("communities").about("the community, as communities.csv names it"),
            ])
            .with(Column::position().into_iter().take(2))
            .with([Column::text("crew").about("the crew that is to go; empty for any"), Column::note()])
            .with([
                Column::text("form").about("for an interview, the id of the questionnaire to use"),
                Column::text("quota").about("the part of the population that the household was drawn from"),
                Column::whole("reserve", 1.0, Column::LARGEST_NUMBER)
                    .about("for a replacement, its turn within the quota; empty for a household of the sample"),
                Column::yes_no("supervised").about("whether a supervisor is to sit in"),
                Column::text("checks_campaign").about("for a blind check, the campaign whose record is checked"),
            ]),
    ]
}
