//! A boundary or a line that a crew has walked.

use super::date;
use crate::{Column, Kind, Role};

pub(super) fn kinds() -> Vec<Kind> {
    let walk = || Column::text("walk").required().about("the walk's name");
    vec![
        Kind::new("walks", Role::Field, "a boundary or a line walked with a receiver").keyed_by(&["walk"]).with([
            walk(),
            date(),
            Column::choice("along", &["boundary", "canal", "trail"])
                .required()
                .about("what was walked: a boundary, which closes on itself, a canal or a trail"),
            Column::text("crew").about("who walked"),
            Column::choice("progress", &["complete", "in_progress"]).about("whether the walk is finished"),
            Column::note(),
        ]),
        Kind::new("walk_points", Role::Field, "a point of a walk")
            .within("walks")
            .keyed_by(&["walk", "point"])
            .with([walk(), Column::count("point").required().about("the point's place in the order walked")])
            .with(Column::position()),
    ]
}
