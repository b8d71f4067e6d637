//! What is known of a household before its interview.

use super::{Contact, HOUSEHOLDS, InterviewEntry, Outcome};
use crate::crew::{Crew, Refusal, choice, label};
use serde::Serialize;
use standbook_records::changes::Values;
use standbook_sync::lock::{Person, Roster};
use ts_rs::TS;

/// A visit in another campaign.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[ts(rename = "EarlierInterview")]
#[non_exhaustive]
pub struct EarlierVisit {
    /// Its campaign.
    pub campaign: String,
    /// Its day, if that was recorded.
    pub date: String,
    /// How it ended.
    pub outcome: Outcome,
    /// The parcels that the household had cleared.
    pub parcels: Vec<Values>,
    /// Those that it meant to clear.
    pub planned_parcels: Vec<Values>,
}

/// How to find a household, and what it said before.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Household {
    /// Whom to ask for, if it is assigned to this team.
    pub contact: Option<Contact>,
    /// Its earlier visits, the latest last. A re-interview is shown none.
    pub earlier: Vec<EarlierVisit>,
    /// Whether it has been erased, so that no name, position or photo of it will be kept.
    pub is_erased: bool,
}

impl Crew {
    /// What is known of the household that an interview is with.
    pub fn household(&mut self, entry: &InterviewEntry) -> Result<Household, Refusal> {
        let (code, mut roster) = (entry.household.trim(), self.roster()?.unwrap_or_default());
        let mut earlier = Vec::new();
        let own = self.device.list(HOUSEHOLDS)?;
        let own: Vec<_> = own.iter().filter(|row| label(&row.values, "household") == code).collect();
        let central = |kind: &str| {
            roster.rows.get(kind).into_iter().flatten().filter(|row| label(row, "household") == code).cloned()
        };
        // Central has the coordinator's corrections and other teams' visits, and the tablet what it has not yet sent.
        for row in central(HOUSEHOLDS) {
            let of_visit = |kind| central(kind).filter(|it| it.get("campaign") == row.get("campaign")).collect();
            earlier.push(visit(&row, of_visit(Roster::PARCELS), of_visit(Roster::PLANNED_PARCELS)));
        }
        for row in own {
            let rows = |kind| -> Result<Vec<Values>, Refusal> {
                Ok(self.device.children(row.id, kind)?.into_iter().map(|child| child.values).collect())
            };
            let own = visit(&row.values, rows(Roster::PARCELS)?, rows(Roster::PLANNED_PARCELS)?);
            let is_sent = row.synced && self.device.are_children_synced(row.id)?;
            earlier.retain(|other| other.campaign != own.campaign || is_sent);
            if earlier.iter().all(|other| other.campaign != own.campaign) {
                earlier.push(own);
            }
        }
        earlier.retain(|visit| visit.campaign != entry.campaign.trim() && entry.checks_campaign.is_empty());
        earlier.sort_by(|one, other| one.date.cmp(&other.date));
        let is_erased = self.device.is_erased(&Person::Household(code.to_owned()))?;
        Ok(Household { contact: roster.contacts.remove(code).map(Contact::of), earlier, is_erased })
    }

    /// What central has handed down for this team, unless that was encrypted to another key.
    pub(super) fn roster(&mut self) -> Result<Option<Roster>, Refusal> {
        let key = self.team_key_in_passing()?;
        Ok(self.device.roster(&key)?)
    }
}

fn visit(row: &Values, mut parcels: Vec<Values>, planned_parcels: Vec<Values>) -> EarlierVisit {
    // A follow-up numbers its parcels by their order, and 10 comes after 9.
    parcels.sort_by_key(|parcel| (label(parcel, "parcel").len(), label(parcel, "parcel")));
    let [campaign, date] = ["campaign", "date"].map(|column| label(row, column));
    EarlierVisit { campaign, date, outcome: choice(row, "outcome"), parcels, planned_parcels }
}
