//! Household interviews. A methodology adds its questions as columns, and its repeated answers as tables.

use super::{campaign, date};
use crate::{Column, Kind, Role};

fn interview_key() -> [Column; 2] {
    [Column::text("household").required().about("the household's code, never a name"), campaign()]
}

pub(super) fn kinds() -> Vec<Kind> {
    vec![
        Kind::new("households", Role::Field, "an interview")
            .keyed_by(&["household", "campaign"])
            .with(interview_key())
            .with([
                date(),
                Column::text("community").refers_to("communities").about("the community, as communities.csv names it"),
            ])
            .with(Column::position().map(Column::personal))
            .with([
                Column::text("respondent_name").personal().about("who answered"),
                Column::text("phone").personal().about("a number to reach the household on"),
                Column::choice("outcome", &["interviewed", "moved", "not_found", "refused"])
                    .required()
                    .about("how the visit ended: interviewed, moved, not_found or refused"),
            ]),
        Kind::new("household_list", Role::Activity, "a household that may be drawn for an interview")
            .keyed_by(&["household"])
            .with([
                Column::text("household").required().about("the household's code, never a name"),
                Column::text("community").refers_to("communities").about("the community, as communities.csv names it"),
                Column::text("group").about("the part of the population that it counts in, for a sample by quotas"),
                Column::yes_no("uses_project_land").about("whether it farms, grazes or gathers in the project area"),
                Column::text("respondent_name").personal().about("whom to ask for"),
                Column::text("phone").personal().about("a number to reach the household on"),
                Column::text("directions").personal().about("how to find the house"),
            ])
            .with(Column::position().into_iter().take(2).map(Column::personal)),
    ]
}

impl Kind {
    /// A table of answers that repeat within an interview, such as `household_parcels`.
    pub fn in_an_interview(name: &str, about: &str) -> Self {
        Kind::new(name, Role::Field, about).within("households").with(interview_key())
    }
}
