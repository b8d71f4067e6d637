//! The kinds of record that every project has, and the columns that several of them share.

mod households;
mod logging_gaps;
mod map_records;
mod peat;
mod plots;
mod questionnaires;
mod setup;
mod walks;

use crate::{Column, Kind};

pub(crate) fn kinds() -> Vec<Kind> {
    [
        setup::kinds(),
        vec![map_records::kind()],
        plots::kinds(),
        logging_gaps::kinds(),
        peat::kinds(),
        households::kinds(),
        walks::kinds(),
        questionnaires::kinds(),
    ]
    .concat()
}

/// The stoutest tree known is under 12 m across, and the tallest under 120 m.
const MAX_DIAMETER_CM: f64 = 1500.0;
const MAX_HEIGHT_M: f64 = 130.0;

impl Column {
    /// The diameter of a stem, log or piece, in cm.
    pub fn diameter(name: &str) -> Self {
        Column::positive_to(name, MAX_DIAMETER_CM)
    }

    /// The height of a tree or the length of part of it, in m.
    pub fn height(name: &str) -> Self {
        Column::positive_to(name, MAX_HEIGHT_M)
    }

    /// The basic density of wood, in g/cm³. Known values span 0.08 to 1.39.
    pub fn wood_density(name: &str) -> Self {
        Column::between(name, 0.05, 1.5).about("the oven-dry mass of the wood over its green volume")
    }

    /// The species of a tree, as free text: unknown and local names are allowed.
    pub fn species() -> Self {
        Column::text("species").about("the species, as species.csv names it")
    }

    /// The stratum that a record lies in.
    pub fn stratum() -> Self {
        Column::text("stratum").refers_to("strata").about("the stratum, as strata.csv names it")
    }

    /// A remark.
    pub fn note() -> Self {
        Column::text("note").about("anything else worth knowing")
    }

    /// A position and how it was got.
    pub fn position() -> [Self; 6] {
        [
            Column::between("latitude", -90.0, 90.0).about("WGS 84 decimal degrees, negative in the south"),
            Column::between("longitude", -180.0, 180.0).about("WGS 84 decimal degrees, negative in the west"),
            Column::choice("position_source", &["device", "nmea", "gpsd", "typed"])
                .about("the receiver that gave the position, or `typed`"),
            Column::amount("position_accuracy_m").about("the horizontal accuracy that the receiver gave"),
            Column::count("position_fixes").about("how many fixes were averaged"),
            Column::text("position_time").about("the receiver's UTC time at the last fix"),
        ]
    }
}

fn campaign() -> Column {
    Column::text("campaign").required().about("the round of measurement, under any label")
}

fn date() -> Column {
    Column::date("date").about("the day in the field")
}

fn confirmed() -> Column {
    Column::text("confirmed_because").about("what the tablet queried, and the crew's reason for keeping it")
}

fn bag() -> Column {
    Column::text("bag").about("the number on the sample's bag, by which the laboratory reports")
}

fn depth_interval() -> [Column; 2] {
    [
        Column::between("top_cm", 0.0, 5000.0).required().about("the depth of the layer's top"),
        Column::positive_to("bottom_cm", 5000.0).required().about("the depth of the layer's bottom"),
    ]
}

fn soil_laboratory_values() -> [Column; 2] {
    [
        Column::positive_to("bulk_density_g_cm3", 3.0).about("the laboratory's dry mass over the sample's volume"),
        Column::fraction("carbon_fraction").about("the laboratory's carbon share of the dry mass"),
    ]
}
