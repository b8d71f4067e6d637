//! Whom to ask for, and where.

use crate::crew::{Crew, Refusal, label, number};
use serde::Serialize;
use standbook_records::changes::Values;
use standbook_sync::lock::Roster;
use std::collections::BTreeMap;
use ts_rs::TS;

/// How to find a household, from the coordinator's list and its earlier interviews. What is not known is empty.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Contact {
    /// Whom to ask for.
    pub name: String,
    /// A number to call.
    pub phone: String,
    /// The way to the house, in words.
    pub directions: String,
    /// The house's latitude and longitude.
    pub position: Option<(f64, f64)>,
    /// The list's further columns, each a heading and a value.
    pub further: Vec<(String, String)>,
}

impl Contact {
    pub(super) fn all_of(roster: Roster) -> BTreeMap<String, Self> {
        roster.contacts.into_iter().map(|(code, values)| (code, Contact::of(values))).collect()
    }

    pub(super) fn of(mut values: Values) -> Self {
        let position = number(&values, "latitude").zip(number(&values, "longitude"));
        let shown = ["respondent_name", "phone", "directions", "latitude", "longitude"];
        let [name, phone, directions, ..] = shown.map(|column| label(&values, column));
        values.retain(|column, _| !shown.contains(&column.as_str()) && !column.starts_with("position_"));
        let further = values.into_iter().map(|(column, value)| (column, value.to_string())).collect();
        Contact { name, phone, directions, position, further }
    }
}

impl Crew {
    /// The households that are assigned to this team by name, by their codes. It is `None` if central has encrypted
    /// them to an earlier key of this device's, as after a restore from a backup that had no passcode yet.
    pub fn contacts(&mut self) -> Result<Option<BTreeMap<String, Contact>>, Refusal> {
        Ok(self.roster()?.map(Contact::all_of))
    }
}
