//! A visit to a plot, and what is measured in it.

use super::{MAX_DIAMETER_CM, bag, campaign, confirmed, date, depth_interval, soil_laboratory_values};
use crate::{Column, Kind, Role};

pub(super) fn kinds() -> Vec<Kind> {
    vec![visits(), trees(), height_trees(), stumps(), lying_wood(), clip_samples(), soil_samples()]
}

fn plot() -> Column {
    Column::text("plot").required().about("the plot's name")
}

fn decay() -> Column {
    Column::choice("decay", &["sound", "intermediate", "rotten"])
        .about("the decay class by the machete test: sound, intermediate or rotten")
}

fn in_a_visit(name: &str, about: &str) -> Kind {
    Kind::new(name, Role::Field, about).within("plots").with([plot(), campaign()])
}

fn visits() -> Kind {
    Kind::new("plots", Role::Field, "a visit to a plot")
        .keyed_by(&["plot", "campaign"])
        .with([
            plot(),
            campaign(),
            date(),
            Column::stratum().required(),
            Column::text("design").about("the plot's layout, as named under [designs] in project.toml"),
        ])
        .with(Column::position())
        .with([
            Column::between("slope_deg", 0.0, 80.0)
                .about("the slope in degrees; empty if the crew corrected the distances in the field"),
            Column::text("crew").about("who measured"),
            Column::choice("progress", &["complete", "in_progress", "not_reached"])
                .about("how far the tally got; only a complete visit (also when empty) enters a mean"),
            Column::text("checks_campaign")
                .about("the campaign whose visit to this plot is being checked; a check never enters a mean"),
            Column::note(),
        ])
}

fn trees() -> Kind {
    let statuses = ["live", "dead_with_branches", "dead_large_branches", "cut", "fallen", "missing"];
    in_a_visit("trees", "a stem in a visit to a plot").keyed_by(&["plot", "campaign", "tag"]).with([
        Column::text("tag").about("the stem's tag"),
        Column::species(),
        Column::between("dbh_cm", 0.0, MAX_DIAMETER_CM).about("the stem's diameter at 1.3 m, or above its buttresses"),
        Column::height("height_m").about("the stem's total height"),
        Column::choice("status", &statuses).about("whether the stem lives (also when empty), or what became of it"),
        Column::positive_to("pom_height_m", 30.0).about("the height of the point of measurement, if not 1.3 m"),
        Column::text("tree").about("a label shared by the stems of one forked tree"),
        Column::note(),
        Column::positive("taped_girth_cm").about("the girth, where dbh_cm was worked out from it"),
        Column::yes_no("dbh_is_estimated").about("whether the diameter was judged and not measured"),
        Column::diameter("old_pom_dbh_cm")
            .about("the diameter at the last visit's point of measurement, if that moved"),
        Column::text("replaces_tag").about("the stem's tag at the last visit, if it has a new one"),
        Column::positive_to("sighted_from_m", 500.0).about("the horizontal distance from which the height was sighted"),
        Column::between("sighted_top_deg", -89.0, 89.0).about("the clinometer's angle to the top"),
        Column::between("sighted_base_deg", -89.0, 89.0).about("its angle to the base, negative below the eye"),
        confirmed(),
    ])
}

fn height_trees() -> Kind {
    Kind::new("height_trees", Role::Calibration, "a tree outside the plots, measured for the height model").with([
        Column::species(),
        Column::diameter("dbh_cm").required().about("the stem's diameter at 1.3 m"),
        Column::height("height_m").required().about("the stem's total height"),
        Column::note(),
        confirmed(),
    ])
}

fn stumps() -> Kind {
    in_a_visit("stumps", "a stump or a branchless snag").keyed_by(&["plot", "campaign", "stump"]).with([
        Column::text("stump").about("the stump's number in the plot"),
        Column::species(),
        Column::diameter("diameter_cm").required().about("the diameter at half its height"),
        Column::height("height_m").about("the stump's height"),
        decay(),
        Column::choice("cause", &["cut", "natural"]).about("whether it was cut or broke"),
        Column::year("year_cut").about("the year of felling, as far as is known"),
        Column::note(),
        confirmed(),
    ])
}

fn lying_wood() -> Kind {
    in_a_visit("lying_wood", "a piece of dead wood that crosses the transect").with([
        Column::species(),
        Column::diameter("diameter_cm").required().about("the diameter where the line crosses it"),
        decay(),
        Column::note(),
        confirmed(),
    ])
}

fn clip_samples() -> Kind {
    in_a_visit("clip_samples", "a frame of clipped vegetation or litter").with([
        Column::choice("pool", &["non_tree", "litter"]).required().about("what was collected: non_tree or litter"),
        Column::positive("frame_area_m2").required().about("the frame's area"),
        Column::amount("wet_mass_g").required().about("the fresh mass of all that was in the frame"),
        Column::amount("subsample_wet_g").about("the fresh mass of the subsample taken for drying"),
        Column::amount("subsample_dry_g").about("the laboratory's oven-dry mass of the subsample"),
        Column::note(),
        bag(),
        confirmed(),
    ])
}

fn soil_samples() -> Kind {
    in_a_visit("soil_samples", "a layer of mineral soil")
        .keyed_by(&["plot", "campaign", "top_cm"])
        .with(depth_interval())
        .with(soil_laboratory_values())
        .with([Column::note(), bag(), confirmed()])
}
