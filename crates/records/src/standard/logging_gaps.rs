//! A gap left by felling, and the trees that it cost.

use super::{confirmed, date};
use crate::{Column, Kind, Role};

pub(super) fn kinds() -> Vec<Kind> {
    let gap = || Column::text("gap").required().about("the gap's name");
    let tree = || Column::text("tree").required().about("the felled tree's number in the gap");
    vec![
        Kind::new("logging_gaps", Role::Field, "a measured logging gap")
            .keyed_by(&["gap"])
            .with([gap(), date(), Column::stratum().required()])
            .with(Column::position())
            .with([Column::note()]),
        Kind::new("felled_trees", Role::Field, "a timber tree felled in a gap")
            .within("logging_gaps")
            .keyed_by(&["gap", "tree"])
            .with([
                gap(),
                tree(),
                Column::species(),
                Column::diameter("stump_diameter_cm").about("the diameter of the stump's top"),
                Column::between("stump_height_m", 0.0, 30.0).about("the stump's height"),
                Column::diameter("log_bottom_diameter_cm").about("the diameter at the bottom of the log taken"),
                Column::diameter("log_top_diameter_cm").about("the diameter at the top of the log taken"),
                Column::height("stump_to_crown_m").about("the distance from the stump to the base of the crown"),
                Column::height("height_m").about("the tree's total height"),
                Column::note(),
                confirmed(),
            ]),
        Kind::new("log_pieces", Role::Field, "a piece of bole left behind").within("felled_trees").with([
            gap(),
            tree(),
            Column::height("length_m").required().about("the piece's length"),
            Column::diameter("bottom_diameter_cm").about("the diameter of its thick end"),
            Column::diameter("top_diameter_cm").about("the diameter of its thin end"),
            Column::note(),
            confirmed(),
        ]),
        Kind::new("damaged_trees", Role::Field, "a tree killed by the felling").within("logging_gaps").with([
            gap(),
            Column::species(),
            Column::diameter("dbh_cm").required().about("the stem's diameter at 1.3 m"),
            Column::height("height_m").about("the stem's total height"),
            Column::choice("damage", &["snapped", "uprooted"]).about("whether it was snapped or uprooted"),
            Column::note(),
            confirmed(),
        ]),
    ]
}
